// What it costs to add a little to a plan, or to take a little off.
import { floats } from '../../../arrays.ts';
import { costAt } from '../load-network.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';

export class Margins {
  /** By node: what the capacity of its source is worth, for each unit of load. */
  readonly scarcity: Float64Array;
  /** What the last `shift` would do to the overload. */
  overloadChange = 0;
  /** By node: the slopes on its way. */
  private readonly slope: Float64Array;
  private readonly layout: Layout;
  private readonly planning: Planning;

  constructor(layout: Layout, planning: Planning) {
    const { graph, order, parent, arc } = layout;
    this.layout = layout;
    this.planning = planning;
    [this.slope, this.scarcity] = [floats(parent.length), floats(parent.length)];
    for (let i = 1; i < order.length; i++) {
      const v = order[i];
      const e = arc[v] >> 1;
      this.slope[v] = this.slope[parent[v]] + graph.slope[e];
      this.scarcity[v] = parent[v] === ROOT ? (planning.scarcity.get(e) ?? 0) : this.scarcity[parent[v]];
    }
  }

  /** The cost of a node and its edge, where each load pays for the slopes on its whole way. */
  ownCost(v: number, carried: number): number {
    const { graph, arc } = this.layout;
    const e = arc[v] >> 1;
    return graph.nodeCost[v] + costAt(graph, e, carried) - graph.slope[e] * carried + graph.load[v] * this.slope[v];
  }

  /** What it would cost in sizes to change the load on the way to `node`. */
  shift(node: number, change: number): number {
    const { graph, parent, arc, flow } = this.layout;
    const { capacity, rate } = graph.sizes;
    let extra = 0;
    let overload = 0;
    let steps = 1;
    // Loads rise towards the root, and so do both sizes.
    for (let v = node, size = 0, next = 0; v !== ROOT && !this.planning.isLinear; v = parent[v], steps++) {
      const e = arc[v] >> 1;
      const most = graph.capacity[e];
      const after = flow[v] + change;
      while (size < rate.length - 1 && capacity[size] < flow[v]) size++;
      while (next < rate.length - 1 && capacity[next] < after) next++;
      if (size !== next) extra += graph.sizedLength[e] * (rate[next] - rate[size]);
      if (after > most || flow[v] > most) overload += Math.max(after, most) - Math.max(flow[v], most);
    }
    this.overloadChange = overload;
    this.planning.meter.spend(steps >> 1);
    return extra;
  }
}
