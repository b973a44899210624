// The seller's form: reads each field, and says beside it what is wrong.

import { figure, say } from './locale.js';
import { parseNumber } from './numbers.js';

const LONGEST_DATE = 'yyyy-mm-dd'.length;

// The server trims these too, and a sealed answer must hash alike on both sides.
const SPACE_AT_AN_END = /^[\s\u0085]+|[\s\u0085]+$/g;

const isTicked = control => control.type === 'radio' || control.type === 'checkbox';
const controls = field => [...field.querySelectorAll('input:not([data-skip]), select, textarea')];

/** The box for "prefer not to say", beside a control that has no such choice of its own. */
export const skipBoxOf = field => field.querySelector('[data-skip]');

/** Ticking that box clears the answer, and answering clears the tick. */
export function keepSkipConsistent(field, changed) {
  const box = skipBoxOf(field);
  if (box && changed === box && box.checked) {
    fill(field, '');
  } else if (box && textOf(field)) {
    box.checked = false;
  }
}

export function textOf(field) {
  const all = controls(field);
  if (field.dataset.kind === 'choices') {
    return all.filter(box => box.checked).map(box => box.value).join(';');
  }
  if (field.dataset.kind === 'text') {
    return all[0].value.replace(SPACE_AT_AN_END, '');
  }

  const control = all.length > 1 ? field.querySelector(':checked') : all[0];
  return control?.value.trim();
}

export function fill(field, text) {
  for (const control of controls(field)) {
    if (control.type === 'radio') {
      control.checked = control.value === text;
    } else if (control.type === 'checkbox') {
      control.checked = (text ?? '').split(';').includes(control.value);
    } else {
      control.value = text ?? '';
    }
  }
}

/** Keeps a field's answer from being changed. It can still be read out, and reached with the keyboard. */
export function lock(field) {
  skipBoxOf(field)?.setAttribute('disabled', '');
  for (const control of controls(field)) {
    control.readOnly = true;
    if (control.type === 'checkbox') {
      control.addEventListener('click', event => event.preventDefault());
    }
    const alternatives = control.options ?? (isTicked(control) ? [control] : []);
    for (const alternative of alternatives) {
      alternative.disabled = !(alternative.selected ?? alternative.checked);
    }
  }
}

export function mark(field, message) {
  field.querySelector('.error').textContent = message;
  for (const control of controls(field)) {
    control.setAttribute('aria-invalid', String(Boolean(message)));
  }
}

export const focus = field => controls(field)[0].focus();

/** A field's value as the server takes it, with null for a missing one. A wrong one is marked, and gives undefined. */
export function read(field) {
  const isIncomplete = controls(field)[0].validity.badInput;
  const { value, error = '' } = parse(field.dataset, textOf(field), isIncomplete);
  mark(field, error);
  return value;
}

function parse({ kind, optional, min, max }, text, isIncomplete) {
  if (kind === 'date' && (isIncomplete || text.length > LONGEST_DATE)) {
    return { error: say('error.date') };
  }
  if (kind === 'date' && (parseInt(text) < Number(min) || parseInt(text) > Number(max))) {
    return { error: say('error.year', { min, max }) };
  }
  if (kind === 'text' && text.length > Number(max)) {
    return { error: say('error.tooLong', { length: figure(text.length), max: figure(max) }) };
  }
  if (kind === 'time' && isIncomplete) {
    return { error: say('error.time') };
  }
  if (!text && (optional || kind === 'choices')) {
    return { value: null };
  }
  if (!text) {
    return { error: say(kind === 'category' ? 'error.choose' : 'error.fill') };
  }
  return kind === 'number' || kind === 'amount' ? inRange(parseNumber(text), { kind, min, max }) : { value: text };
}

function inRange(parsed, { kind, min, max }) {
  const number = Number(parsed.value);
  if (kind === 'amount' && number < 0) {
    return { error: say('error.negative') };
  }
  if (min && number < Number(min)) {
    return { error: say('error.below', { min: figure(min) }) };
  }
  if (max && number > Number(max)) {
    return { error: say('error.above', { max: figure(max) }) };
  }
  return parsed;
}
