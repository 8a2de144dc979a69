// Keeps a plan's loads, and looks for cheaper ways to feed them: it closes a loop, and opens it at the best place.
import { floats, ints } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import { costAt } from '../load-network.ts';
import { type Graph, NONE, ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';

/** What a unit of load past a capacity counts for, as a share of the plan's cost. */
const OVERLOAD = 1e3;
/** A move must save this share of the plan's cost, so that roundings cannot send it in circles. */
const LEAST_SAVING = 1e-10;

const MOST_SWEEPS = 30;

export class Rerouter {
  private readonly graph: Graph;
  private readonly layout: Layout;
  /** What a unit of an edge's value counts for against its cost. */
  private readonly perValue: number;
  private readonly perOverload: number;
  private readonly leastSaving: number;
  /** By node: how many of the nodes that the plan must keep lie at it or beyond. */
  readonly kept: Int32Array;
  /** The edges outside the tree. */
  private readonly chords: number[] = [];
  private readonly seenIn: Int32Array;
  private turn = 0;
  stretch: number;

  // The loop in hand, in order from its top round to its top again. Edge `i` leads from `node[i]` to `node[i + 1]`.
  // Loads and counts are signed, and rise along it. If it opens at edge `i`, edge `j` carries `|load[i] - load[j]|`.
  private length = 0;
  private chordAt = 0;
  private readonly node: Int32Array;
  private readonly edge: Int32Array;
  private readonly load: Float64Array;
  private readonly count: Int32Array;
  /** What the loop costs if it opens at each edge. */
  private readonly price: Float64Array;
  private readonly sum: Float64Array;

  constructor(layout: Layout, required: Uint8Array, price: number, stretch = 1) {
    const { graph, order, parent, arc, taken } = layout;
    const { size, edges, ends } = graph.links;
    this.graph = graph;
    this.layout = layout;
    this.stretch = stretch;
    this.perValue = 1 / price;
    this.perOverload = OVERLOAD * (layout.cost + 1);
    this.leastSaving = LEAST_SAVING * (layout.cost + 1);
    this.kept = ints(size);
    this.seenIn = ints(size);
    for (let i = order.length - 1; i > 0; i--) {
      const v = order[i];
      this.seenIn[v] = 1;
      if (!taken[v]) continue;
      if (required[v] || graph.value[v] > 0 || graph.load[v] > 0 || graph.edgeValue[arc[v] >> 1] > 0) this.kept[v]++;
      this.kept[parent[v]] += this.kept[v];
    }
    this.seenIn[ROOT] = this.turn = 1;
    for (let e = 0; e < edges; e++) {
      const [u, v] = [ends[2 * e], ends[2 * e + 1]];
      if (this.seenIn[u] && this.seenIn[v] && arc[u] !== 2 * e && arc[v] !== 2 * e + 1) this.chords.push(e);
    }
    const most = size + 1;
    [this.node, this.edge, this.count] = [ints(most), ints(most), ints(most)];
    [this.load, this.price, this.sum] = [floats(most), floats(most), floats(most)];
  }

  /** Tries each loop once, and returns how many it changed. With `noise`, it may also take a step back. */
  sweep(meter: Meter, noise?: () => number): number {
    const { chords, price, count, edge, graph } = this;
    let moves = 0;
    for (let k = 0; k < chords.length; k++) {
      const isOpen = this.trace(chords[k]);
      meter.spend(2 * this.length + 1);
      if (!isOpen) continue;
      this.priceCuts();
      let best = this.chordAt;
      let lowest = price[best] - this.leastSaving + (noise ? noise() : 0);
      for (let i = 0; i < this.length; i++) {
        if (count[i] === 0 || (i > 0 && count[i] === count[i - 1]) || graph.fixed[edge[i]]) continue;
        const cost = price[i] + (noise ? noise() : 0);
        if (cost < lowest) [best, lowest] = [i, cost];
      }
      if (best === this.chordAt) continue;
      chords[k] = this.openAt(best);
      moves++;
    }
    return moves;
  }

  /** Brings the layout up to date. */
  finish(): void {
    const { layout, kept } = this;
    for (let v = 1; v < kept.length; v++) layout.taken[v] = +(kept[v] > 0);
    layout.sort();
    layout.price();
  }

  /** Lists the loop that `chord` closes. Returns false if it cannot be opened anywhere else. */
  private trace(chord: number): boolean {
    const { parent, arc, flow } = this.layout;
    const { kept, seenIn, node, edge, load, count, graph } = this;
    const [u, v] = [graph.links.ends[2 * chord], graph.links.ends[2 * chord + 1]];
    const turn = ++this.turn;
    this.length = 0;
    // To pass through a node outside the plan would add its load.
    let [a, b] = [u, v];
    for (; kept[a] === 0 && a !== ROOT; a = parent[a]) if (graph.load[a] > 0) return false;
    for (; kept[b] === 0 && b !== ROOT; b = parent[b]) if (graph.load[b] > 0) return false;
    if (a === b) return false;
    let top = NONE;
    while (top === NONE) {
      if (a !== NONE) {
        if (seenIn[a] === turn) top = a;
        seenIn[a] = turn;
        a = parent[a];
      }
      if (b !== NONE && top === NONE) {
        if (seenIn[b] === turn) top = b;
        seenIn[b] = turn;
        b = parent[b];
      }
    }

    let at = 0;
    for (let w = u; w !== top; w = parent[w]) at++;
    this.chordAt = at;
    node[0] = top;
    for (let w = u, i = at - 1; w !== top; w = parent[w], i--) {
      node[i + 1] = w;
      edge[i] = arc[w] >> 1;
      load[i] = -flow[w];
      count[i] = -kept[w];
    }
    edge[at] = chord;
    load[at] = count[at] = 0;
    for (let w = v; w !== top; w = parent[w]) {
      node[++at] = w;
      edge[at] = arc[w] >> 1;
      load[at] = flow[w];
      count[at] = kept[w];
    }
    node[at + 1] = top;
    this.length = at + 1;
    return true;
  }

  /** Fills `price`, but for an amount that is the same wherever the loop opens. */
  private priceCuts(): void {
    const { length, node, edge, load, count, price, sum, graph } = this;
    const { slope, sizedLength, capacity, edgeValue, nodeCost, sizes } = graph;
    const span = load[length - 1] - load[0];
    let rise = 0;
    sum[0] = 0;
    for (let j = 0; j < length; j++) {
      rise -= slope[edge[j]];
      sum[j + 1] = sum[j] + sizedLength[edge[j]];
    }
    // The edges of a run with the same count carry nothing once one of them is cut, so they all go.
    for (let i = 0, linear = 0; i < length; ) {
      let saved = 0;
      let end = i;
      if (i > 0) linear += rise * (load[i] - load[i - 1]);
      for (; end < length && count[end] === count[i]; end++) {
        const e = edge[end];
        saved += costAt(graph, e, 0) - this.perValue * edgeValue[e] + (end > i ? nodeCost[node[end]] : 0);
        rise += 2 * slope[e];
      }
      while (i < end) price[i++] = linear - saved;
    }
    for (let size = 0; size < sizes.rate.length - 1 && sizes.capacity[size] * this.stretch < span; size++) {
      const most = sizes.capacity[size] * this.stretch;
      const step = sizes.rate[size + 1] - sizes.rate[size];
      for (let i = 0, low = 0, high = 0; i < length; i++) {
        while (load[low] < load[i] - most) low++;
        while (high < length && load[high] <= load[i] + most) high++;
        price[i] += step * (sum[low] + sum[length] - sum[high]);
      }
    }
    for (let j = 0; j < length; j++) {
      const most = capacity[edge[j]];
      for (let i = 0; load[i] < load[j] - most; i++) price[i] += this.perOverload * (load[j] - most - load[i]);
      for (let i = length - 1; load[i] > load[j] + most; i--) price[i] += this.perOverload * (load[i] - most - load[j]);
    }
  }

  /** Opens the loop at the run that starts at `cut`, and returns the edge that leaves the tree. */
  private openAt(first: number): number {
    const { length, node, edge, load, count, kept } = this;
    const { arc, parent, flow } = this.layout;
    const { ends } = this.graph.links;
    let last = first;
    while (last + 1 < length && count[last + 1] === count[first]) last++;
    const cut = (first + last) >> 1;
    for (let j = 0; j < length; j++) {
      if (j === cut) continue;
      const v = j < cut ? node[j + 1] : node[j];
      parent[v] = j < cut ? node[j] : node[j + 1];
      arc[v] = ends[2 * edge[j]] === v ? 2 * edge[j] : 2 * edge[j] + 1;
      flow[v] = Math.abs(load[j] - load[cut]);
      kept[v] = Math.abs(count[j] - count[cut]);
    }
    return edge[cut];
  }
}

/** A way to leave a local best. */
export interface Annealing {
  /** The capacities of sizes count as this many times what they are. */
  stretch: number;
  /** About the cost of a step back that is likely, in the first sweep and in the last. */
  hot: number;
  cold: number;
  sweeps: number;
  random: () => number;
}

/** Until no loop is better opened elsewhere. */
export function reroute(
  layout: Layout,
  required: Uint8Array,
  price: number,
  meter: Meter,
  annealing?: Annealing,
): void {
  const rerouter = new Rerouter(layout, required, price, annealing?.stretch);
  meter.spend(3 * layout.order.length);
  for (let sweep = 0; annealing && sweep < annealing.sweeps && annealing.cold > 0; sweep++) {
    const { hot, cold, sweeps, random } = annealing;
    const heat = hot * (cold / hot) ** (sweep / sweeps);
    // The lowest price after this noise is a draw from the Boltzmann distribution.
    rerouter.sweep(meter, () => heat * Math.log(-Math.log(random())));
  }
  for (let sweeps = 0; sweeps < MOST_SWEEPS && rerouter.sweep(meter) > 0; sweeps++);
  rerouter.finish();
}
