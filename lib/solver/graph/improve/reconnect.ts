// Takes a key path or a node out of a plan, and joins what that cuts off by the shortest other way.
import { floats, ints } from '../../../arrays.ts';
import { queue } from '../state/distances.ts';
import { OUTSIDE, TOP } from '../state/links.ts';
import type { PlanTree } from './plan-tree.ts';

/** A new way starts from one of this many nodes, those nearest to the top of the subtree. */
const MOST_STARTS = 24;
/** It is sought through no more nodes outside the plan than this. */
const MOST_PASSED = 64;

/** Each move is kept if it leaves a gain of at least `least`. */
export class Reconnector {
  /** Edges and nodes looked at. The caller may reset it. */
  work = 0;
  private readonly tree: PlanTree;
  /** `turn` at the nodes known to be in the subtree at hand or to have a distance, and `-turn` at the plan's others. */
  private readonly mark: Int32Array;
  private readonly distance: Float64Array;
  /** For a node outside the plan: its arc towards the subtree. */
  private readonly back: Int32Array;
  private readonly starts = ints(MOST_STARTS);
  private readonly tops: number[] = [];
  private turn = 0;
  private barredNode = -1;
  private barredEdge = -1;
  /** The shortest way so far: its length, and its first arc, which leads out of the rest of the plan. */
  private shortest = 0;
  private entry = -1;

  constructor(tree: PlanTree) {
    const { size } = tree.links;
    this.tree = tree;
    this.mark = ints(size);
    this.distance = floats(size);
    this.back = ints(size);
  }

  /** Exchanges the key path that holds the edge above `v`. */
  exchange(v: number, least: number): void {
    const { tree } = this;
    const above = tree.parentOf(v);
    this.barredNode = -1;
    this.barredEdge = tree.arc[v] >> 1;
    tree.set(v, TOP);
    tree.trimUp(above);
    tree.endMove(this.rejoin(tree.trimDown(v), least) ? least : Infinity);
  }

  /** Drops `v`, which is not fixed, with the key paths that meet there. */
  drop(v: number, least: number): void {
    const { tree, tops } = this;
    const { ends, first, around } = tree.links;
    const above = tree.parentOf(v);
    this.barredNode = v;
    this.barredEdge = -1;
    let count = 0;
    for (let i = first[v]; i < first[v + 1]; i++) {
      const child = ends[around[i] ^ 1];
      if (tree.arc[child] !== (around[i] ^ 1)) continue;
      tree.set(child, TOP);
      tops[count++] = tree.trimDown(child);
    }
    tree.set(v, OUTSIDE);
    tree.trimUp(above);
    this.work += first[v + 1] - first[v];
    while (count > 0 && this.rejoin(tops[count - 1], least)) count--;
    tree.endMove(count === 0 ? least : Infinity);
  }

  /** Hangs the subtree from any other part of the plan. Returns false if no way is cheap enough. */
  private rejoin(top: number, least: number): boolean {
    const { tree } = this;
    const { ends } = tree.links;
    const mayGo = tree.children[top] === 0 && !tree.fixed[top];
    this.findWay(top, Math.min(tree.gain - least, mayGo ? tree.worth[top] : Infinity));
    let h = this.entry;
    if (h < 0) {
      if (mayGo) tree.set(top, OUTSIDE);
      return mayGo;
    }
    for (; tree.arc[ends[h]] === OUTSIDE; h = this.back[ends[h]]) tree.set(ends[h], h);
    tree.hangBy(h);
    tree.trimUp(top);
    return true;
  }

  /** Dijkstra's method, from the subtree. A node on the way shortens it by its worth, but no arc counts as negative. */
  private findWay(top: number, longest: number): void {
    const { mark, distance, starts } = this;
    const { arc, links } = this.tree;
    const { ends, first, around } = links;
    const turn = ++this.turn;
    let count = 0;
    let isWhole = true;
    starts[count++] = top;
    mark[top] = turn;
    for (let k = 0; k < count && isWhole; k++) {
      const v = starts[k];
      for (let i = first[v], left = this.tree.children[v]; left > 0; i++) {
        const w = ends[around[i] ^ 1];
        if (arc[w] !== (around[i] ^ 1)) continue;
        left--;
        mark[w] = turn;
        if (count < MOST_STARTS) starts[count++] = w;
        else isWhole = false;
      }
    }

    this.shortest = longest;
    this.entry = -1;
    queue.clear();
    for (let k = 0; k < count; k++) this.leave(starts[k], 0, isWhole);
    for (let passed = 0; passed < MOST_PASSED && queue.length > 0 && queue.values[0] < this.shortest; ) {
      const here = queue.values[0];
      const v = queue.pop() as number;
      if (here > distance[v]) continue;
      this.leave(v, here, isWhole);
      passed++;
    }
  }

  /** Tries each edge of `v`, which lies at the distance `here`. `isWhole` says that all of the subtree is marked. */
  private leave(v: number, here: number, isWhole: boolean): void {
    const { mark, distance, turn } = this;
    const { arc, toll, worth, links } = this.tree;
    const { ends, first, around } = links;
    this.work += first[v + 1] - first[v];
    for (let i = first[v]; i < first[v + 1]; i++) {
      const h = around[i];
      const w = ends[h ^ 1];
      if (h >> 1 === this.barredEdge || w === this.barredNode) continue;
      if (arc[w] === OUTSIDE) {
        const there = here + Math.max(0, toll[h >> 1] - worth[w]);
        if (there >= this.shortest || (mark[w] === turn && there >= distance[w])) continue;
        mark[w] = turn;
        distance[w] = there;
        this.back[w] = h;
        queue.push(w, there);
      } else if (here + toll[h >> 1] <= this.shortest && mark[w] !== turn && (isWhole || !this.isInSubtree(w))) {
        this.shortest = here + toll[h >> 1];
        this.entry = h;
      }
    }
  }

  private isInSubtree(node: number): boolean {
    const { mark, turn } = this;
    const { arc, links } = this.tree;
    let known = node;
    while (Math.abs(mark[known]) !== turn && arc[known] >= 0) known = links.ends[arc[known] ^ 1];
    const verdict = mark[known] === turn ? turn : -turn;
    for (let v = node; v !== known; v = links.ends[arc[v] ^ 1]) {
      mark[v] = verdict;
      this.work++;
    }
    return verdict > 0;
  }
}
