// When the bound will not close, part of the work goes to the plan. The share is counted in work, and not in time.
import { flags, floats } from '../../../arrays.ts';
import { priceBudget } from '../bound/price-budget.ts';
import { orderFolds } from '../fold/order-folds.ts';
import { type Prizes, priceFolds, prizesOf, unfold } from '../fold/price-folds.ts';
import { fitBudget } from '../plan/fit-budget.ts';
import { growPlan, type PricedPlan } from '../plan/grow-priced-plan.ts';
import { liftPlan } from '../plan/lift-plan.ts';
import { joinNearest } from '../plan/span-graph.ts';
import { type Part, totalsOf } from '../state/part.ts';
import type { Branch, Search } from '../state/search.ts';
import { anneal } from './anneal.ts';

/** The first look at the gap waits for this much work and so many branches. Most towns are proven by then. */
const FIRST_LOOK = { work: 1e6, branches: 4 };
/** Between two looks, the work on the bound grows by this factor. */
const GROWTH = 1.5;
/** The bound counts as closing, and the plan gets no turn, if the gap has fallen to this share since the last look. */
const CLOSING = 0.7;
/** A gap of more than this share of the bound is wide. The plan is then likely to be weak. */
const WIDE_GAP = 0.02;
/** The work of annealing, as a multiple of that on the bound since the last look. It doubles if it helps, or halves. */
const SHARES = { first: 1 / 8, firstIfWide: 2, least: 1 / 16, most: 8 };
/** Annealing is left out if its work would come to less than this for each edge, as it could not cool slowly enough. */
const LEAST_ANNEALING = 30;
/** It takes the next of these heats whenever it has failed. */
const HEATS = [0.2, 0.12, 0.3];

export class Improver {
  private readonly search: Search;
  private readonly network: Part;
  private readonly first: Branch;
  private branches = 0;
  private ownWork = 0;
  /** The work on the bound, and the gap, at the last look. */
  private last: { work: number; gap: number } | undefined;
  private share: number | undefined;
  private failures = 0;

  /** `first` is the branch that holds every plan. */
  constructor(search: Search, network: Part, first: Branch) {
    this.search = search;
    this.network = network;
    this.first = first;
  }

  /** Call between branches, with the highest bound of those that wait. */
  runIfDue(bound: number): void {
    const { aim, meter } = this.search;
    const work = meter.work - this.ownWork;
    const last = this.last ?? { work: 0, gap: this.first.bound - aim.score };
    if (++this.branches < FIRST_LOOK.branches || work < Math.max(FIRST_LOOK.work, GROWTH * last.work)) return;
    const gap = bound - aim.score;
    if (bound >= aim.wanted && gap >= CLOSING * last.gap) {
      this.share ??= gap > WIDE_GAP * Math.abs(bound) ? SHARES.firstIfWide : SHARES.first;
      this.takeTurn(this.share, work - last.work);
    }
    this.last = { work, gap: bound - aim.score };
    this.ownWork = meter.work - work;
  }

  /** Anneals the best plan, and then prices the whole network anew with the result as a guide. */
  private takeTurn(share: number, boundWork: number): void {
    const { search, first } = this;
    const { aim, meter } = search;
    const { part } = first;
    meter.spend(4 * part.links.edges);
    const folds = orderFolds(part);
    const gains = priceFolds(folds, first.price, totalsOf(part));
    const prizes = prizesOf(folds, gains);
    let plan = this.bestOn(prizes);
    if (!plan) return;
    const work = share * boundWork;
    if (work >= LEAST_ANNEALING * prizes.toll.length) {
      const { score, cheapest } = aim;
      plan = anneal(prizes, plan, { work, heat: HEATS[this.failures % HEATS.length] }, meter);
      const choice = unfold(folds, gains, plan.tree);
      aim.offer(part, choice);
      fitBudget(search, part, [choice], part.cost);
      const hasHelped = aim.best ? aim.score > score : aim.cheapest < cheapest;
      if (!hasHelped) this.failures++;
      this.share = hasHelped ? Math.min(SHARES.most, 2 * share) : Math.max(SHARES.least, share / 2);
    }
    const { under, over } = priceBudget(search, { ...first }, folds, plan);
    fitBudget(search, part, [under?.plan, over?.plan], part.cost);
  }

  /** The best plan so far, as nearly as the skeleton can hold it. Without one, a way to join the required nodes. */
  private bestOn(prizes: Prizes): PricedPlan | undefined {
    const { best } = this.search.aim;
    const { skeleton, prize, toll } = prizes;
    const { size, edges, ends } = skeleton.links;
    const held = flags(this.network.links.size);
    if (best) for (const v of liftPlan(this.network, best).nodes) held[v] = 1;
    const wanted = skeleton.required.slice();
    for (let v = 0; v < size; v++) wanted[v] |= held[this.first.part.place[skeleton.node[v]]];
    const top = skeleton.root < 0 ? wanted.indexOf(1) : skeleton.root;
    if (top < 0) return undefined;
    const arcLength = floats(2 * edges);
    for (let h = 0; h < 2 * edges; h++) if (!wanted[ends[h]]) arcLength[h] = Math.max(0, toll[h >> 1] - prize[ends[h]]);
    return growPlan(prizes, joinNearest(skeleton.links, arcLength, wanted, top), top);
  }
}
