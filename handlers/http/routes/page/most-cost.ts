import type { Problem } from '../../../../lib/network/problem.ts';
import { singletons, unite } from '../../../../lib/sets.ts';

/**
 * About the least budget that buys everything of value, which is where the page's slider ends: the cost of the
 * cheapest spanning forest, and of opening every source. Where there are loops, as in a town, much of that forest is
 * empty streets, so its worthless ends are left out.
 */
export function costOfAll({ network: { columns, forest }, root, sources, required }: Problem): number {
  const { value, from, to, cost, edgeValue } = columns;
  const leader = singletons(value.length);
  const degree = new Int32Array(value.length);
  // The exclusive or of a node's edges, which is its one edge once it is an end.
  const edgesAt = new Int32Array(value.length);
  let total = sources.reduce((sum, source) => sum + source.cost, 0);
  const count = (edge: number, step: 1 | -1): void => {
    total += step * cost[edge];
    for (const end of [from[edge], to[edge]]) {
      degree[end] += step;
      edgesAt[end] ^= edge;
    }
  };
  for (const edge of Int32Array.from(cost.keys()).sort((a, b) => cost[a] - cost[b]))
    if (unite(leader, from[edge], to[edge]) || edgeValue?.[edge]) count(edge, 1);

  const kept = new Set([root, ...required, ...sources.map(({ node }) => node)]);
  for (let node of forest ? [] : value.keys())
    while (degree[node] === 1 && value[node] === 0 && !kept.has(node) && !edgeValue?.[edgesAt[node]]) {
      const edge = edgesAt[node];
      count(edge, -1);
      node = from[edge] + to[edge] - node;
    }
  return Math.max(0, Number(total.toPrecision(12)));
}
