import { readFileSync } from 'node:fs';
import { InputError, parse, solve } from '../../../lib/index.ts';
import { parseReading } from '../../../lib/read/parse.ts';
import { findPlan } from '../../../lib/solve.ts';
import { writePlan } from '../../../lib/write/formats.ts';

export const sample = (name) => readFileSync(new URL(`../../../events/instances/${name}`, import.meta.url), 'utf8');

/** Parses input that need hold no budget. */
export const load = (input, options = {}) => parse(input, { budget: 10, ...options });

/** The error that an action throws, as plain fields. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { code: error.code, line: error.line, path: error.path, message: error.message, fix: error.fix };
  }
  throw new Error('the input was accepted');
}

export const refusal = (input, options = {}) => errorOf(() => load(input, options));

/** Solves as a user would who takes each error's fix, and gives the fixes taken. */
export function following(input, options = {}, fixes = []) {
  try {
    return { ...solve(load(input, options)), fixes };
  } catch (error) {
    if (!error.fix || fixes.length > 3) throw error;
    return following(input, { ...options, ...error.fix }, [...fixes, error.fix]);
  }
}

/** Reads, solves and writes. */
export function render(format, input, options = {}) {
  const reading = parseReading(input, options);
  return writePlan(format, findPlan(reading.problem), reading);
}

const feature = (type) => (coordinates, properties) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const [point, line, multiLine, polygon] = ['Point', 'LineString', 'MultiLineString', 'Polygon'].map(feature);
export const collection = (features, members = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...members, features });

/** Contest text in which node `i`, counted from 1, hangs from `parentOf(i)`. */
export function contestTree(size, budget, parentOf) {
  const edges = Array.from({ length: size - 1 }, (_, i) => `${parentOf(i + 2)} ${i + 2} ${1 + (i % 7)}`);
  return `${size} ${budget}\n${Array.from({ length: size }, (_, i) => 1 + (i % 5)).join(' ')}\n${edges.join('\n')}\n`;
}
