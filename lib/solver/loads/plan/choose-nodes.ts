// Chooses the nodes of a spanning tree that gain most at a price, with true sizes and capacities.
//
// A subtree's best plan depends on what its load costs further up. So each subtree keeps one plan for each of a few
// charges on load, and each edge picks among them at its true cost. That finds the plans that stay just under a step.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import { costAt, sizeFor } from '../load-network.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';

/** As shares of what a unit of load is worth on average. The last leaves only what is required. */
const CHARGES = [0, 0.01, 0.025, 0.05, 0.08, 0.12, 0.17, 0.24, 0.34, 0.5, 0.8, 1e6];
const LEFT_OUT = 255;

export interface Choosing {
  required: Uint8Array;
  /** By edge of the root: about what its capacity is worth, as a cost for each unit of load. */
  scarcity: Float64Array | undefined;
  meter: Meter;
}

export class Chooser {
  private readonly layout: Layout;
  private readonly meter: Meter;
  private readonly worthOfLoad: number;
  private readonly isLinear: boolean;
  // By node. Its cost includes the slopes on its way, and its edge at the smallest size.
  private readonly value: Float64Array;
  private readonly cost: Float64Array;
  private readonly must: Uint8Array;
  private readonly depth: Int32Array;
  private readonly scarcity: Float64Array;
  private deepest = 0;

  constructor(layout: Layout, { required, scarcity, meter }: Choosing) {
    const { graph, order, parent, arc } = layout;
    const { size } = graph.links;
    this.layout = layout;
    this.meter = meter;
    [this.value, this.cost, this.scarcity] = [floats(size), floats(size), floats(size)];
    this.must = required.slice();
    this.depth = ints(size);
    const slope = floats(size);
    let isLinear = true;
    let worth = 0;
    for (let i = 1; i < order.length; i++) {
      const v = order[i];
      const e = arc[v] >> 1;
      slope[v] = slope[parent[v]] + graph.slope[e];
      this.value[v] = graph.value[v] + graph.edgeValue[e];
      this.cost[v] = graph.nodeCost[v] + costAt(graph, e, 0) + graph.load[v] * slope[v];
      this.depth[v] = this.depth[parent[v]] + 1;
      this.deepest = Math.max(this.deepest, this.depth[v]);
      this.scarcity[v] = parent[v] === ROOT ? (scarcity?.[e] ?? 0) : this.scarcity[parent[v]];
      isLinear &&= graph.sizedLength[e] === 0 && graph.capacity[e] >= graph.beyond[ROOT];
      worth += graph.value[v];
    }
    for (let i = order.length - 1; i > 0; i--) this.must[parent[order[i]]] |= this.must[order[i]];
    this.isLinear = isLinear;
    this.worthOfLoad = (worth || 1) / (graph.beyond[ROOT] || 1);
  }

  /** Sets the layout's plan. */
  choose(price: number): void {
    const { order, parent, taken } = this.layout;
    const { value, cost, must } = this;
    this.meter.spend(order.length);
    // What does not pay at the smallest sizes pays at none.
    const gain = floats(value.length);
    for (let i = order.length - 1; i > 0; i--) {
      const v = order[i];
      gain[v] += value[v] - price * cost[v];
      if (gain[v] > 0 || must[v]) gain[parent[v]] += gain[v];
    }
    const hopeful = ints(order.length);
    let count = 0;
    for (let i = 1; i < order.length; i++) {
      const v = order[i];
      taken[v] = taken[parent[v]] && (gain[v] > 0 || must[v]) ? 1 : 0;
      if (taken[v]) hopeful[count++] = v;
    }
    if (!this.isLinear) this.unpick(hopeful.subarray(0, count), this.pick(hopeful.subarray(0, count), price));
    this.layout.price();
  }

  /** For each node and charge: the charge whose plan beyond the node is best, or `LEFT_OUT`. */
  private pick(nodes: Int32Array, price: number): Uint8Array {
    const { graph, arc } = this.layout;
    const { capacity: room, rate } = graph.sizes;
    const width = CHARGES.length;
    const picks = flags(nodes.length * width);
    // By depth and charge: the sums over the subtrees that are done.
    const [loads, gains] = [floats((this.deepest + 2) * width), floats((this.deepest + 2) * width)];
    const [load, gain, charge] = [floats(width), floats(width), floats(width)];
    const perOverload = this.worthOfLoad * CHARGES[width - 1] ** 2;
    let scarcity = -1;
    this.meter.spend(nodes.length * 4);
    for (let i = nodes.length - 1; i >= 0; i--) {
      const v = nodes[i];
      const e = arc[v] >> 1;
      if (this.scarcity[v] !== scarcity) {
        scarcity = this.scarcity[v];
        const floor = Math.min(price * scarcity, this.worthOfLoad * CHARGES[width - 2]);
        for (let c = 1; c < width; c++) charge[c] = floor * 0.9 + CHARGES[c] * Math.max(this.worthOfLoad - floor, 0);
      }
      const at = this.depth[v] * width;
      const own = this.value[v] - price * this.cost[v];
      const length = price * graph.sizedLength[e];
      const most = graph.capacity[e];
      for (let c = 0; c < width; c++) {
        load[c] = loads[at + width + c] + graph.load[v];
        gain[c] = gains[at + width + c] + own;
        loads[at + width + c] = gains[at + width + c] = 0;
      }
      let size = length > 0 ? sizeFor(room, load[0]) : 0;
      const isFlat = load[0] <= most && size === 0;
      for (let c = 0; c < width && !isFlat; c++) {
        while (size > 0 && load[c] <= room[size - 1]) size--;
        if (size > 0) gain[c] -= length * (rate[size] - rate[0]);
        if (load[c] > most) gain[c] -= perOverload * (load[c] - most);
      }
      for (let c = 0; c < width; c++) {
        let best = c;
        let net = gain[c] - charge[c] * load[c];
        for (let other = c + 1; other < width && !isFlat; other++) {
          if (gain[other] - charge[c] * load[other] <= net) continue;
          best = other;
          net = gain[other] - charge[c] * load[other];
        }
        if (net <= 0 && !this.must[v]) picks[i * width + c] = LEFT_OUT;
        else {
          picks[i * width + c] = best;
          loads[at + c] += load[best];
          gains[at + c] += gain[best];
        }
      }
    }
    return picks;
  }

  private unpick(nodes: Int32Array, picks: Uint8Array): void {
    const { taken } = this.layout;
    const chargeAt = flags(this.deepest + 1);
    for (let i = 0; i < nodes.length; i++) {
      const depth = this.depth[nodes[i]];
      const above = chargeAt[depth - 1];
      chargeAt[depth] = above === LEFT_OUT ? LEFT_OUT : picks[i * CHARGES.length + above];
      taken[nodes[i]] = +(chargeAt[depth] !== LEFT_OUT);
    }
  }
}
