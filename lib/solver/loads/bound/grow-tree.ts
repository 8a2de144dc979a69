// Finds a tree of stops that comes close to the bound of the dual ascent, among the arcs that it made free.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Dual, PrizeProblem } from '../../graph/bound/ascend-dual.ts';
import { queue } from '../../graph/state/distances.ts';
import { NONE, ROOT } from '../state/graph.ts';

export interface StopTree {
  held: Uint8Array;
  /** The arc into each held stop, and into some that nearly pay. */
  into: Int32Array;
}

export function growTree(prizes: PrizeProblem, dual: Dual): StopTree {
  const tree = new Tree(prizes, dual);
  const { stopped, left } = dual;
  // A late terminal's way may pass through the sets of earlier ones, which then need no way of their own.
  for (let k = stopped.length - 1; k >= 0; k--)
    if (left[stopped[k]] > 0 || prizes.skeleton.required[stopped[k]]) tree.join(stopped[k]);
  for (let k = stopped.length - 1; k >= 0; k--) tree.join(stopped[k]);
  tree.prune();
  return tree;
}

class Tree implements StopTree {
  readonly held: Uint8Array;
  readonly into: Int32Array;
  private readonly prizes: PrizeProblem;
  private readonly dual: Dual;
  private readonly parent: Int32Array;
  /** Each stop comes after its parent, and `rank` is its index. */
  private readonly order: Int32Array;
  private readonly rank: Int32Array;
  private count = 1;
  /** More than the whole tree costs. */
  private requiredPrize = 1;
  /** By stop: the last terminal whose search saw it, plus 1, and the arc on towards that terminal. */
  private readonly seenBy: Int32Array;
  private readonly onward: Int32Array;

  constructor(prizes: PrizeProblem, dual: Dual) {
    const { size } = prizes.skeleton.links;
    this.prizes = prizes;
    this.dual = dual;
    this.held = flags(size).fill(1, ROOT, ROOT + 1);
    this.into = ints(size).fill(NONE);
    [this.parent, this.order, this.rank] = [ints(size), ints(size), ints(size)];
    [this.seenBy, this.onward] = [ints(size), ints(size)];
  }

  /** Grows the terminal's set again, in the order that the ascent did, until it meets the tree. */
  join(terminal: number): void {
    const { held, seenBy, onward } = this;
    const { size, ends } = this.prizes.skeleton.links;
    const u = terminal < size ? terminal : ends[2 * (terminal - size)];
    const v = terminal < size ? terminal : ends[2 * (terminal - size) + 1];
    if (held[u] || held[v] || !(this.dual.reached[u] || this.dual.reached[v])) return;
    queue.clear();
    this.visit(u, NONE, terminal);
    if (v !== u) this.visit(v, NONE, terminal);
    let arc = queue.pop() as number;
    for (; !held[ends[arc ^ 1]]; arc = queue.pop() as number)
      if (seenBy[ends[arc ^ 1]] !== terminal + 1) this.visit(ends[arc ^ 1], arc, terminal);
    for (; arc !== NONE; arc = onward[ends[arc]]) {
      const stop = ends[arc];
      held[stop] = 1;
      this.into[stop] = arc;
      this.parent[stop] = ends[arc ^ 1];
      this.rank[stop] = this.count;
      this.order[this.count++] = stop;
      this.requiredPrize += 2 * (Math.abs(this.prizes.toll[arc]) + Math.abs(this.prizes.prize[stop]));
    }
  }

  private visit(v: number, onward: number, terminal: number): void {
    const { ends, first, around } = this.prizes.skeleton.links;
    const { reduced, reached, loweredAt } = this.dual;
    this.seenBy[v] = terminal + 1;
    this.onward[v] = onward;
    for (let i = first[v]; i < first[v + 1]; i++) {
      const arc = around[i];
      const u = ends[arc ^ 1];
      if (reduced[arc] === 0 && reached[u] && this.seenBy[u] !== terminal + 1) queue.push(arc, loweredAt[arc]);
    }
  }

  /** Drops each subtree that loses. A bonus counts for a subtree only if no stop outside it would earn it. */
  prune(): void {
    const { held, into, parent, order, rank, requiredPrize } = this;
    const { skeleton, prize, toll } = this.prizes;
    const { size, edges, ends, first, around } = skeleton.links;
    const worth = (t: number): number => (skeleton.required[t] ? requiredPrize : prize[t]);
    const [gain, earner] = [floats(size), ints(edges)];
    for (let e = 0; e < edges; e++) {
      if (worth(size + e) === 0) continue;
      let u = ends[2 * e + held[ends[2 * e + 1]]];
      let v = held[ends[2 * e]] ? ends[2 * e] : u;
      while (u !== v) {
        if (rank[u] > rank[v]) u = parent[u];
        else v = parent[v];
      }
      earner[e] = u;
      gain[u] += worth(size + e);
    }
    const [firstChild, sibling, waiting] = [ints(size), ints(size), ints(size)];
    for (let k = this.count - 1; k > 0; k--) {
      const top = order[k];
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
        // The bonuses that the subtree shared now depend on their other ends.
        for (let i = first[v]; i < first[v + 1]; i++) {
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
}
