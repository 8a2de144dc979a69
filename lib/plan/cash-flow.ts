// A plan's money over its life. Its cost is paid in year 0, and income and upkeep at the end of each later year.
import { type Money, worthOf } from '../network/model.ts';
import type { Totals } from './money.ts';

/** A year, or a run of years. */
export interface Period {
  first: number;
  last: number;
  cost: number;
  income: number;
  upkeep: number;
  /** Income less upkeep and cost. */
  net: number;
  /** What `net` is worth today. */
  discounted: number;
  /** The sum of `discounted` so far. In the last year it is the net present value. */
  balance: number;
}

/** Year 0, and then a period that ends in each of `ends`, which rise. */
export function cashFlowOf(money: Money, { value, cost, length }: Totals, ends: readonly number[]): Period[] {
  const [income, upkeep] = [(money.price ?? 1) * value, money.upkeep * length];
  const earnedBy = (years: number): number => worthOf({ ...money, years }) * (income - upkeep);
  const outlay = { first: 0, last: 0, cost, income: 0, upkeep: 0, net: -cost, discounted: -cost, balance: -cost };
  return [
    outlay,
    ...ends.map((last, i): Period => {
      const before = ends[i - 1] ?? 0;
      const years = last - before;
      return {
        first: before + 1,
        last,
        cost: 0,
        income: years * income,
        upkeep: years * upkeep,
        net: years * (income - upkeep),
        discounted: earnedBy(last) - earnedBy(before),
        balance: earnedBy(last) - cost,
      };
    }),
  ];
}
