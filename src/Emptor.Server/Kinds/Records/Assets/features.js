// Turns a record into features, as the schema in a menu says. Their values are single-precision.

import { buckets } from './terms.js';

const MILLISECONDS_PER_DAY = 864e5;
const SECONDS_PER_HOUR = 3600;
const HOURS_PER_DAY = 24;

export const same = (one, other) => one.toUpperCase() === other.toUpperCase();

/** The features that may not be zero, in order, each as an index and a value. */
export function encode(features, record) {
  let start = 0;
  return features.flatMap(feature => {
    const first = start;
    const width = widthOf(feature);
    start += width;
    const entries = encodeCell(feature, width, record.get(feature.column));
    return entries.map(({ position, value }) => ({ index: first + position, value }));
  });
}

function widthOf({ flagsMissing, categories, choices, text }) {
  return ((categories ?? choices)?.length ?? text?.buckets ?? 1) + (flagsMissing ? 1 : 0);
}

function encodeCell(feature, width, cell) {
  if (cell === null) {
    return feature.flagsMissing ? [{ position: width - 1, value: 1 }] : [];
  }
  if (feature.text) {
    return buckets(cell, feature.text.buckets);
  }
  if (feature.categories) {
    return chosen(feature.categories, [cell]);
  }
  if (feature.choices) {
    return chosen(feature.choices, cell.split(';').map(option => option.trim()));
  }

  const { scale, min, max } = feature.number ?? feature.date ?? feature.time;
  return [{ position: 0, value: Math.fround(Math.min(max, Math.max(min, fromCenter(feature, cell) / scale))) }];
}

/** A 1 for each of the names that is among the answers. */
function chosen(names, answers) {
  const positions = new Set(answers.map(answer => positionOf(names, answer)).filter(position => position >= 0));
  return [...positions].sort((one, other) => one - other).map(position => ({ position, value: 1 }));
}

function positionOf(names, answer) {
  const exact = names.indexOf(answer);
  return exact >= 0 ? exact : names.findIndex(name => same(name, answer));
}

function fromCenter({ number, date, time }, cell) {
  if (number) {
    return Number(cell) - number.center;
  }
  if (date) {
    return Date.parse(cell) / MILLISECONDS_PER_DAY - date.center;
  }

  // A time's distance goes the short way round the clock.
  const [hours, minutes, seconds = 0] = cell.split(':').map(Number);
  const gap = (hours * SECONDS_PER_HOUR + minutes * 60 + seconds) / SECONDS_PER_HOUR - time.center;
  return gap - HOURS_PER_DAY * Math.floor(gap / HOURS_PER_DAY + 0.5);
}
