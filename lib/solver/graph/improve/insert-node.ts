// Adds a node to a plan, and lets its edges take the place of dearer key paths.
import { ints } from '../../../arrays.ts';
import { OUTSIDE, TOP } from '../state/links.ts';
import type { PlanTree } from './plan-tree.ts';

/** A loop is not followed for more steps than this on either side. */
const LONGEST_CLIMB = 100;

export class Inserter {
  /** Edges and nodes looked at. The caller may reset it. */
  work = 0;
  private readonly tree: PlanTree;
  private readonly mark: Int32Array;
  private turn = 0;
  /** The greatest saving found on the loop at hand, and the node below the edge to cut for it. */
  private saving = 0;
  private cut = -1;

  constructor(tree: PlanTree) {
    this.tree = tree;
    this.mark = ints(tree.links.size);
  }

  /** `v` is outside the plan. The move is kept if it leaves a gain of at least `least`. */
  insert(v: number, least: number): void {
    const { tree } = this;
    const { arc, toll, worth } = tree;
    const { ends, first, around } = tree.links;
    let cheapest = -1;
    let ways = 0;
    this.work += first[v + 1] - first[v];
    for (let i = first[v]; i < first[v + 1]; i++) {
      if (arc[ends[around[i] ^ 1]] === OUTSIDE) continue;
      if (ways++ === 0 || toll[around[i] >> 1] < toll[cheapest >> 1]) cheapest = around[i];
    }
    if (ways === 0 || (ways === 1 && tree.gain + worth[v] - toll[cheapest >> 1] < least)) return;
    tree.set(v, cheapest);
    for (let i = first[v]; i < first[v + 1]; i++) {
      const h = around[i];
      if (h !== cheapest && arc[v] !== OUTSIDE && arc[ends[h ^ 1]] !== OUTSIDE) this.closeLoop(h);
    }
    tree.endMove(least);
  }

  /** Builds the edge of `h`, between two nodes of the plan, if a key path on the loop that it closes costs as much. */
  private closeLoop(h: number): void {
    const { tree } = this;
    const { ends } = tree.links;
    const fork = this.commonAncestor(ends[h], ends[h ^ 1]);
    if (fork < 0) return;
    this.saving = tree.toll[h >> 1];
    this.cut = -1;
    this.findDearest(ends[h], fork);
    const onOwnSide = this.cut;
    this.findDearest(ends[h ^ 1], fork);
    const { cut } = this;
    if (cut < 0) return;
    const above = tree.parentOf(cut);
    tree.set(cut, TOP);
    tree.hangBy(cut === onOwnSide ? h : h ^ 1);
    tree.trimUp(cut);
    tree.trimUp(above);
  }

  /** -1 if it is too far up. */
  private commonAncestor(a: number, b: number): number {
    const { mark } = this;
    const { arc, links } = this.tree;
    const turn = ++this.turn;
    mark[a] = mark[b] = turn;
    for (let step = 0, u = a, v = b; step < 2 * LONGEST_CLIMB; step++) {
      const other = v;
      v = u;
      u = other;
      if (arc[v] < 0) continue;
      v = links.ends[arc[v] ^ 1];
      this.work++;
      if (mark[v] === turn) return v;
      mark[v] = turn;
    }
    return -1;
  }

  /** Looks on the way up from `start` for the run of edges whose loss saves most, less the worth of the nodes within. */
  private findDearest(start: number, fork: number): void {
    const { arc, children, fixed, worth, toll, links } = this.tree;
    for (let v = start, run = 0; v !== fork; v = links.ends[arc[v] ^ 1]) {
      const onlyLeadsOn = v !== start && children[v] === 1 && !fixed[v];
      run = toll[arc[v] >> 1] + (onlyLeadsOn && run > worth[v] ? run - worth[v] : 0);
      if (run < this.saving) continue;
      this.saving = run;
      this.cut = v;
    }
  }
}
