// Finds a tree of stops that comes close to the bound of the dual ascent, among the arcs that it made free.
import { flags, floats, ints } from '../../../arrays.ts';
import { queue } from '../../graph/state/distances.ts';
import { NONE, ROOT } from '../state/graph.ts';
import { P } from '../tune.ts';
import type { Dual, Prizes } from './ascend-dual.ts';

export interface StopTree {
  held: Uint8Array;
  /** The arc into each stop that free arcs reach, held or not. */
  into: Int32Array;
}

export function growTree(prizes: Prizes, dual: Dual): StopTree {
  const tree = new Tree(prizes);
  tree.spanFreeArcs(dual);
  if (P.pre ?? 1) tree.prune(false);
  tree.prune(true);
  for (let k = 0; k < (P.rehang ?? 2) && tree.rehang(); k++) tree.prune(true);
  return tree;
}

class Tree implements StopTree {
  readonly held: Uint8Array;
  readonly into: Int32Array;
  private readonly prizes: Prizes;
  private readonly parent: Int32Array;
  /** Each stop comes after its parent, and `rank` is its index. */
  private readonly order: Int32Array;
  private readonly rank: Int32Array;
  private count = 0;
  /** The prize of what is required: more than any tree costs. */
  private mostToll = 1;

  constructor(prizes: Prizes) {
    const { size } = prizes.skeleton.links;
    this.prizes = prizes;
    this.held = flags(size);
    this.into = ints(size).fill(NONE);
    [this.parent, this.order, this.rank] = [ints(size), ints(size), ints(size)];
  }

  spanFreeArcs({ reduced, freedAt, reached, ended, left }: Dual): void {
    const { held, into, parent, order, rank } = this;
    const { skeleton, toll, prize } = this.prizes;
    const { size, ends, first, around } = skeleton.links;
    const [onward, seenIn] = [ints(size), ints(size)];
    let turn = 0;
    held[ROOT] = 1;
    this.count = 1;
    for (let pass = 0; pass < 2; pass++)
    for (let k = ended.length - 1; k >= 0; k--) {
      const t = ended[k];
      if (pass === 0 && left[t] === 0 && !skeleton.required[t]) continue;
      const a = t < size ? t : ends[2 * (t - size)];
      const b = t < size ? t : ends[2 * (t - size) + 1];
      if (held[a] || held[b] || !(reached[a] || reached[b])) continue;
      turn++;
      queue.clear();
      const visit = (v: number, arc: number, d: number): void => {
        seenIn[v] = turn;
        onward[v] = arc;
        for (let i = first[v]; i < first[v + 1]; i++) {
          const h = around[i];
          if (reduced[h] === 0 && reached[ends[h ^ 1]] && seenIn[ends[h ^ 1]] !== turn) queue.push(h, P.key ? d + Math.max(0, toll[h] - (P.key - 1) * prize[v]) : freedAt[h]);
        }
      };
      visit(a, NONE, 0);
      if (b !== a) visit(b, NONE, 0);
      for (;;) {
        const d = queue.values[0];
        let arc = queue.pop() as number;
        const u = ends[arc ^ 1];
        if (!held[u]) {
          if (seenIn[u] !== turn) visit(u, arc, d);
          continue;
        }
        for (; arc !== NONE; arc = onward[ends[arc]]) {
          const v = ends[arc];
          held[v] = 1;
          into[v] = arc;
          parent[v] = ends[arc ^ 1];
          rank[v] = this.count;
          order[this.count++] = v;
          this.mostToll += 2 * (Math.abs(toll[arc]) + Math.abs(prize[v]));
        }
        break;
      }
    }
  }

