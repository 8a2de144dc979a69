// Disjoint sets of whole numbers, each named by its lowest member.
import { ints } from './arrays.ts';

export function singletons(size: number): Int32Array {
  const sets = ints(size);
  for (let v = 0; v < size; v++) sets[v] = v;
  return sets;
}

export function find(sets: Int32Array, node: number): number {
  let v = node;
  while (sets[v] !== v) {
    sets[v] = sets[sets[v]];
    v = sets[v];
  }
  return v;
}

/** Returns false if the two were in one set already. */
export function unite(sets: Int32Array, u: number, v: number): boolean {
  const a = find(sets, u);
  const b = find(sets, v);
  if (a < b) sets[b] = a;
  else sets[a] = b;
  return a !== b;
}
