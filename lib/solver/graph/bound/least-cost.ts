import { floats } from '../../../arrays.ts';
import { Exhausted } from '../../meter.ts';
import { orderFolds } from '../fold/order-folds.ts';
import { Aim } from '../state/aim.ts';
import { type Part, toChoice, totalsOf } from '../state/part.ts';
import type { Search } from '../state/search.ts';
import { tryPrice } from './try-price.ts';

/** A bound under the cost of joining the required nodes. Offers the cheapest way that it finds. */
export function leastCost(search: Search, part: Part): number {
  const bare = { ...part, value: floats(part.links.size), edgeValue: undefined };
  const aim = new Aim({ kind: 'profit', budget: Infinity }, 0, bare);
  try {
    const { plan, bound } = tryPrice({ ...search, aim }, orderFolds(bare), totalsOf(bare), { price: 1 });
    search.aim.offer(part, toChoice(part, plan.start, plan.taken, plan.built));
    return Math.ceil(0 - bound);
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    return part.spent;
  }
}
