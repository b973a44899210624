// Reads a number as a seller typed it. One that could be read in two ways is never guessed at.

import { decimalMark, figure, say, withPlainDigits } from './locale.js';

const NUMBER = /^[-+]?(\d{1,15}\.?|\d{0,15}\.\d{1,20})$/;

// A mark before three digits stands for thousands in some countries, and for decimals in others.
const ONE_MARK_BEFORE_THREE = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;

// A space or an apostrophe only ever stands for thousands.
const SPACED_THOUSANDS = /^[-+]?[1-9]\d{0,2}([ '’]\d{3})+([.,]\d+)?$/;

const ARABIC_DECIMAL_MARK = '٫';

/** Gives the number's `value` as the server takes it, or an `error` for the seller. */
export function parseNumber(typed) {
  const plain = withPlainDigits(typed).replace('−', '-');
  const text = SPACED_THOUSANDS.test(plain) ? plain.replace(/[ '’]/g, '') : plain;
  const mark = ONE_MARK_BEFORE_THREE.exec(text)?.[1];
  if (mark && mark !== (decimalMark ?? '.')) {
    const decimal = text.replace(mark, decimalMark ?? '.');
    return { error: say('error.ambiguous', { whole: text.replace(mark, ''), decimal }) };
  }

  const value = text.replace(ARABIC_DECIMAL_MARK, '.').replace(',', '.');
  return NUMBER.test(value) ? { value } : { error: say('error.digits', { example: figure(2.5) }) };
}
