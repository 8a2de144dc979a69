// What each node earns and costs once the paths and the sales have put a price on every load.
import { floats } from '../../../arrays.ts';
import { costAt } from '../load-network.ts';
import { stemOf } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';
import type { Skeleton } from '../state/skeleton.ts';
import { type Paths, stopAt } from '../tolls/buy-paths.ts';
import type { Groups } from '../tolls/tolls.ts';

/**
 * At `2 * node + side`: for the node and the edge into it, when its place is fed from that side. A stop stands
 * without an edge.
 */
export interface Charges {
  value: Float64Array;
  cost: Float64Array;
  /** The slopes from the side's stop to the node. */
  slope: Float64Array;
}

/** The part that no toll and no branch changes. An edge is taken at the size for the load of its own node alone. */
export function fixedCharges({ graph, links, stops, start, course, twigs }: Skeleton): Charges {
  const { size, ends } = graph.links;
  const [value, cost, slope] = [floats(2 * size), floats(2 * size), floats(2 * size)];
  const charge = (arc: number, side: number, load: number): void => {
    const v = ends[arc];
    const e = arc >> 1;
    value[2 * v + side] = graph.value[v] + graph.edgeValue[e];
    cost[2 * v + side] = graph.nodeCost[v] + costAt(graph, e, load) - graph.slope[e] * load;
    slope[2 * v + side] = slope[2 * ends[arc ^ 1] + side] + graph.slope[e];
  };
  for (const v of stops) {
    value[2 * v] = graph.value[v];
    cost[2 * v] = graph.nodeCost[v];
  }
  // Along a segment, sizes above the smallest are paid for by the sales.
  for (let s = 0; s < links.edges; s++) {
    for (let i = start[s]; i < start[s + 1] - 1; i++) charge(course[i], 0, 0);
    for (let i = start[s + 1] - 1; i > start[s]; i--) charge(course[i] ^ 1, 1, 0);
  }
  for (let i = twigs.length - 1; i >= 0; i--)
    for (let side = 0; side < 2; side++) charge(stemOf(twigs[i]), side, graph.load[twigs[i]]);
  return { value, cost, slope };
}

/** The whole costs. Where the branch leaves no way to a node, that is `Infinity`. */
export function chargeNodes(scope: Scope, fixed: Charges, { member }: Groups, paths: Paths): Float64Array {
  const { graph, links, place, start, course, twigs } = scope.skeleton;
  const { banned } = scope;
  const { size, ends } = graph.links;
  const cost = fixed.cost.slice();
  for (let v = 0; v < size; v++) {
    const load = graph.load[v];
    if (load === 0) continue;
    for (let side = 0; side < 2; side++) {
      const way = member[v] ? paths.own[2 * place[v] + side] : paths.common[stopAt(links, place[v], side)];
      cost[2 * v + side] += load * (way + fixed.slope[2 * v + side]);
    }
  }
  for (let s = 0; s < links.edges; s++) {
    for (let i = start[s]; i < start[s + 1] - 1; i++) {
      if (banned[course[i]]) cost[2 * ends[course[i]]] = Infinity;
      if (banned[course[i + 1] ^ 1]) cost[2 * ends[course[i]] + 1] = Infinity;
    }
  }
  for (let i = 0; i < twigs.length; i++)
    if (banned[stemOf(twigs[i])]) cost[2 * twigs[i]] = cost[2 * twigs[i] + 1] = Infinity;
  return cost;
}
