// Reads a number as a seller typed it. One that could be read in two ways is never guessed at.

import { decimalMark, deviceDecimalMark, figure, say, withPlainDigits } from './locale.js';

const NUMBER = /^[-+]?(\d{1,15}\.?|\d{0,15}\.\d{1,20})$/;

// A mark before three digits stands for thousands in some countries, and for decimals in others.
const ONE_MARK_BEFORE_THREE = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;

// A space or an apostrophe only ever stands for thousands.
const SPACED_THOUSANDS = /^[-+]?[1-9]\d{0,2}([ '’]\d{3})+([.,]\d+)?$/;

// So does a mark that comes twice, or before the other mark. India groups by two above the thousands.
const MARKED_THOUSANDS = /^[-+]?[1-9]\d{0,2}([.,])(\d{2,3}\1)*\d{3}((?!\1)[.,]\d+)?$/;

const ARABIC_DECIMAL_MARK = '٫';

/** A page without a locale writes a point, but its reader may be used to another mark. */
const isSurelyDecimal = mark => (decimalMark ? mark === decimalMark : mark === '.' && deviceDecimalMark === '.');

/** The same decimal number, written so that the page will not ask again. */
function asClearDecimal(text, mark) {
  const usual = decimalMark ?? deviceDecimalMark;
  const decimal = text.replace(mark, usual);
  if (isSurelyDecimal(usual)) {
    return decimal;
  }
  return decimal.endsWith('0') ? decimal.replace(/0{1,2}$/, '') : `${decimal}0`;
}

function withoutThousands(text) {
  if (SPACED_THOUSANDS.test(text)) {
    return text.replace(/[ '’]/g, '');
  }
  const mark = ONE_MARK_BEFORE_THREE.test(text) ? undefined : MARKED_THOUSANDS.exec(text)?.[1];
  return mark ? text.replaceAll(mark, '') : text;
}

/** Gives the number's `value` as the server takes it, or an `error` for the seller. */
export function parseNumber(typed) {
  const plain = withPlainDigits(typed).replace('−', '-');
  const text = withoutThousands(plain);

  const mark = ONE_MARK_BEFORE_THREE.exec(plain)?.[1];
  if (mark && !isSurelyDecimal(mark)) {
    return { error: say('error.ambiguous', { whole: text.replace(mark, ''), decimal: asClearDecimal(text, mark) }) };
  }

  const value = text.replace(ARABIC_DECIMAL_MARK, '.').replace(',', '.');
  return NUMBER.test(value) ? { value } : { error: say('error.digits', { example: figure(2.5) }) };
}
