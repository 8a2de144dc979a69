// Searches for the price that gives the tightest bound.
import type { Folds } from '../fold/order-folds.ts';
import { fitBudget } from '../plan/fit-budget.ts';
import type { PricedPlan } from '../plan/grow-priced-plan.ts';
import type { Aim } from '../state/aim.ts';
import { totalsOf } from '../state/part.ts';
import type { Branch, Search } from '../state/search.ts';
import { type Trial, tryPrice } from './try-price.ts';

export interface Pricing {
  /** The trial with the lowest bound. */
  best: Trial;
  /** The latest trials whose plans call for a lower price, and for a higher one. */
  under: Trial | undefined;
  over: Trial | undefined;
}

const MOST_TRIALS = 20;
/** On a skeleton of more edges, time may run out after any trial. So each is turned into a plan at once. */
const SLOW_TRIAL = 20_000;
/** The search ends once a better price could close no more than this share of the branch's gap. */
const NEAR_ENOUGH = 0.05;
/** Once a slow trial's plan misses the budget by less than this share, the next plans are worth a local search. */
const NEAR_MISS = 0.05;
/** The factor by which a secant step goes too far, so that it is likely to cross the budget. */
const OVERSHOOT = 1.002;

/**
 * Steps until it has one plan on either side of the budget, and then tries the price at which those two tie.
 * With a `start`, each trial's plan is merged with that one and then improved by local search.
 */
export function priceBudget(search: Search, branch: Branch, folds: Folds, start?: PricedPlan): Pricing {
  const { aim } = search;
  const totals = totalsOf(folds.part);
  // Where all value is required, only the cost matters, and every price says the same.
  const isFixed = totals.value === totals.requiredValue && aim.goal.kind === 'value';
  const isSlow = folds.skeleton.links.edges > SLOW_TRIAL;
  const allowed = (price: number): number => Math.min(aim.highestPrice, Math.max(aim.lowestPrice, price));
  const hasOnePrice = isFixed || aim.lowestPrice === aim.highestPrice;
  let price = isFixed ? 1 : allowed(branch.price);
  let { stride } = branch;
  let best: Trial | undefined;
  let under: Trial | undefined;
  let over: Trial | undefined;
  let last: Trial | undefined;
  let worse = 0;
  let isThorough = start !== undefined || (isSlow && hasOnePrice);
  for (let count = 0; count < MOST_TRIALS; count++) {
    const trial = tryPrice(search, folds, totals, { price, guide: best?.onSkeleton ?? start, isThorough });
    branch.noteGain?.(price, trial.most + trial.gains.base);
    if (best && trial.bound >= best.bound) worse++;
    else best = trial;
    branch.bound = Math.min(branch.bound, trial.bound);
    branch.price = best.price;
    if (under && over && gainAt(price, trial) <= Math.max(gainAt(price, under), gainAt(price, over))) break;
    if (aim.isOver(trial.plan)) over = trial;
    else under = trial;
    if (isSlow) fitBudget(search, folds.part, [under?.plan, over?.plan], folds.part.cost);
    if (branch.bound < aim.wanted || isFixed) break;

    let next = over ? price * stride : price / stride;
    stride *= stride;
    if (under && over) {
      next = (over.plan.value - under.plan.value) / (over.plan.cost - under.plan.cost);
      if (!(next > 0 && next < Infinity)) break;
      const lowest = aim.boundAt(next, gainAt(next, under) + best.shortfall);
      if (best.bound - lowest <= NEAR_ENOUGH * (best.bound - aim.wanted)) break;
    } else if (worse >= 2 && !aim.best) break;
    if (isSlow && last) {
      // So large a plan grows smoothly as the price falls, and a secant saves trials.
      const secant = secantPrice(aim, last, trial);
      if (secant > (over?.price ?? next) && secant < (under?.price ?? next)) next = secant;
    }
    if (allowed(next) === price) break;
    price = allowed(next);
    last = trial;
    isThorough ||= isSlow && Math.abs(missOf(aim, trial)) < NEAR_MISS;
  }
  return { best: best as Trial, under, over };
}

/** The logarithm of the plan's ratio to the budget, or to the target. */
function missOf({ goal }: Aim, { plan }: Trial): number {
  return Math.log(goal.kind === 'target' ? plan.value / goal.target : plan.cost / goal.budget);
}

function secantPrice(aim: Aim, last: Trial, trial: Trial): number {
  const miss = missOf(aim, trial);
  return trial.price * (last.price / trial.price) ** (miss / (miss - missOf(aim, last))) * OVERSHOOT ** Math.sign(miss);
}

function gainAt(price: number, { plan }: Trial): number {
  return plan.value - price * plan.cost;
}
