// Words, numbers, money and times in the campaign's language. Without a locale, only times are rewritten.

const { locale, currency, decimals, words } = document.getElementById('invite').dataset;
const texts = JSON.parse(words);
const MOST_DECIMALS = 20;

function decimalMarkOf(language) {
  return new Intl.NumberFormat(language).formatToParts(0.5).find(part => part.type === 'decimal').value;
}

/** The locale's mark before decimals. Without a locale it is not known which one the seller is used to. */
export const decimalMark = locale ? decimalMarkOf(locale) : undefined;

/** That of the device's own language. */
export const deviceDecimalMark = decimalMarkOf(undefined);

/** One of the page's own texts, with a value for each of its names in braces. */
export const say = (key, values = {}) => texts[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

/** A number as a seller should type it, and so with no mark between thousands. */
export function figure(number) {
  const style = { useGrouping: false, maximumFractionDigits: MOST_DECIMALS };
  return locale ? Number(number).toLocaleString(locale, style) : String(number);
}

export function money(amount) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: 6 };
  return locale
    ? Number(amount).toLocaleString(locale, { ...digits, style: 'currency', currency })
    : `${Number(amount).toLocaleString('en-US', digits)} ${currency}`;
}

export const time = when => new Date(when).toLocaleString(locale ?? [], { dateStyle: 'medium', timeStyle: 'short' });

/** Turns the locale's own digits, and the wide ones of East Asian keyboards, into 0 to 9. */
export function withPlainDigits(text) {
  const own = [...'0123456789'].map(figure);
  return [...text.normalize('NFKC')].map(mark => (own.includes(mark) ? own.indexOf(mark) : mark)).join('');
}

function rewrite(selector, write) {
  for (const element of document.querySelectorAll(selector)) {
    element.textContent = write(element);
  }
}

if (locale) {
  rewrite('data.money', element => money(element.value));
  rewrite('data.figure', element => figure(element.value));
}
rewrite('time', element => time(element.dateTime));
