// The nodes that stand for the large parts of a plan.
import { floats } from '../../../arrays.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';

/** The last nodes of the layout's plan that have more than `share` of its value beyond them. */
export function endsOfTrunk({ graph, order, parent, taken, value }: Layout, share: number): number[] {
  const beyond = floats(parent.length);
  const ends: number[] = [];
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!taken[v]) continue;
    beyond[v] += graph.value[v];
    if (beyond[v] > share * value) ends.push(v);
    else beyond[parent[v]] += beyond[v];
  }
  return ends;
}

/** The lump is what only the plan over the budget holds. Its middle is the last node with half of its value beyond. */
export function middleOfLump({ graph, order, parent, arc }: Layout, under: Uint8Array, over: Uint8Array): number {
  const beyond = floats(parent.length);
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!over[v]) continue;
    if (!under[v]) beyond[v] += graph.value[v] + Math.max(0, graph.edgeValue[arc[v] >> 1]);
    beyond[parent[v]] += beyond[v];
  }
  let middle = ROOT;
  let most = 0;
  for (let i = 1; i < order.length; i++) {
    const held = under[order[i]] ? 0 : Math.min(beyond[order[i]], beyond[ROOT] / 2);
    if (held > 0 && held >= most) [middle, most] = [order[i], held];
  }
  return middle;
}
