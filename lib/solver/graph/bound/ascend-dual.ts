// Bounds the gain on a skeleton by dual ascent on directed cuts (Wong, 1984).
//
// A plan either enters a set of nodes over one of the arcs into it, or forgoes all the prizes within. So an amount
// can be taken both off those arcs and off those prizes, and no plan gains more than the prizes that are left.
import { extended, flags, floats, ints } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import { queue } from '../state/distances.ts';
import type { Links } from '../state/links.ts';
import { Terminals } from './terminals.ts';

/** A terminal is a node, or after the nodes an edge's bonus, which is earned if either of its ends is in the plan. */
export interface PrizeProblem {
  /** `required` is by terminal, and may end after the nodes. */
  skeleton: { links: Links; required: Uint8Array; root: number };
  /** By terminal. */
  prize: Float64Array;
  /** By edge, or if `isDirected` by arc. */
  toll: Float64Array;
  isDirected?: boolean;
}

export interface Dual {
  /** No plan that holds a node of the skeleton gains more. It is `-Infinity` if a required terminal is cut off. */
  gain: number;
  /** What is left of each arc's toll. A plan that uses the arc falls short of `gain` by this much. */
  reduced: Float64Array;
  /** What is left of each prize. A plan that forgoes the prize falls short by this much. */
  left: Float64Array;
  /** With no root: the most that a plan through each node gains. */
  load: Float64Array;
  /** By node: about how much was taken off cuts that the guide enters both there and elsewhere. */
  waste: Float64Array;
  /** By node: whether the root reaches it for free. */
  reached: Uint8Array;
  /** By arc: how much had been taken in all when it was last lowered. */
  loweredAt: Float64Array;
  /** The terminals, in the order in which their sets stopped growing. */
  stopped: number[];
}

/** A set grows on while its cut is within this factor of the smallest other. */
const LEEWAY = 1.2;

/** `guide` is the arc into each node of a good plan. Sets that it enters only once are grown first. */
export function ascendDual(prizes: PrizeProblem, guide: Int32Array | undefined, meter: Meter): Dual {
  return new Ascent(prizes, guide).run(meter);
}

class Ascent {
  private readonly links: Links;
  private readonly required: Uint8Array;
  private readonly root: number;
  private readonly guide: Int32Array;
  private readonly reduced: Float64Array;
  private readonly left: Float64Array;
  private readonly load: Float64Array;
  private readonly waste: Float64Array;
  private readonly loweredAt: Float64Array;
  private readonly reached: Uint8Array;
  private readonly terminals: Terminals;
  private takenInAll = 0;
  private gain = 0;

  // The set that is growing: the nodes whose `mark` is `turn`, how much had been taken when each joined, and the
  // terminals within it that have a prize left.
  private turn = 0;
  private readonly mark: Int32Array;
  private readonly members: Int32Array;
  private readonly joinedAt: Float64Array;
  private readonly payers: Int32Array;
  private readonly stack: Int32Array;

  constructor({ skeleton, prize, toll, isDirected }: PrizeProblem, guide: Int32Array | undefined) {
    const { size, edges, first, around } = skeleton.links;
    this.links = skeleton.links;
    this.required = extended(flags(size + edges), skeleton.required);
    this.root = skeleton.root;
    this.guide = guide ?? ints(size).fill(-1);
    this.reduced = floats(2 * edges);
    this.left = prize.slice();
    this.load = floats(size);
    this.waste = floats(size);
    this.loweredAt = floats(2 * edges);
    this.reached = flags(size);
    this.terminals = new Terminals(this.links, this.left, this.required);
    this.mark = ints(size);
    this.members = ints(size);
    this.joinedAt = floats(size);
    this.payers = ints(size + edges);
    this.stack = ints(2 * edges + 2);
    const perEdge = isDirected ? 0 : 1;
    for (let v = 0; v < size; v++) {
      // A plan enters a node once, so the same amount can be added to its prize and to the tolls of the arcs into it.
      // That leaves none of them negative.
      let shift = Math.max(0, -prize[v]);
      for (let i = first[v]; i < first[v + 1]; i++) shift = Math.max(shift, -toll[around[i] >> perEdge]);
      for (let i = first[v]; i < first[v + 1]; i++) this.reduced[around[i]] = toll[around[i] >> perEdge] + shift;
      if (v !== this.root) this.left[v] += shift;
      // A plan does not enter its own root.
      this.load[v] = -shift;
    }
  }

  run(meter: Meter): Dual {
    const { left, load, root, terminals, reduced, waste, reached, loweredAt } = this;
    const { turns, stopped } = terminals;
    const { size, edges } = this.links;
    for (let t = 0; t < size + edges; t++) {
      this.gain += left[t];
      if (t !== root) terminals.activate(t);
    }
    if (root >= 0) this.flood(root);
    for (let t = turns.pop(); t >= 0 && this.gain > -Infinity; t = turns.pop()) meter.spend(this.grow(t));
    const gain = root >= 0 ? this.gain : load.reduce((most, gain) => Math.max(most, gain), -Infinity);
    return { gain, reduced, left, load, waste, reached, loweredAt, stopped };
  }

