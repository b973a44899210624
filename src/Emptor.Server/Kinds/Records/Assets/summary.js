// The list of the seller's answers beside their price, as they read them in the form.
import { textOf } from './answers.js';

const NO_ANSWER = '–';

const questionOf = field => field.querySelector('legend, label').textContent.trim();

function answerOf(field) {
  const ticked = [...field.querySelectorAll('input:checked')].map(box => box.closest('label').textContent.trim());
  const chosen = textOf(field) && field.querySelector('option:checked')?.textContent;
  const unit = field.querySelector('.answer span')?.textContent ?? '';
  const typed = textOf(field) && `${textOf(field)} ${unit}`.trim();
  return ticked.join('; ') || chosen || typed;
}

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

export function listAnswers(fields) {
  // The tick boxes of one question may be fields of their own.
  const questions = [];
  for (const field of fields) {
    if (!field.classList.contains('continued')) {
      questions.push([]);
    }
    questions.at(-1).push(field);
  }

  const rows = questions.map(parts => {
    const answer = parts.map(answerOf).filter(Boolean).join('; ') || NO_ANSWER;
    const row = element('div', element('dt', questionOf(parts[0])), element('dd', answer));
    row.classList.toggle('long', parts[0].dataset.kind === 'text');
    return row;
  });
  document.getElementById('to-sell').replaceChildren(...rows);
}
