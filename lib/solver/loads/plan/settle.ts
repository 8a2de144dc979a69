// Makes a plan meet the goal at true prices: drops its worst parts until it fits, and adds the best that still do.
import { flags, floats, ints } from '../../../arrays.ts';
import { queue } from '../../graph/state/distances.ts';
import { costAt } from '../load-network.ts';
import { NONE, ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from './planning.ts';

export function settle(layout: Layout, planning: Planning): void {
  const { aim } = planning;
  const settler = new Settler(layout, planning);
  planning.meter.spend(4 * layout.order.length);
  const isTarget = aim.goal.kind === 'target';
  if (layout.overload > 0) settler.drop(() => layout.overload, 'load');
  if (!isTarget && layout.cost > aim.goal.budget) settler.drop(() => layout.cost - aim.goal.budget, 'cost');
  if (layout.overload === 0) settler.add();
  if (isTarget && aim.excess(layout) > 1) settler.drop(() => Infinity, 'cost');
}

class Settler {
  private readonly layout: Layout;
  private readonly planning: Planning;
  /** By node: the slopes on its way, and what the capacity of its source is worth. */
  private readonly slope: Float64Array;
  private readonly scarcity: Float64Array;
  // By node, for the part that it heads. The cost is that of the part's own edges, but for their slopes.
  private readonly value: Float64Array;
  private readonly cost: Float64Array;
  private readonly load: Float64Array;
  /** What the last `shift` did to the overload. */
  private overloadChange = 0;

  constructor(layout: Layout, planning: Planning) {
    const { graph, order, parent, arc } = layout;
    const { size } = graph.links;
    this.layout = layout;
    this.planning = planning;
    [this.slope, this.scarcity] = [floats(size), floats(size)];
    [this.value, this.cost, this.load] = [floats(size), floats(size), floats(size)];
    for (let i = 1; i < order.length; i++) {
      const v = order[i];
      const e = arc[v] >> 1;
      this.slope[v] = this.slope[parent[v]] + graph.slope[e];
      this.scarcity[v] = parent[v] === ROOT ? (planning.scarcity.get(e) ?? 0) : this.scarcity[parent[v]];
    }
  }

  /** Drops whole subtrees while there is an excess of load or of cost, those that lose least for it first. */
  drop(excess: () => number, kind: 'load' | 'cost'): void {
    const { layout, value, cost } = this;
    const { aim } = this.planning;
    const { graph, order, parent, arc, taken, flow } = layout;
    const must = aim.required.slice();
    const isGone = flags(taken.length);
    const lossAt = (v: number): number => {
      const weight = cost[v] + flow[v] * this.scarcity[v];
      const relief = kind === 'load' ? flow[v] : cost[v];
      return relief > 0 ? (value[v] / (weight || 1e-300)) * Math.max(1, relief / excess()) : Infinity;
    };
    value.fill(0);
    cost.fill(0);
    queue.clear();
    for (let i = order.length - 1; i > 0; i--) {
      const v = order[i];
      if (!taken[v]) continue;
      value[v] += graph.value[v] + graph.edgeValue[arc[v] >> 1];
      cost[v] += this.ownCost(v, flow[v]);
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
      const saved = above === ROOT ? cost[v] - this.shift(parent[v], -flow[v], false) : 0;
      const isOverloaded = flow[v] > graph.capacity[arc[v] >> 1];
      if (above !== ROOT || (kind === 'load' && this.overloadChange === 0 && !isOverloaded)) continue;
      layout.overload += this.overloadChange - (isOverloaded ? flow[v] - graph.capacity[arc[v] >> 1] : 0);
      layout.value -= value[v];
      layout.cost -= saved;
      isGone[v] = 1;
      for (let u = parent[v], less = cost[v]; u !== ROOT; u = parent[u]) {
        less += this.ownCost(u, flow[u]) - this.ownCost(u, flow[u] - flow[v]);
        value[u] -= value[v];
        cost[u] -= less;
        flow[u] -= flow[v];
      }
    }
    for (let i = 1; i < order.length; i++) taken[order[i]] &= taken[parent[order[i]]] & ~isGone[order[i]];
    layout.price();
  }

  /** Adds parts from outside the plan, those with the most value for their cost first. */
  add(): void {
    const { layout, value, cost, load } = this;
    const { aim } = this.planning;
    const { graph, order, parent, arc, taken, flow } = layout;
    const { goal } = aim;
    const room = goal.kind === 'target' ? Infinity : goal.budget;
    const need = (): number => (goal.kind === 'target' ? goal.target - layout.value : Infinity);
    const weight = (v: number): number => cost[v] + load[v] * this.scarcity[v];
    const burden = (v: number): number => weight(v) / Math.min(value[v], need());
    if (need() <= 0) return;

    // A node heads a part: itself, and the parts of those children that raise its value for cost.
    const joins = flags(taken.length);
    const [firstChild, sibling] = [ints(taken.length).fill(NONE), ints(taken.length)];
    queue.clear();
    for (let i = order.length - 1; i > 0; i--) {
      const v = order[i];
      if (taken[v]) continue;
      value[v] = graph.value[v] + graph.edgeValue[arc[v] >> 1];
      load[v] = graph.load[v];
      let inner = 0;
      cost[v] = this.ownCost(v, load[v]);
      for (let w = firstChild[v]; w !== NONE; w = sibling[w]) {
        const own = this.ownCost(v, load[v] + load[w]);
        if (own + inner + cost[w] > room - layout.cost || load[v] + load[w] > graph.capacity[arc[v] >> 1]) continue;
        if (value[v] > 0 && burden(w) >= burden(v)) continue;
        joins[w] = 1;
        inner += cost[w];
        value[v] += value[w];
        load[v] += load[w];
        cost[v] = own + inner;
      }
      if (value[v] <= 0 || cost[v] > room - layout.cost || load[v] > graph.capacity[arc[v] >> 1]) continue;
      if (taken[parent[v]]) queue.push(v, burden(v));
      else {
        // The best child goes first.
        const other = firstChild[parent[v]];
        const isBest = other === NONE || burden(v) < burden(other);
        sibling[v] = isBest ? other : sibling[other];
        if (isBest) firstChild[parent[v]] = v;
        else sibling[other] = v;
      }
    }

    const take = (head: number): void => {
      const part = [head];
      for (const v of part) {
        taken[v] = 1;
        flow[v] = load[v];
        for (let w = firstChild[v]; w !== NONE; w = sibling[w]) joins[w] ? part.push(w) : queue.push(w, burden(w));
      }
    };
    while (queue.length > 0 && need() > 0) {
      const known = queue.values[0];
      const v = queue.pop() as number;
      if (layout.cost + cost[v] > room) continue;
      const extra = this.shift(parent[v], load[v], false);
      if (this.overloadChange > 0 || layout.cost + cost[v] + extra > room) continue;
      if (goal.kind === 'profit' && value[v] <= cost[v] + extra) continue;
      const real = (weight(v) + extra) / Math.min(value[v], need());
      if (real > known) {
        queue.push(v, real);
        continue;
      }
      this.shift(parent[v], load[v], true);
      layout.cost += cost[v] + extra;
      layout.value += value[v];
      take(v);
    }
    layout.price();
  }

  /** The cost of a node and its edge, where each load pays for the slopes on its whole way. */
  private ownCost(v: number, carried: number): number {
    const { graph, arc } = this.layout;
    const e = arc[v] >> 1;
    return graph.nodeCost[v] + costAt(graph, e, carried) - graph.slope[e] * carried + graph.load[v] * this.slope[v];
  }

  /** What it would cost in sizes to change the load from the root to `node`. */
  private shift(node: number, change: number, isDone: boolean): number {
    const { graph, parent, arc, flow } = this.layout;
    let extra = 0;
    let overload = 0;
    let steps = 1;
    for (let v = this.planning.isLinear ? ROOT : node; v !== ROOT; v = parent[v], steps++) {
      const e = arc[v] >> 1;
      const most = graph.capacity[e];
      const after = flow[v] + change;
      if (graph.sizedLength[e] > 0)
        extra += costAt(graph, e, after) - costAt(graph, e, flow[v]) - graph.slope[e] * change;
      if (after > most || flow[v] > most) overload += Math.max(after, most) - Math.max(flow[v], most);
      if (isDone) flow[v] = after;
    }
    this.overloadChange = overload;
    this.planning.meter.spend(steps);
    return extra;
  }
}
