// Several sources: every plan lies in a spanning tree, or uses one of the few edges that this tree cuts.
import { Exhausted } from '../../meter.ts';
import { netOfCosts, simplify } from '../simplify.ts';
import { Branch } from '../split/split-branch.ts';
import type { Search, Task } from '../state/search.ts';
import { treeBytes } from '../state/tree.ts';
import { type Hung, hang } from './hang-skeleton.ts';
import { boundOf, type Linked, type PricedSkeleton, priceSkeleton, setWeights } from './price-skeleton.ts';
import { endsOf, loopAgainst, span, upperEnd } from './span-skeleton.ts';
import type { Decision } from './weigh-skeleton.ts';

/** A loose bound rules out few of the cut edges. So the search gives up after pricing this many sets of plans. */
const MOST_PRICINGS = 16;
/** A tree that can only tie with the best plan is searched while all the trees so far hold fewer nodes than this. */
const TIE_NODES = 2000;
/** A task is split by the node of its loop that a plan lacks, if the bound leaves at most this many of the parts. */
const MOST_LACKING = 2;
/** Each of a task's children takes a pass over the skeleton. They may take this long, in passes over the forest. */
export const MOST_PASSES = 50;

export interface Cutting extends Linked {
  pricings: number;
  /** The spanning trees so far. A plan's `start` is the index of its own. */
  trees: Uint8Array[];
  /** The first of them, in which the best plan most often lies. */
  first: Hung | undefined;
}

/** The plans that keep to some decisions. */
export class Cuts implements Task {
  bound: number;
  private readonly cutting: Cutting;
  private readonly price: number;
  private readonly decisions: Decision | undefined;
  /** If given, only the plans that lack one of these nodes matter. */
  private lacking: number[] | undefined;
  private priced: PricedSkeleton | undefined;

  constructor(cutting: Cutting, bound: number, price: number, decisions?: Decision) {
    this.bound = bound;
    this.cutting = cutting;
    this.price = price;
    this.decisions = decisions;
  }

  run(search: Search): void {
    const { cutting, decisions, lacking } = this;
    const { skeleton, trees } = cutting;
    const count = skeleton.parent.length;
    if (decisions) search.meter.spend(count);
    if (this.bound <= search.incumbent.score && trees.length * count > TIE_NODES) return;
    if (lacking && lacking.length * skeleton.size <= MOST_PASSES * count) {
      const tasks = this.firstOf(search, 'node', lacking, false);
      if (tasks.length <= MOST_LACKING) {
        for (const task of tasks) search.push(task);
        return;
      }
    }
    if (skeleton.loops > 0) {
      if (cutting.pricings++ === MOST_PRICINGS) throw new Exhausted();
      this.priced = priceSkeleton(search, cutting, decisions, this.price);
      if (!this.priced) return;
      this.bound = Math.min(this.bound, this.priced.bound);
    }
    this.searchTree(search);
  }

  private searchTree(search: Search): void {
    const { cutting, decisions } = this;
    const { skeleton, trees } = cutting;
    const spans = span(cutting, decisions, this.priced);
    const hung = hang(skeleton, spans);
    cutting.first ??= hung;
    const cuts: number[] = [];
    for (let edge = 1; edge < spans.length; edge++) if (!spans[edge] && isReached(edge)) cuts.push(edge);
    for (const task of this.firstOf(search, 'edge', cuts, true)) {
      task.lacking = loopAgainst(skeleton, hung, (task.decisions as Decision).index);
      search.push(task);
    }

    const required = [...skeleton.required];
    for (let decision = decisions; decision; decision = decision.earlier)
      if (decision.held)
        required.push(...(decision.on === 'node' ? [decision.index] : endsOf(skeleton, decision.index)));
    const simple = simplify(
      hung,
      required.map((v) => hung.place[v]),
    );
    const tree = search.charge ? netOfCosts(simple) : simple;
    tree.edge[0] = trees.push(spans) - 1;
    const bytes = decisions ? treeBytes(tree) : 0;
    search.meter.reserve(bytes);
    Branch.of(tree, this.bound, bytes).run(search);

    function isReached(edge: number): boolean {
      const upper = upperEnd(skeleton, edge);
      return upper === 0 || (upper > 0 && hung.parent[hung.place[upper]] >= 0);
    }
  }

  /** Parts the plans that hold, or lack, one of `indexes` by the first such, and returns the parts not ruled out. */
  private firstOf(search: Search, on: Decision['on'], indexes: number[], held: boolean): Cuts[] {
    if (indexes.length === 0) return [];
    const { cutting } = this;
    const { price } = this.priced ?? { price: this.price };
    const error = setWeights(search, cutting, price);
    const tasks: Cuts[] = [];
    let earlier = this.decisions;
    for (const index of indexes) {
      const decisions = { on, index, held, earlier };
      const gain = cutting.weights.weigh(decisions);
      // What the decisions exclude already needs no decision of its own.
      if (gain === -Infinity) continue;
      const bound = Math.min(this.bound, boundOf(search, cutting, price, gain + error));
      if (bound > -Infinity) tasks.push(new Cuts(cutting, bound, price, decisions));
      earlier = { on, index, held: !held, earlier };
    }
    return tasks;
  }
}
