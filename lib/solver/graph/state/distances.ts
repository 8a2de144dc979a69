import FlatQueue from 'flatqueue';
import type { Links } from './links.ts';

/** One queue serves every step, since none runs inside another. Clear it before use. */
export const queue = new FlatQueue<number>();

export const OUTWARD = 1;
export const INWARD = 0;

/**
 * Dijkstra's method. `distance` comes in as 0 at the starts and `Infinity` elsewhere, and stays so beyond `most`.
 * Paths lead `OUTWARD` from the starts, or `INWARD` to them.
 */
export function fillDistances(
  { size, ends, first, around }: Links,
  arcLength: Float64Array,
  distance: Float64Array,
  way: typeof OUTWARD | typeof INWARD,
  most: number,
): void {
  queue.clear();
  for (let v = 0; v < size; v++) if (distance[v] === 0) queue.push(v, 0);
  while (queue.length > 0) {
    const here = queue.values[0];
    const v = queue.pop() as number;
    if (here > distance[v]) continue;
    for (let i = first[v]; i < first[v + 1]; i++) {
      const w = ends[around[i] ^ 1];
      const there = here + arcLength[around[i] ^ way];
      if (there >= distance[w] || there > most) continue;
      distance[w] = there;
      if (first[w + 1] - first[w] > 1) queue.push(w, there);
    }
  }
}
