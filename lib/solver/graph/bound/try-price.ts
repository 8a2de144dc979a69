// At one price: a bound on the gain of every plan, and a plan that comes close to it.
import type { Folds } from '../fold/order-folds.ts';
import { type Gains, type Prizes, priceFolds, prizesOf, unfold } from '../fold/price-folds.ts';
import { polish } from '../improve/anneal.ts';
import type { PricedPlan } from '../plan/grow-priced-plan.ts';
import { findPricedPlan } from '../plan/refold-free-arcs.ts';
import type { Choice, Totals } from '../state/part.ts';
import type { Search } from '../state/search.ts';
import { ascendDual, type Dual } from './ascend-dual.ts';

export interface Trial {
  price: number;
  gains: Gains;
  prizes: Prizes;
  dual: Dual;
  /** No plan gains more, leaving the base aside. */
  most: number;
  /** The bound on scores that follows. */
  bound: number;
  plan: Choice;
  /** How far the plan's gain is short of `most`. */
  shortfall: number;
  /** The best plan that was found on the skeleton, if there is one. */
  onSkeleton: PricedPlan | undefined;
}

export interface Attempt {
  price: number;
  /** A plan on the same skeleton that was good at a nearby price. */
  guide?: PricedPlan;
  /** Whether the plan is worth a pass of local search. */
  isThorough?: boolean;
}

export function tryPrice(search: Search, folds: Folds, totals: Totals, { price, guide, isThorough }: Attempt): Trial {
  const { aim, meter } = search;
  const { part, skeleton } = folds;
  meter.spend(part.links.edges + 1);
  const gains = priceFolds(folds, price, totals);
  const prizes = prizesOf(folds, gains);
  meter.spend(skeleton.links.edges);
  const dual = ascendDual(prizes, skeleton.root < 0 ? undefined : guide?.tree.arc, meter);
  const most = Math.max(dual.gain, gains.innerGain);

  let onSkeleton: PricedPlan | undefined;
  if (dual.gain > gains.innerGain) {
    const top = skeleton.root < 0 ? likeliestRoot(prizes, dual) : skeleton.root;
    const known = guide?.tree.order[0] === top ? guide : undefined;
    onSkeleton = findPricedPlan(prizes, dual, { top, known }, meter);
    if (isThorough && onSkeleton.gain < dual.gain) onSkeleton = polish(prizes, onSkeleton, known, meter);
  }
  const gain = Math.max(onSkeleton?.gain ?? -Infinity, gains.innerGain);
  const plan = unfold(folds, gains, gain > gains.innerGain ? onSkeleton?.tree : undefined);
  aim.offer(part, plan);
  const bound = aim.boundAt(price, most + gains.base);
  return { price, gains, prizes, dual, most, bound, plan, shortfall: most - gain, onSkeleton };
}

/** Among the nodes with the highest bound, the one with the greatest prize. */
export function likeliestRoot({ prize }: Prizes, { gain, load }: Dual): number {
  let best = -1;
  for (let v = 0; v < load.length; v++) if (load[v] === gain && (best < 0 || prize[v] > prize[best])) best = v;
  return best;
}
