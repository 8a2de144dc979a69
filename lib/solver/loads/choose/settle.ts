// Makes a plan meet the goal at true prices: drops its worst parts until it fits, and adds the best that still do.
import { flags, floats } from '../../../arrays.ts';
import { queue } from '../../graph/state/distances.ts';
import type { Aim } from '../state/aim.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { addParts } from './add-parts.ts';
import { Margins } from './margins.ts';

export function settle(layout: Layout, planning: Planning): void {
  const { aim } = planning;
  const { kind, budget } = aim.goal;
  const margins = new Margins(layout, planning);
  planning.meter.spend(3 * layout.order.length);
  if (layout.overload > 0) drop(layout, aim, margins, 'load', () => layout.overload);
  if (kind !== 'target' && layout.cost > budget) drop(layout, aim, margins, 'cost', () => layout.cost - budget);
  if (layout.overload === 0) addParts(layout, aim.goal, margins);
  if (kind === 'target' && aim.excess(layout) > 1) drop(layout, aim, margins, 'cost', () => Infinity);
}

/** Drops whole subtrees while there is an excess of load or of cost, those that lose least for it first. */
function drop(layout: Layout, aim: Aim, margins: Margins, kind: 'load' | 'cost', excess: () => number): void {
  const { graph, order, parent, arc, taken, flow } = layout;
  const must = aim.required.slice();
  // By node, for its subtree.
  const [value, cost] = [floats(taken.length), floats(taken.length)];
  const isGone = flags(taken.length);
  const lossAt = (v: number): number => {
    const weight = cost[v] + flow[v] * margins.scarcity[v];
    const relief = kind === 'load' ? flow[v] : cost[v];
    return relief > 0 ? (value[v] / (weight || 1e-100)) * Math.max(1, relief / excess()) : Infinity;
  };
  queue.clear();
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!taken[v]) continue;
    value[v] += graph.value[v] + graph.edgeValue[arc[v] >> 1];
    cost[v] += margins.ownCost(v, flow[v]);
    value[parent[v]] += value[v];
    cost[parent[v]] += cost[v];
    must[parent[v]] |= must[v];
    if (!must[v] && lossAt(v) < Infinity) queue.push(v, lossAt(v));
  }
  while (queue.length > 0 && excess() > 0) {
    const known = queue.values[0];
    const v = queue.pop() as number;
    if (kind === 'cost' && aim.goal.kind === 'target' && layout.value - value[v] < aim.goal.target) continue;
    if (!(lossAt(v) < Infinity)) continue;
    if (lossAt(v) > known) {
      queue.push(v, lossAt(v));
      continue;
    }
    let above = v;
    while (above !== ROOT && !isGone[above]) above = parent[above];
    const saved = above === ROOT ? cost[v] - margins.shift(parent[v], -flow[v]) : 0;
    const isOverloaded = flow[v] > graph.capacity[arc[v] >> 1];
    if (above !== ROOT || (kind === 'load' && margins.overloadChange === 0 && !isOverloaded)) continue;
    layout.overload += margins.overloadChange - (isOverloaded ? flow[v] - graph.capacity[arc[v] >> 1] : 0);
    layout.value -= value[v];
    layout.cost -= saved;
    isGone[v] = 1;
    for (let u = parent[v], less = cost[v]; u !== ROOT; u = parent[u]) {
      less += margins.ownCost(u, flow[u]) - margins.ownCost(u, flow[u] - flow[v]);
      value[u] -= value[v];
      cost[u] -= less;
      flow[u] -= flow[v];
    }
  }
  for (let i = 1; i < order.length; i++) taken[order[i]] &= taken[parent[order[i]]] & ~isGone[order[i]];
  layout.price();
}
