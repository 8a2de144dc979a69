// A plan on the skeleton that can be edited in place. It keeps its own gain, and can undo a move.
import { ints } from '../../../arrays.ts';
import type { Prizes } from '../fold/price-folds.ts';
import type { PricedPlan } from '../plan/grow-priced-plan.ts';
import { type Links, OUTSIDE, TOP } from '../state/links.ts';

export class PlanTree {
  readonly links: Links;
  readonly toll: Float64Array;
  /** The skeleton's required nodes, and the top of the plan. */
  readonly fixed: Uint8Array;
  /** As in `Hung`. During a move, each subtree that has been cut off has a `TOP` too. */
  readonly arc: Int32Array;
  readonly children: Int32Array;
  /** What the plan gains by holding a node: its prize, and the bonuses that no neighbour earns already. */
  readonly worth: Float64Array;
  gain = 0;
  private readonly bonus: Float64Array | undefined;
  /** Pairs of a node and the arc that it had, for each change since the last move ended. */
  private readonly log: number[] = [];
  private logged = 0;

  constructor({ skeleton, prize, toll }: Prizes, { tree }: PricedPlan) {
    const { size, edges, ends } = skeleton.links;
    const bonus = prize.subarray(size);
    this.links = skeleton.links;
    this.toll = toll;
    this.fixed = skeleton.required.slice();
    this.fixed[tree.order[0]] = 1;
    this.arc = ints(size).fill(OUTSIDE);
    this.children = ints(size);
    this.worth = prize.slice(0, size);
    this.bonus = bonus.some((own) => own > 0) ? bonus : undefined;
    for (let h = 0; h < 2 * edges; h++) this.worth[ends[h]] += bonus[h >> 1];
    for (let i = 0; i < tree.count; i++) this.apply(tree.order[i], tree.arc[tree.order[i]]);
  }

  parentOf(v: number): number {
    return this.links.ends[this.arc[v] ^ 1];
  }

  /** Gives `v` a new arc from its parent, or `TOP`, or `OUTSIDE`. */
  set(v: number, arc: number): void {
    this.log[this.logged++] = v;
    this.log[this.logged++] = this.arc[v];
    this.apply(v, arc);
  }

  /** Ends a move: keeps it if the gain is at least `least`, and else undoes it. */
  endMove(least: number): void {
    const { log } = this;
    if (this.gain < least) for (let i = this.logged - 2; i >= 0; i -= 2) this.apply(log[i], log[i + 1]);
    this.logged = 0;
  }

  /** Hangs a subtree that was cut off by an arc into any of its nodes. The way from there to its top turns round. */
  hangBy(arc: number): void {
    for (let h = arc; ; ) {
      const v = this.links.ends[h];
      const old = this.arc[v];
      this.set(v, h);
      if (old < 0) return;
      h = old ^ 1;
    }
  }

  /** From `leaf` upwards, drops each leaf that does not pay for its edge. */
  trimUp(leaf: number): void {
    const { arc, children, fixed, worth, toll } = this;
    for (let v = leaf; arc[v] >= 0 && children[v] === 0 && !fixed[v] && worth[v] <= toll[arc[v] >> 1]; ) {
      const above = this.parentOf(v);
      this.set(v, OUTSIDE);
      v = above;
    }
  }

  /** Likewise from the top of a subtree that was cut off. Returns the top that is left. */
  trimDown(top: number): number {
    const { ends, first, around } = this.links;
    const { arc, children, fixed, worth, toll } = this;
    let v = top;
    while (children[v] === 1 && !fixed[v]) {
      let i = first[v];
      while (arc[ends[around[i] ^ 1]] !== (around[i] ^ 1)) i++;
      if (worth[v] > toll[around[i] >> 1]) break;
      this.set(ends[around[i] ^ 1], TOP);
      this.set(v, OUTSIDE);
      v = ends[around[i] ^ 1];
    }
    return v;
  }

  private apply(v: number, h: number): void {
    const { ends, first, around } = this.links;
    const { arc, children, toll, worth, bonus } = this;
    const old = arc[v];
    arc[v] = h;
    if (old >= 0) {
      children[ends[old ^ 1]]--;
      this.gain += toll[old >> 1];
    }
    if (h >= 0) {
      children[ends[h ^ 1]]++;
      this.gain -= toll[h >> 1];
    }
    const enters = +(old === OUTSIDE) - +(h === OUTSIDE);
    if (enters === 0) return;
    this.gain += enters * worth[v];
    if (bonus)
      for (let i = first[v]; i < first[v + 1]; i++) worth[ends[around[i] ^ 1]] -= enters * bonus[around[i] >> 1];
  }
}
