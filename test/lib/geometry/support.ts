// Small maps, drawn in metres.

import { InputError, parse, solve } from '../../../lib/index.ts';
import { parseReading } from '../../../lib/read/parse.ts';
import { collection, line, point, polygon } from '../read/support.ts';

/** Pairs up `x, y, x, y`. */
export const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
export const street = (numbers, properties = {}) => line(pairs(...numbers), properties);
export const home = (id, x, y, value, more = {}) => point([x, y], { id, value, ...more });

/** `numbers` are its corners. */
export const block = (numbers, properties = {}) => polygon([pairs(...numbers, numbers[0], numbers[1])], properties);

const argumentsOf = (streets, buildings, options): [string, object] => [
  collection(streets),
  {
    connect: true,
    crs: 'local',
    rootAt: [0, 0],
    budget: 10_000,
    ...(buildings && { nodes: collection(buildings) }),
    ...options,
  },
];

export const connected = (streets, buildings, options = {}) => parse(...argumentsOf(streets, buildings, options));
export const reading = (streets, buildings, options = {}) => parseReading(...argumentsOf(streets, buildings, options));
export const plan = (streets, buildings, options = {}) => solve(connected(streets, buildings, options));

export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('the input was accepted');
}
