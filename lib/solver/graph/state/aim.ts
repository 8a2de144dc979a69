// The best plan so far, and what a better one must reach. Only this file knows how the three goals differ.
import { commonDivisor } from '../../amounts.ts';
import { type Amounts, type Goal, scoreOf } from '../../goal.ts';
import { type Choice, type Origin, type Part, totalsOf } from './part.ts';

/** A plan, with the way back from its part to the network. */
export interface Found extends Amounts {
  /** One of the network's nodes. */
  start: number;
  built: Uint8Array;
  origin: Origin | undefined;
}

/** Covers the few roundings between an exact gain and a bound. */
const ROUNDING = 2 ** -50;

/** At a price, a plan's gain is its value less the price times its cost. A bound on gains gives a bound on scores. */
export class Aim {
  best: Found | undefined;
  score = -Infinity;
  /** The least score that is still worth a search. */
  wanted: number;
  /** The least cost of any plan seen, within the budget or not. */
  cheapest = Infinity;
  /** Beyond these prices, the best priced plan stays the same. */
  readonly lowestPrice: number;
  readonly highestPrice: number;
  readonly goal: Goal;
  readonly gap: number;
  /** Every score is a multiple of this. */
  private readonly step: number;
  /** No plan that was passed over scores more. */
  private conceded = -Infinity;

  constructor(goal: Goal, gap: number, part: Part) {
    const totals = totalsOf(part);
    const costStep = commonDivisor(part.cost, commonDivisor(part.nodeCost, part.spent));
    const divisorWith = (known: number): number => commonDivisor(part.value, commonDivisor(part.edgeValue, known));
    const most = Math.min(goal.budget, totals.cost);
    const budget = most - (most % (costStep || 1));
    this.goal = { ...goal, budget };
    this.gap = gap;
    this.step = (goal.kind === 'target' ? costStep : divisorWith(goal.kind === 'profit' ? costStep : 0)) || 1;
    this.wanted = goal.kind === 'value' ? totals.requiredValue : -budget - totals.loss;
    this.lowestPrice = goal.kind === 'profit' ? 1 : 0.5 / (totals.cost + 1);
    this.highestPrice = goal.kind === 'profit' && most === totals.cost ? 1 : 2 * (totals.value + totals.loss) + 1;
  }

  offer({ place, origin }: Part, { value, cost, start, built }: Choice): void {
    this.consider({ value, cost, start: place[start], built, origin });
  }

  consider(plan: Found): void {
    const { best } = this;
    const score = scoreOf(this.goal, plan);
    this.cheapest = Math.min(this.cheapest, plan.cost);
    if (score === -Infinity || score < this.score) return;
    if (best && score === this.score && plan.cost >= best.cost) return;
    this.best = plan;
    this.score = score;
    // The gap is shaded, so that it still holds when a caller works it out in decimals.
    this.wanted = this.roundDown(score + Math.floor(this.gap * (1 - 1e-9) * Math.abs(score))) + this.step;
  }

  /** The most that a better plan may cost. */
  get room(): number {
    return this.goal.kind === 'target' ? Math.min(this.goal.budget, -this.score - 1) : this.goal.budget;
  }

  /** Whether a priced plan calls for a higher price. */
  isOver({ value, cost }: Amounts): boolean {
    return this.goal.kind === 'target' ? value >= this.goal.target : cost > this.goal.budget;
  }

  /** No plan of at most this gain scores more. */
  boundAt(price: number, gain: number): number {
    const { goal } = this;
    if (gain === -Infinity) return gain;
    if (goal.kind === 'target') return (gain - goal.target + ROUNDING * (Math.abs(gain) + goal.target)) / price;
    if (goal.kind === 'profit' && price === 1) return gain;
    const refund = (goal.kind === 'profit' ? price - 1 : price) * goal.budget;
    return gain + refund + ROUNDING * (Math.abs(gain) + price * goal.budget);
  }

  /** How much of `gain` a plan can lose, and still be wanted. */
  slackAt(price: number, gain: number): number {
    const excess = this.boundAt(price, gain) - this.wanted + ROUNDING * Math.abs(this.wanted);
    return (this.goal.kind === 'target' ? excess * price : excess) * (1 + ROUNDING);
  }

  /** A bound that needs no price. */
  boundOn(part: Part): number {
    const { value } = totalsOf(part);
    return scoreOf(this.goal, { value, cost: part.spent });
  }

  /** Whether plans under this bound can be passed over. If so, they are taken to be. */
  closes(bound: number): boolean {
    if (bound >= this.wanted) return false;
    // With no plan in hand, `wanted` is the least score that a plan can have.
    if (this.best) this.concede(bound);
    return true;
  }

  concede(bound: number): void {
    this.conceded = Math.max(this.conceded, bound);
  }

  /** The bound on all plans, given one on those that are still to be searched. */
  boundWith(open: number): number {
    const bound = Math.max(this.conceded, open);
    return Math.max(this.score, Number.isFinite(bound) ? this.roundDown(bound) : bound);
  }

  private roundDown(score: number): number {
    const whole = Math.floor(score);
    const rest = whole % this.step;
    return whole - (rest < 0 ? rest + this.step : rest);
  }
}
