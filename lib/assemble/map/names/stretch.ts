import type { Built } from '../network/built.ts';

/** The shortest run of one line's pieces between two nodes. A later start may have cut what was one edge. */
export function stretchOf(a: number, b: number, { columns: { from, to }, ownerOfEdge, firstService }: Built): number[] {
  let best: [first: number, last: number] | undefined;
  for (let edge = 0, first = -1; edge < firstService; edge++) {
    if (edge > 0 && (ownerOfEdge[edge] !== ownerOfEdge[edge - 1] || from[edge] !== to[edge - 1])) first = -1;
    if (from[edge] === a || from[edge] === b) first = edge;
    if (first < 0 || to[edge] !== a + b - from[first]) continue;
    // One edge is left to the rule for every instance, which takes its parallels too.
    if (edge === first) return [];
    if (!best || edge - first < best[1] - best[0]) best = [first, edge];
  }
  const [first, last] = best ?? [0, -1];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
