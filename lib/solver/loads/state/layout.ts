// A plan, within a spanning tree that also says how each other node would join it.
import { floats, ints } from '../../../arrays.ts';
import type { Route } from '../../route.ts';
import { costAt } from '../load-network.ts';
import { type Graph, NONE, ROOT } from './graph.ts';

export class Layout {
  readonly graph: Graph;
  /** The arc into each node, and the node that it comes from. Both are `NONE` at the root and out of reach. */
  readonly arc: Int32Array;
  readonly parent: Int32Array;
  /** Whether the plan holds the node. If it does, it holds its parent. */
  readonly taken: Uint8Array;
  /** The tree's nodes in preorder, as of the last `sort`. */
  order: Int32Array;

  // As of the last `price`.
  /** The load on the arc into each node. */
  readonly flow: Float64Array;
  value = 0;
  cost = 0;
  /** The load past a capacity, over all edges. */
  overload = 0;

  /** It keeps both arrays. */
  constructor(graph: Graph, arc: Int32Array, taken: Uint8Array) {
    this.graph = graph;
    this.arc = arc;
    this.taken = taken;
    this.parent = ints(arc.length);
    this.flow = floats(arc.length);
    this.order = this.parent;
    this.sort();
    this.price();
  }

  copy(): Layout {
    return new Layout(this.graph, this.arc.slice(), this.taken.slice());
  }

  /** Call after changing `arc`. */
  sort(): void {
    const { arc, parent } = this;
    const { size, ends } = this.graph.links;
    const [firstChild, sibling, order] = [ints(size), ints(size), ints(size)];
    for (let v = size - 1; v >= 0; v--) {
      parent[v] = arc[v] === NONE ? NONE : ends[arc[v] ^ 1];
      if (arc[v] === NONE) continue;
      sibling[v] = firstChild[parent[v]];
      firstChild[parent[v]] = v;
    }
    let count = 1;
    for (let v = firstChild[ROOT]; v !== ROOT; ) {
      order[count++] = v;
      let next = firstChild[v];
      for (; next === ROOT && v !== ROOT; v = parent[v]) next = sibling[v];
      v = next;
    }
    this.order = order.subarray(0, count);
  }

  /** Call after changing `taken`. */
  price(): void {
    const { graph, arc, parent, taken, order, flow } = this;
    const { value, load, nodeCost, edgeValue, capacity } = graph;
    let worth = 0;
    let cost = 0;
    let overload = 0;
    flow.fill(0);
    for (let i = order.length - 1; i > 0; i--) {
      const v = order[i];
      if (!taken[v]) continue;
      const e = arc[v] >> 1;
      const carried = flow[v] + load[v];
      flow[v] = carried;
      flow[parent[v]] += carried;
      worth += value[v] + edgeValue[e];
      cost += nodeCost[v] + costAt(graph, e, carried);
      if (carried > capacity[e]) overload += carried - capacity[e];
    }
    this.value = worth;
    this.cost = cost;
    this.overload = overload;
  }

  /** Adds the marked nodes and their ways to the plan. Returns whether the tree reaches them all. */
  hold(nodes: Uint8Array): boolean {
    const { order, parent, taken } = this;
    taken[ROOT] = 1;
    for (let i = order.length - 1; i > 0; i--) {
      taken[order[i]] |= nodes[order[i]];
      taken[parent[order[i]]] |= taken[order[i]];
    }
    this.price();
    return nodes.every((isMarked, v) => isMarked <= taken[v]);
  }

  /** Drops the ends that earn nothing and are not required. */
  dropWorthlessEnds(): void {
    const { arc, parent, taken, order } = this;
    const { value, edgeValue, required } = this.graph;
    const needed = required.slice();
    for (let i = order.length - 1; i > 0; i--) {
      const v = order[i];
      if (taken[v] && (needed[v] || value[v] + edgeValue[arc[v] >> 1] > 0)) needed[parent[v]] = 1;
      else taken[v] = 0;
    }
    this.price();
  }

  /** By the network's own indexes. */
  toRoute(): Route {
    const { graph, arc, taken, value, cost } = this;
    const held = this.order.filter((v) => taken[v]);
    const edges = held.subarray(1).map((v) => graph.edge[arc[v] >> 1]);
    return { value, cost, nodes: held.map((v) => graph.node[v]), edges };
  }
}
