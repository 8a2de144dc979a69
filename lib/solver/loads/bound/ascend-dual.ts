// Bounds the gain on a skeleton by dual ascent on directed cuts (Wong, 1984).
//
// A plan either enters a set of nodes over one of the arcs into it, or forgoes all the prizes within. So an amount
// can be taken both off those arcs and off those prizes, and no plan gains more than the prizes that are left.
import { flags, floats, ints } from '../../../arrays.ts';
import { Turns } from '../../graph/bound/turns.ts';
import { queue } from '../../graph/state/distances.ts';
import type { Links } from '../../graph/state/links.ts';
import type { Meter } from '../../meter.ts';

export interface Prizes {
  skeleton: { links: Links; required: Uint8Array; root: number };
  prize: Float64Array;
  toll: Float64Array;
}
export interface Dual {
  freedAt: Float64Array;
  reached: Uint8Array;
  ended: number[];
  /** No plan that holds a node of the skeleton gains more. */
  gain: number;
  /** What is left of each arc's toll. A plan that uses the arc falls short of `gain` by this much. */
  reduced: Float64Array;
  /** What is left of each prize. A plan that forgoes the prize falls short by this much. */
  left: Float64Array;
  /** With no root: the most that a plan through each node gains. */
  load: Float64Array;
  /** By node: about how much was taken off cuts that the guide enters both there and elsewhere. */
  waste: Float64Array;
}

// A terminal is a prize or a required node. One that waits is reached, for free, from an active one.
const IDLE = 0;
const ACTIVE = 1;
const WAITING = 2;

/** A set grows on while its cut is within this factor of the smallest other. */
const LEEWAY = 1.2;

