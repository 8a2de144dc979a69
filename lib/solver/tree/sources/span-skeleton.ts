// Chooses a spanning tree of the skeleton, and says when an edge that it cuts is needless.
import type { Skeleton } from './find-skeleton.ts';
import type { Hung } from './hang-skeleton.ts';
import type { Linked, PricedSkeleton } from './price-skeleton.ts';
import type { Decision } from './weigh-skeleton.ts';

/**
 * Marks the edges of the tree that joins first the nodes of the plan under the budget, then those of the plan over
 * it, and then the rest, each by the cheapest edges.
 */
export function span(
  { skeleton, weights }: Linked,
  decisions: Decision | undefined,
  priced: PricedSkeleton | undefined,
): Uint8Array {
  const { edgeCost, edgeValue } = skeleton;
  const edges = edgeCost.length;
  let dearest = 0;
  for (let edge = 1; edge < edges; edge++) dearest = Math.max(dearest, edgeCost[edge]);
  weights.prize.fill(2);
  for (let edge = 1; edge < edges; edge++) weights.weight[edge] = -(edgeCost[edge] + edge / edges) / (dearest + 1);
  for (const [plan, favour] of [[priced?.over, 2] as const, [priced?.under, 8] as const])
    for (let edge = 1; plan && edge < edges; edge++) {
      const isInside = plan.nodes[upperEnd(skeleton, edge)] > 0 && plan.nodes[lowerEnd(skeleton, edge)] > 0;
      weights.weight[edge] += favour * (+isInside + +(edgeValue[edge] > 0) * plan.edges[edge]);
    }
  weights.weigh(decisions);
  return weights.trace();
}

/** -1 where there is no such edge. */
export const upperEnd = ({ size, parent }: Skeleton, edge: number): number => (edge < size ? parent[edge] : 0);
const lowerEnd = ({ size, linked }: Skeleton, edge: number): number => (edge < size ? edge : linked[edge - size]);
export const endsOf = (skeleton: Skeleton, edge: number): number[] => [
  upperEnd(skeleton, edge),
  lowerEnd(skeleton, edge),
];

/**
 * The nodes of the loop that the `cut` edge closes, but for its own ends, if it is the worst edge of that loop. A plan
 * that holds the whole loop then does better without it. The later of two equal edges counts as the worse.
 */
export function loopAgainst(
  skeleton: Skeleton,
  { parent, node, edge, place }: Hung,
  cut: number,
): number[] | undefined {
  const { edgeCost, edgeValue } = skeleton;
  const ends = endsOf(skeleton, cut);
  const nodes: number[] = [];
  let [low, high] = [place[ends[0]], place[ends[1]]];
  while (low !== high) {
    if (low > high) [low, high] = [high, low];
    const other = edge[high];
    if (parent[high] < 0 || edgeValue[other] < edgeValue[cut]) return undefined;
    if ((edgeCost[other] - edgeCost[cut] || other - cut) > 0) return undefined;
    if (!ends.includes(node[high])) nodes.push(node[high]);
    high = parent[high];
  }
  return low === 0 || ends.includes(node[low]) ? nodes : [...nodes, node[low]];
}
