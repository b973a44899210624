// Prices a record from a menu, as docs/reference/menus.md describes. Amounts are whole millionths.
// Features and weights are single-precision and sums run in order, so that this agrees with the server.

import { encode, same } from './features.js';

const MICROS_PER_UNIT = 1e6;

// Lifts a price that should be a whole number of millionths over its rounding error.
const ROUNDING_MARGIN = 1 + 1e-15;

const sum = values => values.reduce((total, value) => total + value, 0);
const clamp = (value, min, max) => Math.min(max, Math.max(min, value));

const unpacked = new WeakMap();

export const toMicros = major => Math.round(major * MICROS_PER_UNIT);

/** @param record A Map from column name to text, or to null for a missing value. */
export function price(menu, record) {
  const example = exampleOf({ ...menu.model, weights: weightsOf(menu) }, record);
  const main = lottery(menu.main, menu.rule.main, example);
  const floor = lottery(menu.floor, menu.rule.floor, example);
  const drawn = Math.max(main, floor);
  const capped = Math.floor(Math.min(drawn, toMicros(menu.cap), toMicros(menu.ceiling)));
  const rounded = capped - (capped % toMicros(menu.priceStep));
  return rounded < toMicros(menu.minPrice ?? 0) ? 0 : rounded;
}

/** Each score's weights. With free text they come as signed bytes, which are multiples of that score's unit. */
function weightsOf({ model, packedWeights }) {
  if (!packedWeights) {
    return model.weights;
  }
  if (!unpacked.has(packedWeights)) {
    const { units, bytes } = packedWeights;
    const multiples = Int8Array.from(atob(bytes), byte => byte.charCodeAt(0));
    const width = multiples.length / units.length;
    const multiplesOf = output => multiples.subarray(output * width, (output + 1) * width);
    const unpack = (unit, output) => Float32Array.from(multiplesOf(output), multiple => multiple * Math.fround(unit));
    unpacked.set(packedWeights, units.map(unpack));
  }
  return unpacked.get(packedWeights);
}

/** What the worths need to know of a record. */
function exampleOf(model, record) {
  const features = encode(model.features, record);
  const norm = Math.fround(Math.sqrt(sum(features.map(({ value }) => value * value))));
  const hasIntercept = model.intercepts.length > 0;
  const isRegression = model.label.task === 'regression';
  const labelText = record.get(model.label.column);
  return {
    scores: model.weights.map((_, output) => score(model, output, features)),
    isRegression,
    length: hasIntercept ? Math.sqrt(norm * norm + 1) : norm,
    label: isRegression ? Number(labelText) : classOf(model.label.classes, labelText),
  };
}

function score(model, output, features) {
  const weights = model.weights[output];
  const product = sum(features.map(({ index, value }) => Math.fround(weights[index]) * value));
  const intercept = Math.fround(model.intercepts[output] ?? 0);
  const offset = output === 0 ? model.offset : 0;
  return product + intercept + offset;
}

function classOf(classes, text) {
  return classes.findIndex(({ values }) => values.some(value => same(value, text)));
}

/** The price level · worth · draw^(−tail). A menu leaves out a level that is infinite. */
function lottery({ level = Infinity, draw }, { tail, worth }, example) {
  if (level === 0 || level === Infinity) {
    return level;
  }

  const appraisal = worth ? Math.min(worths[worth.kind](worth, example), worth.maximum) : 1;
  const luck = tail === 2 ? 1 / (draw * draw) : draw ** -tail;
  return level * appraisal * ROUNDING_MARGIN * MICROS_PER_UNIT * luck;
}

const worths = {
  doubt(_, { scores }) {
    const [best, second] = withOtherClass(scores).sort((a, b) => b - a);
    const odds = Math.exp(second - best);
    const closeness = (4 * odds) / ((1 + odds) * (1 + odds));
    return Math.max(0.01, closeness ** 2);
  },

  surprise({ labelBlind, spread }, { scores, label, isRegression }) {
    if (isRegression && (labelBlind || !spread)) {
      return 1;
    }
    if (isRegression) {
      const residual = Math.abs(label - scores[0]);
      return clamp(residual / spread, 0.5, 2) ** 6;
    }

    const all = chances(scores);
    const chanceOfLabel = labelBlind ? sum(all.map(chance => chance * chance)) : all[label];
    return clamp(2 * (1 - chanceOfLabel), 0.1, 2) ** 6;
  },

  gradient({ labelBlind, spread = 1 }, { scores, label, length, isRegression }) {
    if (isRegression) {
      const slope = labelBlind ? spread : Math.min(spread, Math.abs(scores[0] - label));
      return (length * slope) ** 2;
    }

    const gradientNorm = truth => length * hingeSlope(scores, truth);
    if (!labelBlind) {
      return gradientNorm(label) ** 2;
    }

    // Each label counts by the mean of the model's chance for it and an even chance.
    const all = chances(scores);
    const expected = sum(all.map((chance, truth) => ((chance + 1 / all.length) / 2) * gradientNorm(truth)));
    return expected ** 2;
  },
};

/** A binary model's other class scores zero. */
const withOtherClass = scores => (scores.length === 1 ? [0, ...scores] : [...scores]);

function chances(scores) {
  const all = withOtherClass(scores);
  const top = Math.max(...all);
  const odds = all.map(value => Math.exp(value - top));
  const total = sum(odds);
  return odds.map(value => value / total);
}

function hingeSlope(scores, truth) {
  const all = withOtherClass(scores);
  const bestRival = Math.max(...all.filter((_, other) => other !== truth));
  if (all[truth] - bestRival >= 1) {
    return 0;
  }
  return scores.length === 1 ? 1 : Math.SQRT2;
}
