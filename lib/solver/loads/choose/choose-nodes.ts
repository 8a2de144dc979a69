// Chooses the nodes of a spanning tree that gain most at a price, with true sizes and capacities.
//
// What a subtree's load costs further up is not yet known. So each subtree keeps a list of plans by load, and each
// edge charges each of them its true cost. That finds the plans that stay just under a step.
import { floats, ints } from '../../../arrays.ts';
import { costAt } from '../load-network.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { EMPTY, LoadLists } from './load-lists.ts';

/** One stack serves every choice, since none runs inside another. */
const lists = new LoadLists();

export class Chooser {
  private readonly layout: Layout;
  private readonly planning: Planning;
  // By node. Its cost includes the slopes on its way, and its edge at the smallest size.
  private readonly value: Float64Array;
  private readonly cost: Float64Array;
  private readonly must: Uint8Array;
  /** The least capacity on its way. */
  private readonly room: Float64Array;
  /** The length of the root's list. */
  private count = 0;

  /** It passes over plans of more than `mostLoad`. */
  constructor(layout: Layout, planning: Planning, mostLoad = Infinity) {
    const { graph, order, parent, arc } = layout;
    const { size } = graph.links;
    this.layout = layout;
    this.planning = planning;
    [this.value, this.cost, this.room] = [floats(size), floats(size), floats(size).fill(mostLoad)];
    this.must = planning.aim.required.slice();
    const slope = floats(size);
    for (let i = 1; i < order.length; i++) {
      const v = order[i];
      const e = arc[v] >> 1;
      slope[v] = slope[parent[v]] + graph.slope[e];
      this.value[v] = graph.value[v] + graph.edgeValue[e];
      this.cost[v] = graph.nodeCost[v] + costAt(graph, e, 0) + graph.load[v] * slope[v];
      this.room[v] = Math.min(this.room[parent[v]], graph.capacity[e]);
    }
    for (let i = order.length - 1; i > 0; i--) this.must[parent[order[i]]] |= this.must[order[i]];
    planning.meter.spend(order.length);
  }

  /** Sets the layout's plan. */
  choose(price: number, forced: readonly number[], barred: readonly number[]): void {
    const { order, parent, taken } = this.layout;
    const { value, cost } = this;
    const must = this.must.slice();
    for (const node of forced) for (let v = node; !must[v]; v = parent[v]) must[v] = 1;
    this.planning.meter.spend(order.length);
    // What does not pay at the smallest sizes pays at none.
    const gain = floats(value.length);
    for (const v of barred) gain[v] = -Infinity;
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
    this.count = 0;
    if (this.planning.isLinear || count === 0) this.layout.price();
    else {
      this.count = this.list(hopeful.subarray(0, count), price, must);
      this.take(this.count);
    }
  }

  /** Of the plans that the last choice listed, sets the one of most load that is not over. Returns whether there is one. */
  takeLastUnder(price: number): boolean {
    const { gain, cost } = lists.stack;
    let i = this.count;
    while (i > 0 && this.planning.aim.excess({ value: gain[i] + price * cost[i], cost: cost[i] }) > 0) i--;
    if (i > 0) this.take(i);
    return i > 0;
  }

  private take(i: number): void {
    const { order, parent, taken } = this.layout;
    taken.fill(0, 1);
    lists.mark(lists.stack.set[i], taken);
    for (let k = order.length - 1; k > 0; k--) taken[parent[order[k]]] |= taken[order[k]];
    this.layout.price();
  }

  /** Leaves the root's list on the stack, from 1 up to the index that it returns. */
  private list(nodes: Int32Array, price: number, must: Uint8Array): number {
    const { parent } = this.layout;
    const { stack } = lists;
    // The open lists, with the node whose children each is of. A spare place stands before each.
    const [owner, start, end] = [ints(nodes.length + 1), ints(nodes.length + 1), ints(nodes.length + 1)];
    let top = 0;
    owner[0] = -1;
    lists.clear();
    for (let i = nodes.length - 1; i >= 0; i--) {
      const v = nodes[i];
      if (owner[top] !== v) {
        const at = end[top++] + 1;
        stack.reserve(at + 4);
        stack.load[at] = stack.gain[at] = stack.cost[at] = stack.set[at] = EMPTY;
        start[top] = at;
        end[top] = at + 1;
      }
      end[top] = this.addNode(v, start[top], end[top], price, must[v] === 1);
      owner[top] = parent[v];
      if (owner[top - 1] !== owner[top]) continue;
      top--;
      end[top] = lists.merge(
        start[top],
        end[top],
        start[top + 1],
        end[top + 1],
        this.planning.listLength,
        this.room[parent[v]],
      );
      this.planning.meter.spend((lists.work >> 1) + 2);
      lists.work = 0;
    }
    return end[top] - 1;
  }

  /** Turns the list of a node's children into that of the node and its edge. Returns its end. */
  private addNode(v: number, from: number, to: number, price: number, isMust: boolean): number {
    const { graph, arc } = this.layout;
    const { capacity, rate } = graph.sizes;
    lists.stack.reserve(to + 4);
    const { load, gain, cost, set } = lists.stack;
    const length = graph.sizedLength[arc[v] >> 1];
    const ownLoad = graph.load[v];
    const ownValue = this.value[v];
    const ownCost = this.cost[v];
    const room = this.room[v];
    let end = from;
    let size = 0;
    let highest = isMust ? -Infinity : 0;
    for (let i = from; i < to; i++) {
      const carried = load[i] + ownLoad;
      if (carried > room && !(isMust && i === from)) break;
      while (size < rate.length - 1 && capacity[size] < carried) size++;
      const spent = size > 0 ? ownCost + length * (rate[size] - rate[0]) : ownCost;
      const gained = gain[i] + ownValue - price * spent;
      if (gained <= highest) continue;
      highest = gained;
      load[end] = carried;
      gain[end] = gained;
      cost[end] = cost[i] + spent;
      set[end++] = set[i] === EMPTY ? ~v : set[i];
    }
    lists.work += to - from;
    if (isMust || (end > from && load[from] === 0)) return end;
    for (let i = end; i > from; i--) {
      load[i] = load[i - 1];
      gain[i] = gain[i - 1];
      cost[i] = cost[i - 1];
      set[i] = set[i - 1];
    }
    load[from] = gain[from] = cost[from] = set[from] = EMPTY;
    return end + 1;
  }
}
