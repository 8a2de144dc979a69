import { InputError, type Place, quote } from '../errors.ts';
import { MAX_NODES } from '../limits.ts';
import type { AmountName } from '../options/amounts.ts';

/** Nodes and edges in the order given, with a column for each of the amounts in use. `from` and `to` index the nodes. */
export interface Columns extends Partial<Record<AmountName, Float64Array>> {
  value: Float64Array;
  from: Int32Array;
  to: Int32Array;
  cost: Float64Array;
}

/** Says where a node or an edge, or one field of it, stands in the user's input. */
export type Locator = (list: 'nodes' | 'edges', index: number, field?: string) => Place;

export const jsonPath: Locator = (list, index, field) => ({ path: `${list}[${index}]${field ? `.${field}` : ''}` });

/** Whether this can be a value, a cost or a budget. */
export function isAmount(found: unknown): found is number {
  return typeof found === 'number' && found >= 0 && found < Infinity;
}

export function notAnAmount(name: string, found: unknown, place: Place): InputError {
  return new InputError(
    'invalid',
    `expected a ${name} that is a number, zero or more, but found ${quote(found)}`,
    place,
  );
}

export function checkNodeCount(count: number): void {
  if (count === 0) throw new InputError('invalid', 'expected at least one node, but found none', { path: 'nodes' });
  if (count > MAX_NODES) throw tooManyNodes({ path: 'nodes' }, count);
}

export function tooManyNodes(place: Place, found: number | string = 'more'): InputError {
  return new InputError('too_large', `expected at most ${MAX_NODES} nodes, but found ${found}`, place);
}

/** Checks columns that a reader filled, whose nodes are numbered from 1. */
export function checkNumbers({ value, from, to, cost }: Columns, locate: Locator): void {
  const count = value.length;
  checkNodeCount(count);
  for (let i = 0; i < count; i++)
    if (!isAmount(value[i])) throw notAnAmount('value', value[i], locate('nodes', i, 'value'));
  const unknown = (edge: number, field: string, node: number): InputError =>
    new InputError(
      'unknown_node',
      `expected a node from 1 to ${count}, but found ${node + 1}`,
      locate('edges', edge, field),
    );
  for (let i = 0; i < cost.length; i++) {
    if (from[i] < 0 || from[i] >= count) throw unknown(i, 'from', from[i]);
    if (to[i] < 0 || to[i] >= count) throw unknown(i, 'to', to[i]);
    if (!isAmount(cost[i])) throw notAnAmount('cost', cost[i], locate('edges', i, 'cost'));
  }
}
