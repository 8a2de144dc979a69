import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { solve } from '../../../../lib/index.ts';
import { generate } from '../../../lib/support/families.ts';

/** The first contest sample. Its answer is 14. */
export const SAMPLE = '3 10  6 8 2  1 2 3  2 3 8';

/** Ids hold characters of two, three and four bytes, and U+2028. `padding` lengthens a line and its result alike. */
export function instances(count, { seed = 1, padding = 0 } = {}) {
  return Array.from({ length: count }, (_, index) => ({
    id: `é${seed}\u2028木${index}🌳${'.'.repeat(padding)}`,
    ...generate({
      shape: 'bushy',
      correlation: 'uncorrelated',
      size: 3 + (index % 4),
      budget: 40,
      seed: seed * 1e4 + index,
    }),
  }));
}

export const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

/** What the library gives for each. */
export const resultsOf = (values) => jsonLines(values.map((value) => solve(value)));

export function linesIn(text) {
  const lines = text.split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line));
}

/** A context whose time passes by `stepMs` at each look, so that slices run short of it at the same line every time. */
export function hurried(stepMs) {
  let left = 900_000;
  return {
    getRemainingTimeInMillis() {
      left -= stepMs;
      return left;
    },
  };
}

/** A packed study of a small table, with `more` in its JSON. */
export function packedStudy(more = {}) {
  const study = { study: 1, input: 'edges.csv', options: { root: 'Depot', budget: 11 }, ...more };
  const files = { 'study.json': JSON.stringify(study), 'edges.csv': readFileSync('events/instances/edges.csv') };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));
}
