// The loop that an edge closes in a plan's tree, and the true cost of opening it at each of its edges.
import { floats, ints } from '../../../arrays.ts';
import { costAt } from '../load-network.ts';
import { type Graph, NONE, ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';

/** How the costs of a loop are weighed. */
export interface Weights {
  /** What a unit of an edge's value counts for, as a cost. */
  perValue: number;
  /** What a unit of load past a capacity counts for. */
  perOverload: number;
  /** The capacities of sizes count as this many times what they are. */
  stretch: number;
  /** By edge: what a unit of load counts for. */
  slope: Float64Array;
}

/**
 * It runs from its top round to its top again, and edge `i` leads from `node[i]` to `node[i + 1]`. Loads and counts are
 * signed, and rise along it. If it opens at edge `i`, edge `j` carries `|load[i] - load[j]|`.
 */
export class Loop {
  length = 0;
  /** The index of the edge that closed it. */
  chordAt = 0;
  readonly edge: Int32Array;
  readonly count: Int32Array;
  /** What the loop costs if it opens at each edge. */
  readonly price: Float64Array;
  private readonly node: Int32Array;
  private readonly load: Float64Array;
  private readonly sum: Float64Array;
  private readonly graph: Graph;
  private readonly layout: Layout;
  private readonly kept: Int32Array;
  private readonly seenIn: Int32Array;
  private turn = 0;

  /** `kept` counts, by node, the nodes that the plan must keep at it or beyond. */
  constructor(layout: Layout, kept: Int32Array) {
    const most = kept.length + 1;
    this.graph = layout.graph;
    this.layout = layout;
    this.kept = kept;
    [this.node, this.edge, this.count, this.seenIn] = [ints(most), ints(most), ints(most), ints(most)];
    [this.load, this.price, this.sum] = [floats(most), floats(most), floats(most)];
  }

  /** Lists the loop that `chord` closes. Returns false if it cannot be opened anywhere else. */
  trace(chord: number): boolean {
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
  priceCuts({ perValue, perOverload, stretch, slope }: Weights): void {
    const { length, node, edge, load, count, price, sum, graph } = this;
    const { sizedLength, capacity, edgeValue, nodeCost, sizes } = graph;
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
        saved += costAt(graph, e, 0) - perValue * edgeValue[e] + (end > i ? nodeCost[node[end]] : 0);
        rise += 2 * slope[e];
      }
      while (i < end) price[i++] = linear - saved;
    }
    for (let size = 0; size < sizes.rate.length - 1 && sizes.capacity[size] * stretch < span; size++) {
      const most = sizes.capacity[size] * stretch;
      const step = sizes.rate[size + 1] - sizes.rate[size];
      for (let i = 0, low = 0, high = 0; i < length; i++) {
        while (load[low] < load[i] - most) low++;
        while (high < length && load[high] <= load[i] + most) high++;
        price[i] += step * (sum[low] + sum[length] - sum[high]);
      }
    }
    for (let j = 0; j < length; j++) {
      const most = capacity[edge[j]];
      for (let i = 0; load[i] < load[j] - most; i++) price[i] += perOverload * (load[j] - most - load[i]);
      for (let i = length - 1; load[i] > load[j] + most; i--) price[i] += perOverload * (load[i] - most - load[j]);
    }
  }

  /** Opens the loop at the run that starts at `first`, and returns the edge that leaves the tree. */
  openAt(first: number): number {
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
