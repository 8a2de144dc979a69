// What was asked of a plan and what is proven of it, in plain sentences.
import type { Problem } from '../../network/problem.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { exact, outward, percent, withUnit } from '../numbers.ts';
import { unitsOf } from './units.ts';

export function titleOf({ study, problem: { id } }: Reading): string | undefined {
  return study?.name ?? (id === undefined ? undefined : String(id));
}

/** What the things that have a value are called. */
export const nounOf = ({ trace, options }: Reading): 'building' | 'place' | 'node' =>
  !trace?.metres ? 'node' : options.links === undefined ? 'building' : 'place';

/** Over a network's life, or at a rate of interest, a profit is a net present value. */
export const profitName = ({ money }: Problem): string =>
  money && (money.years !== undefined || money.interest > 0) ? 'net present value' : 'profit';

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Such as "the most valuable network that a budget of 2,000,000 EUR can build". */
export function questionOf(reading: Reading): string {
  const { budget, target, targetShare, profit } = reading.problem;
  const units = unitsOf(reading);
  const limit = budget === undefined ? '' : `a budget of ${withUnit(budget, units.cost, exact)}`;
  const within = limit && ` within ${limit}`;
  if (profit) return `the network of the greatest ${profitName(reading.problem)}${within}`;
  if (target === undefined) return `the most valuable network that ${limit} can build`;
  if (targetShare !== undefined)
    return `the cheapest network that serves ${exact(100 * targetShare)}% of the value within reach${within}`;
  return `the cheapest network worth at least ${withUnit(target, units.value, exact)}${within}`;
}

/** What the bound means. */
export function proofOf({ figures }: Plan, reading: Reading): string {
  const { problem } = reading;
  const { status, value, cost, profit, bound } = figures;
  const units = unitsOf(reading);
  const allowed = problem.budget === undefined ? 'no plan' : 'no plan within the budget';
  const [subject, beats, own, unit, side] =
    problem.target !== undefined
      ? (['no plan that meets the target', 'costs less', cost, units.cost, -1] as const)
      : profit === undefined
        ? ([allowed, 'is worth more', value, units.value, 1] as const)
        : ([allowed, `has a ${profitName(problem)} of more`, profit, units.cost, 1] as const);
  if (status === 'optimal') {
    const better = profit === undefined ? beats : `has a greater ${profitName(problem)}`;
    return `This plan is proven to be the best: ${subject} ${better}.`;
  }
  if (side < 0 && bound === 0) return 'A cheaper plan may exist, and the search has not shown how much cheaper.';
  const limit = withUnit(bound, unit, (amount) => outward(amount, side));
  const gap = own > 0 && bound !== own && percent(Math.abs(bound - own) / own);
  const margin = gap ? `, which is ${gap} ${side > 0 ? 'above' : 'below'} this plan's` : '';
  return `A better plan may exist, but ${subject} ${beats} than ${limit}${margin}.`;
}

export const CUT_SHORT = 'The search was cut short, so more time may give a better plan or a closer bound.';