  /** Drops each subtree that loses. A bonus counts for a subtree only if no stop outside it would earn it. */
  prune(isExact: boolean): void {
    const { held, into, parent, order, rank, mostToll } = this;
    const { skeleton, prize, toll } = this.prizes;
    const { size, edges, ends, first, around } = skeleton.links;
    const worth = (t: number): number => (skeleton.required[t] ? mostToll : prize[t]);
    const [gain, earner] = [floats(size), ints(edges)];
    for (let e = 0; e < edges; e++) {
      let u = ends[2 * e];
      let v = ends[2 * e + 1];
      if (worth(size + e) === 0) continue;
      if (held[u] && held[v]) {
        if (!isExact) u = rank[u] < rank[v] ? u : v;
        else while (u !== v) rank[u] > rank[v] ? (u = parent[u]) : (v = parent[v]);
      } else if (held[v]) u = v;
      earner[e] = u;
      gain[u] += worth(size + e);
    }
    const [firstChild, sibling, waiting] = [ints(size), ints(size), ints(size)];
    for (let k = this.count - 1; k > 0; k--) {
      const top = order[k];
      if (!held[top]) continue;
      gain[top] += worth(top) - toll[into[top]];
      if (gain[top] > 0) {
        gain[parent[top]] += gain[top];
        sibling[top] = firstChild[parent[top]];
        firstChild[parent[top]] = top;
        continue;
      }
      waiting[0] = top;
      for (let count = 1; count > 0; ) {
        const v = waiting[--count];
        held[v] = 0;
        for (let w = firstChild[v]; w !== ROOT; w = sibling[w]) waiting[count++] = w;
        for (let i = first[v]; i < first[v + 1] && isExact; i++) {
          const e = around[i] >> 1;
          let other = ends[around[i] ^ 1];
          if (!held[other] || worth(size + e) === 0 || rank[earner[e]] >= k) continue;
          while (rank[other] > k) other = parent[other];
          gain[earner[e]] -= worth(size + e);
          gain[other] += worth(size + e);
          earner[e] = other;
        }
      }
    }
  }

  /** Feeds stops from other neighbours, where that is cheaper or spares a way that leads nowhere else. */
  rehang(): boolean {
    const { held, into, parent, order, rank } = this;
    const { skeleton, prize, toll } = this.prizes;
    const { size, ends, first, around } = skeleton.links;
    const children = ints(size);
    let moves = 0;
    for (let v = 1; v < size; v++) children[parent[v]] += held[v];
    for (let k = this.count - 1; k > 0; k--) {
      const v = order[k];
      if (!held[v]) continue;
      // The way above that serves only this stop, as far as it saves most to drop it.
      let saving = toll[into[v]];
      let top = v;
      for (let u = parent[v], below = v, sum = saving; u !== ROOT && children[u] === 1 && !skeleton.required[u]; u = parent[u]) {
        sum += toll[into[u]] - prize[u];
        for (let i = first[u]; i < first[u + 1]; i++) {
          const other = ends[around[i] ^ 1];
          if (held[other] && (other !== below || below === v)) continue;
          sum -= skeleton.required[size + (around[i] >> 1)] ? Infinity : prize[size + (around[i] >> 1)];
        }
        if (sum > saving) [saving, top] = [sum, u];
        below = u;
      }
      let best = NONE;
      for (let i = first[v]; i < first[v + 1]; i++) {
        const arc = around[i];
        let u = ends[arc ^ 1];
        if (!held[u] || toll[arc] >= saving || arc === into[v]) continue;
        while (u !== ROOT && u !== top) u = parent[u];
        if (u === ROOT) [best, saving] = [arc, toll[arc]];
      }
      if (best === NONE) continue;
      children[parent[top]]--;
      for (let u = v; u !== top; held[u] = 0) u = parent[u];
      into[v] = best;
      parent[v] = ends[best ^ 1];
      children[parent[v]]++;
      moves++;
    }
    if (moves === 0) return false;
    // Puts each stop after its parent again.
    const [before, path] = [order.slice(0, this.count), ints(size)];
    rank.fill(0);
    this.count = 1;
    for (const stop of before) {
      let length = 0;
      for (let v = stop; v !== ROOT && rank[v] === 0; v = parent[v]) path[length++] = v;
      while (length > 0) {
        rank[path[--length]] = this.count;
        order[this.count++] = path[length];
      }
    }
    return true;
  }
}