  /** Grows the set of nodes that reach `t` for free, as Dijkstra's method would. Returns the work done. */
  private grow(t: number): number {
    const { size, ends, first, around } = this.links;
    const { reduced, left, reached, required, guide, mark, members, joinedAt, payers, stack, terminals } = this;
    const { active, turns } = terminals;
    const turn = ++this.turn;
    const widest = turns.narrowest * LEEWAY;
    let count = 0;
    let payerCount = 0;
    let top = 0;
    let cut = 0;
    let crossings = 0;
    let taken = 0;
    let pool = 0;
    let charged = Infinity;
    let wasted = 0;
    let met = -1;
    let entry = -1;
    queue.clear();
    stack[top++] = t < size ? t : ends[2 * (t - size)];
    if (t >= size) stack[top++] = ends[2 * (t - size) + 1];

    for (;;) {
      // Take in all that is free.
      while (top > 0 && met < 0) {
        const v = stack[--top];
        if (mark[v] === turn) continue;
        if (reached[v]) entry = v;
        if (reached[v] || (active[v] === 1 && v !== t)) {
          met = v;
          break;
        }
        mark[v] = turn;
        joinedAt[v] = taken;
        members[count++] = v;
        // From here on a required node pays for all, and the prizes are spared.
        if (required[v]) charged = Math.min(charged, taken);
        else if (left[v] > 0) {
          payers[payerCount++] = v;
          pool += left[v];
        }
        for (let i = first[v]; i < first[v + 1]; i++) {
          const h = around[i];
          const u = ends[h ^ 1];
          if (mark[u] === turn) {
            const bonus = size + (h >> 1);
            cut--;
            if (guide[u] === (h ^ 1)) crossings--;
            if (active[bonus] === 1 && bonus !== t) met = bonus;
            if (required[bonus]) charged = Math.min(charged, taken);
            if (left[bonus] > 0) payers[payerCount++] = bonus;
            pool += left[bonus];
          } else {
            cut++;
            if (guide[v] === h) crossings++;
            if (reduced[h] === 0) stack[top++] = u;
            else queue.push(u, taken + reduced[h]);
          }
        }
      }
      if (met >= 0 || (charged === Infinity && taken >= pool)) break;
      const width = cut * Math.max(1, crossings);
      if (width > widest) {
        turns.push(t, width);
        break;
      }

      // Take as much as makes one more arc free, or as the prizes can pay.
      while (queue.length > 0 && mark[queue.ids[0]] === turn) queue.pop();
      const before = taken;
      taken = Math.min(queue.length > 0 ? queue.values[0] : Infinity, charged === Infinity ? pool : Infinity);
      if (taken === Infinity) {
        this.gain = -Infinity;
        return count;
      }
      if (crossings > 1) wasted += taken - before;
      while (queue.length > 0 && queue.values[0] === taken) stack[top++] = queue.pop() as number;
    }

    if (taken > 0) this.settle(count, payerCount, taken, Math.min(charged, taken), wasted);
    if (entry >= 0) {
      terminals.stop(t);
      this.flood(entry);
    } else if (met >= 0) terminals.wait(t, met);
    else if (charged === Infinity && taken >= pool) terminals.retire(t);
    return 4 * count + 4;
  }

  /** Takes off each arc what was taken while it led into the set, and `charged` off the prizes, oldest first. */
  private settle(count: number, payerCount: number, taken: number, charged: number, wasted: number): void {
    const { ends, first, around } = this.links;
    const { reduced, left, load, mark, members, joinedAt, payers, turn } = this;
    for (let k = 0; k < count; k++) {
      const v = members[k];
      const since = joinedAt[v];
      load[v] += taken - since;
      for (let i = first[v]; i < first[v + 1]; i++) {
        const u = ends[around[i] ^ 1];
        const until = mark[u] === turn ? joinedAt[u] : taken;
        if (until <= since) continue;
        // The test repeats the sum that was queued, so an arc that became free ends at 0 whatever the rounding.
        const before = reduced[around[i]];
        reduced[around[i]] = until >= since + before ? 0 : Math.max(0, before - (until - since));
        this.loweredAt[around[i]] = this.takenInAll + until;
        if (wasted > 0 && this.guide[v] === around[i]) this.waste[v] += Math.min(wasted, until - since);
      }
    }
    for (let k = 0, due = charged; k < payerCount && due > 0; k++) {
      const paid = Math.min(due, left[payers[k]]);
      left[payers[k]] -= paid;
      due -= paid;
    }
    this.gain -= taken;
    this.takenInAll += taken;
  }

  /** Marks all that `from` reaches for free. */
  private flood(from: number): void {
    const { ends, first, around } = this.links;
    const { reduced, reached, stack } = this;
    let top = 0;
    reached[from] = 1;
    stack[top++] = from;
    while (top > 0) {
      const v = stack[--top];
      for (let i = first[v]; i < first[v + 1]; i++) {
        const out = around[i] ^ 1;
        if (reduced[out] > 0 || reached[ends[out]]) continue;
        reached[ends[out]] = 1;
        stack[top++] = ends[out];
      }
    }
  }
}
