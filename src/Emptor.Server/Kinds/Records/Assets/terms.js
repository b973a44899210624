// Hashes a text into buckets, exactly as the server's TermScanner and BucketCounter do.
// docs/reference/menus.md describes it.
// It uses the server's table of characters and none of the browser's, which differ from version to version.

import table from './folding.js';

const MODULUS = 1073741789;
const BASE = 1000003;
const PAIR_FACTOR = 7654321;
const FACTOR_COUNT = 32;
const GRAM_LENGTHS = [3, 4];
const LAST_CHARACTER = 0x20000;
const REPLACEMENT = 0xfffd;
const SPACE = 0x20;
const ZERO = 0x30;

// Each is a list of ranges of code points, with both ends included.
const DIGITS = [[0x30, 0x39]];
const CAPITALS = [[0x41, 0x5a]];
const SURROGATES = [[0xd800, 0xdfff]];
const SYLLABLES = [[0xac00, 0xd7a3]];
const INVISIBLE = [[0xad], [0x200c, 0x200f], [0xfe00, 0xfe0f], [0xfeff]];
const SPACES = [[0, 0x20], [0x7f, 0xa0], [0x1680], [0x2000, 0x200b], [0x2028, 0x2029], [0x202f], [0x205f], [0x3000]];
const LETTERS = [...DIGITS, [0x61, 0x7a], [0xc0, 0x1fff], [0xa000, 0xf8ff], [0x10000, 0x1efff]];
const PUNCTUATION_AMONG_LETTERS = [[0x60c], [0x61f], [0x964]];

const isIn = (ranges, point) => ranges.some(([first, last = first]) => point >= first && point <= last);
const isLetter = point => isIn(LETTERS, point) && !isIn(PUNCTUATION_AMONG_LETTERS, point);

const factors = [BASE];
while (factors.length < FACTOR_COUNT) {
  factors.push((factors.at(-1) * BASE) % MODULUS);
}

let partsOf;

/** The buckets that are not empty, in order, each with the square root of its share of the terms. */
export function buckets(text, count) {
  const characters = simplify(text);
  const hashes = [...wordsAndPairs(characters), ...grams(characters)];
  const counts = new Map();
  for (const term of hashes) {
    counts.set(term % count, (counts.get(term % count) ?? 0) + 1);
  }

  const inOrder = [...counts].sort(([one], [other]) => one - other);
  return inOrder.map(([position, terms]) => ({ position, value: Math.fround(Math.sqrt(terms / hashes.length)) }));
}

/** The folded characters, with one space at each end and between words. */
function simplify(text) {
  const characters = [SPACE];
  for (const character of `${text} `) {
    for (const part of fold(Math.min(character.codePointAt(0), LAST_CHARACTER))) {
      const point = isIn(SPACES, part) ? SPACE : part;
      if (point !== SPACE || characters.at(-1) !== SPACE) {
        characters.push(point);
      }
    }
  }
  return characters;
}

function fold(point) {
  if (isIn(CAPITALS, point)) {
    return [point + 0x20];
  }
  if (isIn(INVISIBLE, point)) {
    return [];
  }
  if (isIn(SURROGATES, point)) {
    return [REPLACEMENT];
  }
  if (isIn(SYLLABLES, point)) {
    // The parts of a Hangul syllable are the same in every version of Unicode.
    return [...String.fromCodePoint(point).normalize('NFD')].map(part => part.codePointAt(0));
  }

  partsOf ??= readTable();
  return partsOf.get(point) ?? [point];
}

function readTable() {
  const lines = table.trim().split('\n');
  const rows = lines.map(line => line.split(' ').map(digits => parseInt(digits, 16)));
  return new Map(rows.map(([point, ...parts]) => [point, parts]));
}

function hash(points) {
  return points.reduce((total, point, place) => (total + point * factors[place % FACTOR_COUNT]) % MODULUS, 0);
}

function* wordsAndPairs(characters) {
  let previous = 0;
  let start = 0;
  for (const [index, point] of characters.entries()) {
    if (point === SPACE) {
      start = index + 1;
    } else if (!isLetter(point) || !isLetter(characters[index + 1])) {
      const word = hash(characters.slice(start, index + 1));
      yield word;
      yield (previous * PAIR_FACTOR + word + 1) % MODULUS;
      previous = word;
      start = index + 1;
    }
  }
}

function* grams(characters) {
  const shapes = characters.map(point => (isIn(DIGITS, point) ? ZERO : point));
  for (const length of GRAM_LENGTHS) {
    for (let first = 0; first + length <= shapes.length; first++) {
      yield hash(shapes.slice(first, first + length));
    }
  }
}
