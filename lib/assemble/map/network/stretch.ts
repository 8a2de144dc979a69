import type { Connected } from '../../../geometry/connect/connect.ts';

/** The shortest run of one line's pieces between two nodes. A later start may have cut what was one edge. */
export function stretchOf(a: number, b: number, network: Connected, lineOfPart: Int32Array): number[] {
  const { from, to, ownerOfEdge, firstService } = network;
  const lineOf = (edge: number): number => lineOfPart[ownerOfEdge[edge]];
  let best: [first: number, last: number] | undefined;
  for (let edge = 0, first = -1; edge < firstService; edge++) {
    if (edge > 0 && (lineOf(edge) !== lineOf(edge - 1) || from[edge] !== to[edge - 1])) first = -1;
    if (from[edge] === a || from[edge] === b) first = edge;
    if (first < 0 || to[edge] !== a + b - from[first]) continue;
    // One edge is left to the rule for every instance, which takes its parallels too.
    if (edge === first) return [];
    if (!best || edge - first < best[1] - best[0]) best = [first, edge];
  }
  const [first, last] = best ?? [0, -1];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