/** `guide` is the arc into each node of a good plan. Sets that it enters only once are grown first. */
export function ascendDual(prizes: Prizes, guide: Int32Array | undefined, meter: Meter): Dual {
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
  private readonly state: Uint8Array;
  /** Whether the root reaches a node for free. */
  private readonly reached: Uint8Array;
  /** The terminals that wait on each, as linked lists. */
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  private readonly turns: Turns;
  private gain = 0;
  private clock = 0;
  private ended: number[] = [];
  private readonly freedAt: Float64Array;

  // The set that is growing: the nodes whose `mark` is `turn`, how much had been taken when each joined, and the
  // terminals within it that have a prize left.
  private turn = 0;
  private readonly mark: Int32Array;
  private readonly members: Int32Array;
  private readonly joinedAt: Float64Array;
  private readonly payers: Int32Array;
  private readonly stack: Int32Array;

  constructor({ skeleton, prize, toll }: Prizes, guide: Int32Array | undefined) {
    const { size, edges, first, around } = skeleton.links;
    this.links = skeleton.links;
    this.required = skeleton.required;
    this.root = skeleton.root;
    this.guide = guide ?? ints(size).fill(-1);
    this.reduced = floats(2 * edges);
    this.left = prize.slice();
    this.freedAt = floats(2 * edges);
    this.load = floats(size);
    this.waste = floats(size);
    this.state = flags(size + edges);
    this.reached = flags(size);
    this.firstWaiting = ints(size + edges).fill(-1);
    this.nextWaiting = ints(size + edges);
    this.turns = new Turns(size + edges);
    this.mark = ints(size);
    this.members = ints(size);
    this.joinedAt = floats(size);
    this.payers = ints(size + edges);
    this.stack = ints(2 * edges + 2);
    for (let v = 0; v < size; v++) {
      // A plan enters a node once, so the same amount can be added to its prize and to the tolls of the arcs into it.
      // That leaves none of them negative.
      let shift = Math.max(0, -prize[v]);
      for (let i = first[v]; i < first[v + 1]; i++) shift = Math.max(shift, -toll[around[i]]);
      for (let i = first[v]; i < first[v + 1]; i++) this.reduced[around[i]] = toll[around[i]] + shift;
      if (v !== this.root) this.left[v] += shift;
      // A plan does not enter its own root.
      this.load[v] = -shift;
    }
  }

  run(meter: Meter): Dual {
    const { left, load, root, turns } = this;
    const { size, edges } = this.links;
    for (let t = 0; t < size + edges; t++) {
      this.gain += left[t];
      if (t !== root && this.hasMore(t)) this.activate(t);
    }
    if (root >= 0) this.flood(root);
    for (let t = turns.pop(); t >= 0; t = turns.pop()) meter.spend(this.grow(t));
    const gain = root >= 0 ? this.gain : load.reduce((most, gain) => Math.max(most, gain), -Infinity);
    return { reached: this.reached, ended: this.ended, freedAt: this.freedAt, gain, reduced: this.reduced, left, load, waste: this.waste };
  }

  private hasMore(t: number): boolean {
    return this.left[t] > 0 || this.required[t] === 1;
  }

  private activate(t: number): void {
    const { size, first, ends } = this.links;
    const degree = (v: number): number => first[v + 1] - first[v];
    this.state[t] = ACTIVE;
    this.turns.push(t, t < size ? degree(t) : degree(ends[2 * (t - size)]) + degree(ends[2 * (t - size) + 1]) - 2);
  }

  /** Grows the set of nodes that reach `t` for free, as Dijkstra's method would. Returns the work done. */
  private grow(t: number): number {
    const { size, ends, first, around } = this.links;
    const { reduced, left, state, reached, required, guide, mark, members, joinedAt, payers, stack } = this;
    const turn = ++this.turn;
    const widest = this.turns.narrowest * LEEWAY;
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
        if (reached[v] || (state[v] === ACTIVE && v !== t)) {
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
            if (state[bonus] === ACTIVE && bonus !== t) met = bonus;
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
        this.turns.push(t, width);
        break;
      }

      // Take as much as makes one more arc free, or as the prizes can pay.
      while (queue.length > 0 && mark[queue.ids[0]] === turn) queue.pop();
      const before = taken;
      taken = Math.min(queue.length > 0 ? queue.values[0] : Infinity, charged === Infinity ? pool : Infinity);
      if (taken === Infinity) {
        this.gain = -Infinity;
        return 1;
      }
      if (crossings > 1) wasted += taken - before;
      while (queue.length > 0 && queue.values[0] === taken) stack[top++] = queue.pop() as number;
    }

    if (taken > 0) this.settle(count, payerCount, taken, Math.min(charged, taken), wasted);
    if (met >= 0 || (charged === Infinity && taken >= pool)) this.ended.push(t);
    if (entry >= 0) {
      state[t] = IDLE;
      this.flood(entry);
    } else if (met >= 0) {
      state[t] = WAITING;
      this.nextWaiting[t] = this.firstWaiting[met];
      this.firstWaiting[met] = t;
    } else if (charged === Infinity && taken >= pool) this.retire(t);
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
        reduced[around[i]] =
          until >= since + reduced[around[i]] ? 0 : Math.max(0, reduced[around[i]] - (until - since));
        this.freedAt[around[i]] = this.clock + until;
        if (wasted > 0 && this.guide[v] === around[i]) this.waste[v] += Math.min(wasted, until - since);
      }
    }
    for (let k = 0, due = charged; k < payerCount && due > 0; k++) {
      const paid = Math.min(due, left[payers[k]]);
      left[payers[k]] -= paid;
      due -= paid;
    }
    this.gain -= taken;
    this.clock += taken;
  }

  /** `t` has no prize left, so those that waited on it must go on by themselves. */
  private retire(t: number): void {
    const { firstWaiting, nextWaiting, state, payers: spent } = this;
    let count = 0;
    spent[count++] = t;
    while (count > 0) {
      const s = spent[--count];
      state[s] = IDLE;
      for (let w = firstWaiting[s]; w >= 0; w = nextWaiting[w]) {
        if (this.hasMore(w)) this.activate(w);
        else spent[count++] = w;
      }
      firstWaiting[s] = -1;
    }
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
