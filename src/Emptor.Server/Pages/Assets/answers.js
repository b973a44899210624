// The seller's form: reads each field, and says beside it what is wrong.

const LONGEST_DATE = 'yyyy-mm-dd'.length;
const NUMBER = /^[-+]?(\d{1,15}\.?|\d{0,15}\.\d{1,20})$/;

// A comma before three digits marks thousands in some countries and decimals in others.
const AMBIGUOUS_COMMA = /^[-+]?[1-9]\d{0,2},\d{3}$/;

const controls = field => [...field.querySelectorAll('input, select')];

export function textOf(field) {
  const all = controls(field);
  const control = all.length > 1 ? field.querySelector(':checked') : all[0];
  return control?.value.trim();
}

export function fill(field, text) {
  for (const control of controls(field)) {
    if (control.type === 'radio') {
      control.checked = control.value === text;
    } else {
      control.value = text ?? '';
    }
  }
}

/** Keeps a field's answer from being changed. It can still be read out, and reached with the keyboard. */
export function lock(field) {
  for (const control of controls(field)) {
    control.readOnly = true;
    const alternatives = control.options ?? (control.type === 'radio' ? [control] : []);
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
    return { error: 'Give a whole date.' };
  }
  if (!text && optional) {
    return { value: null };
  }
  if (!text) {
    return { error: kind === 'category' ? 'Choose one.' : 'Fill this in.' };
  }
  return kind === 'number' || kind === 'amount' ? inRange(parseNumber(kind, text), min, max) : { value: text };
}

function inRange(parsed, min, max) {
  const number = Number(parsed.value);
  if (min && number < Number(min)) {
    return { error: `It cannot be below ${min}.` };
  }
  if (max && number > Number(max)) {
    return { error: `It cannot be above ${max}.` };
  }
  return parsed;
}

function parseNumber(kind, text) {
  if (AMBIGUOUS_COMMA.test(text)) {
    return { error: `Write either ${text.replace(',', '')} or ${text.replace(',', '.')}.` };
  }

  const value = text.replace('−', '-').replace(',', '.');
  if (!NUMBER.test(value)) {
    return { error: 'Use digits only, such as 12 or 2.5.' };
  }
  if (kind === 'amount' && value < 0) {
    return { error: 'Give zero or more.' };
  }
  return { value };
}
