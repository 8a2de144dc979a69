// Carries a plan from its part back to the network, and tidies it there.
import { flags, floats, ints } from '../../../arrays.ts';
import { type Route, routeOn } from '../../route.ts';
import type { Found } from '../state/aim.ts';
import { emptyForest, hang, OUTSIDE } from '../state/links.ts';
import { MERGED, type Part } from '../state/part.ts';
import { spanLightest } from './span-graph.ts';

/** The result is the cheapest way to join its own nodes, and has no worthless ends. */
export function liftPlan(network: Part, found: Found): Route {
  const { links, value, cost, edgeValue, required, root } = network;
  const { size, edges, ends } = links;
  const built = builtEdges(found);
  const top = root < 0 ? found.start : root;
  const { arc: reached } = hang(links, built, top, emptyForest(size));
  const within = flags(size);
  for (let v = 0; v < size; v++) within[v] = +(reached[v] !== OUTSIDE);
  // A cheaper edge may not take the place of one that earns, nor of any where it might need more upkeep.
  const hasUpkeep = edgeValue?.some((own) => own < 0);
  const weight = edgeValue
    ? floats(edges).map((_, e) => (built[e] && (hasUpkeep || edgeValue[e] > 0) ? -1 : cost[e]))
    : cost;
  const { order, count, arc } = spanLightest(links, weight, top, emptyForest(size), within);

  const kept = flags(edges);
  const children = ints(size);
  const lastChild = ints(size);
  const isWorthless = (v: number, e: number): boolean => !required[v] && value[v] + (edgeValue ? edgeValue[e] : 0) <= 0;
  for (let i = count - 1; i > 0; i--) {
    const v = order[i];
    if (children[v] === 0 && isWorthless(v, arc[v] >> 1)) continue;
    kept[arc[v] >> 1] = 1;
    children[ends[arc[v] ^ 1]]++;
    lastChild[ends[arc[v] ^ 1]] = v;
  }
  let start = top;
  while (children[start] === 1 && isWorthless(start, arc[lastChild[start]] >> 1)) {
    start = lastChild[start];
    kept[arc[start] >> 1] = 0;
  }
  return listEdges(network, kept, start, count);
}

/** Marks the plan's edges, and also the merged ones within nodes that it may not hold. */
function builtEdges(found: Found): Uint8Array {
  let { built } = found;
  for (let origin = found.origin; origin; origin = origin.earlier) {
    const { became } = origin;
    const before = flags(became.length);
    for (let e = 0; e < became.length; e++) before[e] = became[e] >= 0 ? built[became[e]] : +(became[e] === MERGED);
    built = before;
  }
  return built;
}

/** Uses up the marks in `kept`. */
function listEdges(network: Part, kept: Uint8Array, start: number, most: number): Route {
  const { ends, first, around } = network.links;
  const [nodes, edges] = [ints(most), ints(most)];
  let count = 0;
  nodes[0] = start;
  for (let next = 0; next <= count; next++) {
    for (let i = first[nodes[next]]; i < first[nodes[next] + 1]; i++) {
      const e = around[i] >> 1;
      if (!kept[e]) continue;
      kept[e] = 0;
      edges[count++] = e;
      nodes[count] = ends[around[i] ^ 1];
    }
  }
  return routeOn(network, nodes.subarray(0, count + 1), edges.subarray(0, count));
}
