// Finds the price of the budget at which the relaxed problem gives the lowest bound.

import { ascendDual } from '../../graph/bound/ascend-dual.ts';
import type { Meter } from '../../meter.ts';
import type { Aim } from '../state/aim.ts';
import { NONE } from '../state/graph.ts';
import { Folded, type Relaxation, type Relaxed } from './fold-places.ts';
import { growTree } from './grow-tree.ts';

export interface Priced extends Relaxed {
  price: number;
  bound: number;
  /** How far this plan's own gain falls short of the bound on gains, as a score. */
  shortfall: number;
  /** The arc into each stop that it holds. */
  guide: Int32Array;
}

export interface Pricing {
  /** The trial with the lowest bound. */
  best: Priced;
  /** A mix of these two would spend the budget exactly. They are the same if no price gave one of each kind. */
  under: Priced;
  over: Priced;
  overShare: number;
}

export interface PriceSearch {
  aim: Aim;
  meter: Meter;
  /** The bound and the price so far, and the arcs of a good relaxed plan if there is one. */
  bound: number;
  price: number;
  guide: Int32Array | undefined;
}

const MOST_TRIALS = 30;
/** A price is good enough once the bound could fall by only this share of the gap. */
const TOLERANCE = 0.1;
/** The first factor by which the price moves, from that of the last round and from a guess. */
const FIRST_STRIDE = 1.03;
const BLIND_STRIDE = 1.25;

/** Returns nothing if the branch holds no plan. */
export function priceBudget(relaxation: Relaxation, search: PriceSearch): Pricing | undefined {
  const { aim } = search;
  let { price } = search;
  let stride = search.guide ? FIRST_STRIDE : BLIND_STRIDE;
  let best: Priced | undefined;
  let under: Priced | undefined;
  let over: Priced | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const priced = tryPrice(relaxation, price, search);
    if (!priced) return undefined;
    if (!best || priced.bound < best.bound) best = priced;
    if (aim.excess(priced) > 0) over = priced;
    else under = priced;
    if (best.bound < aim.wanted) break;
    if (over && under) {
      price = (over.value - under.value) / (over.cost - under.cost);
      if (!(price > over.price && price < under.price)) break;
      const hoped = aim.boundAt(price, over.value - price * over.cost) + Math.min(over.shortfall, under.shortfall);
      const gap =
        Math.min(best.bound, search.bound) - (aim.best ? aim.wanted : best.bound - TOLERANCE * Math.abs(best.bound));
      if (best.bound - hoped <= TOLERANCE * gap) break;
    } else {
      price = aim.allowedPrice(over ? price * stride : price / stride);
      stride *= stride;
      if (price === priced.price) break;
    }
  }
  if (!best) return undefined;
  if (!over || !under) return { best, under: best, over: best, overShare: 0 };
  return { best, under, over, overShare: aim.excess(under) / (aim.excess(under) - aim.excess(over)) };
}

function tryPrice(relaxation: Relaxation, price: number, { aim, meter, guide }: PriceSearch): Priced | undefined {
  meter.spend(relaxation.cost.length + 4 * relaxation.premium.length);
  const folded = new Folded(relaxation, price);
  if (folded.base === -Infinity) return undefined;
  const dual = ascendDual(folded.prizes, guide, meter);
  if (dual.gain === -Infinity) return undefined;
  const { held, into } = growTree(folded.prizes, dual);
  const plan = folded.unfold(held, into);
  const bound = aim.boundAt(price, folded.base + dual.gain);
  const shortfall = bound - aim.boundAt(price, plan.value - price * plan.cost);
  return {
    value: plan.value,
    cost: plan.cost,
    fed: plan.fed,
    into,
    price,
    bound,
    shortfall,
    guide: into.map((arc, stop) => (held[stop] ? arc : NONE)),
  };
}
