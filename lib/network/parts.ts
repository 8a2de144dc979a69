import { find, singletons, unite } from '../sets.ts';
import type { Columns } from './columns.ts';

/** For each node, the lowest node of the connected part that it lies in. */
export function partsOf({ value, from, to }: Pick<Columns, 'value' | 'from' | 'to'>): Int32Array {
  const parts = singletons(value.length);
  for (let edge = 0; edge < from.length; edge++) unite(parts, from[edge], to[edge]);
  for (let node = 0; node < parts.length; node++) parts[node] = find(parts, node);
  return parts;
}
