// The best plan so far, and what a better one must reach. It turns a bound on gains into a bound on scores.
import { sumOfPositive } from '../../amounts.ts';
import { type Amounts, type Goal, scoreOf } from '../../goal.ts';
import { costAt } from '../load-network.ts';
import { type Graph, ROOT } from './graph.ts';
import type { Layout } from './layout.ts';
import { mostValue } from './most-value.ts';

/** Costs are fractions, so a plan may pass the budget by this share of it. */
const OVERRUN = 1e-12;
/** A bound this close to a score proves it. */
const PROOF = 1e-9;
/** Covers the roundings in a bound, as a share of the sums that it is made from. */
const ROUNDING = 1e-12;
/** How far a price may lie from the value of everything over its cost, as a factor. */
const PRICE_RANGE = 1e7;
const TELLING_RANGE = 5;

/** At a price, a plan's gain is its value less the price times its cost. */
export class Aim {
  best: Layout | undefined;
  score = -Infinity;
  readonly goal: Goal;
  readonly gap: number;
  /** The graph's required nodes, and those without which the target is out of reach. */
  readonly required: Uint8Array;
  private readonly lowestPrice: number;
  private readonly highestPrice: number;
  /** A price to start from, when nothing better is known. */
  readonly evenPrice: number;
  /** No plan scores more. */
  readonly ceiling: number;
  /** No plan that meets the goal scores less. */
  private readonly floor: number;
  /** The budget, or the most that a plan can cost if that is less. */
  private readonly room: number;
  /** Scores that differ by less than this cannot be told apart. */
  private readonly noise: number;
  /** No plan that was passed over scores more. */
  private conceded = -Infinity;

  constructor(graph: Graph, goal: Goal, gap: number) {
    const value = sumOfPositive(graph.value) + sumOfPositive(graph.edgeValue);
    const upkeep = graph.edgeValue.reduce((sum, earned) => sum - Math.min(0, earned), 0);
    let cost = sumOfPositive(graph.nodeCost);
    for (let e = 0; e < graph.links.edges; e++)
      cost += costAt(graph, e, Math.min(graph.capacity[e], graph.beyond[ROOT]));
    this.goal = { ...goal, budget: goal.budget * (1 + OVERRUN) };
    this.gap = gap;
    this.room = Math.min(this.goal.budget, cost * (1 + OVERRUN));
    this.required = graph.required.slice();
    const spare = goal.kind === 'target' ? value - goal.target : Infinity;
    for (let v = 0; v < graph.links.size; v++) if (graph.value[v] > Math.max(0, spare)) this.required[v] = 1;
    const most = mostValue(graph, this.required) * (1 + ROUNDING);
    this.floor = goal.kind === 'value' ? 0 : -this.room - upkeep;
    this.noise = goal.kind === 'value' ? 0 : ROUNDING * (goal.kind === 'profit' ? value : 0) + Number.MIN_VALUE;
    this.ceiling = goal.kind !== 'target' ? most : most < goal.target ? -Infinity : 0;
    this.evenPrice = goal.kind === 'profit' ? 1 : (value || 1) / (cost || 1);
    this.lowestPrice = goal.kind === 'profit' ? 1 : this.evenPrice / PRICE_RANGE;
    this.highestPrice = goal.kind === 'profit' && goal.budget >= cost ? 1 : this.evenPrice * PRICE_RANGE;
  }

  scoreOf(layout: Layout): number {
    return layout.overload > 0 ? -Infinity : scoreOf(this.goal, layout);
  }

  /** Keeps a copy of the plan if it is the best so far. It must hold the required nodes. */
  offer(layout: Layout): void {
    const score = this.scoreOf(layout);
    if (score === -Infinity || score < this.score) return;
    if (this.best && score === this.score && layout.cost >= this.best.cost) return;
    const plan = layout.copy();
    plan.dropWorthlessEnds();
    this.best = plan;
    this.score = this.scoreOf(plan);
  }

  /** The nearest price that can matter. */
  allowedPrice(price: number): number {
    return Math.min(this.highestPrice, Math.max(this.lowestPrice, price));
  }

  /** What a plan's value is worth as a cost. A price at the end of its range says little, so it counts as nearer. */
  asCost({ value, price }: { value: number; price: number }): number {
    const { evenPrice } = this;
    return (
      Math.max(Math.abs(value), 1) /
      Math.min(evenPrice * TELLING_RANGE, Math.max(evenPrice / TELLING_RANGE ** 3, price))
    );
  }

  /** How far a plan is past the budget, or past the target. Above 0 calls for a higher price. */
  excess({ value, cost }: Amounts): number {
    return this.goal.kind === 'target' ? value - this.goal.target + 0.5 : cost - this.room;
  }

  /** No plan of at most this gain scores more. */
  boundAt(price: number, gain: number): number {
    const { goal, room } = this;
    if (gain === -Infinity) return gain;
    if (goal.kind === 'target') return (gain - goal.target + ROUNDING * (Math.abs(gain) + goal.target)) / price;
    const refund = (goal.kind === 'profit' ? price - 1 : price) * room;
    return gain + refund + ROUNDING * (Math.abs(gain) + refund);
  }

  /** A bound must be at least this to be worth a search. */
  get wanted(): number {
    const { score } = this;
    if (!this.best) return this.floor - PROOF * Math.abs(this.floor);
    // The gap is shaded, so that it still holds when a caller works it out in decimals.
    const margin = Math.max(PROOF, this.gap * (1 - 1e-6)) * Math.abs(score);
    return this.goal.kind === 'value' ? Math.floor(score + margin) + 1 : score + Math.max(margin, this.noise);
  }

  /** Whether plans under this bound can be passed over. If so, they are taken to be. */
  closes(bound: number): boolean {
    if (bound >= this.wanted) return false;
    if (this.best) this.conceded = Math.max(this.conceded, bound);
    return true;
  }

  /** The bound on all plans, given one on those that are still to be searched, and perhaps one from before. */
  boundWith(open: number, known = Infinity): number {
    const { score } = this;
    const most = Math.min(known, Math.max(this.conceded, open));
    const bound = this.goal.kind === 'value' ? Math.floor(most) : most;
    return this.best && bound <= score + Math.max(PROOF * Math.abs(score), this.noise) ? score : bound;
  }
}
