// A solver's answer in the user's units.
import { fromUnits, tidy } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import { returnsOf } from '../plan/money.ts';
import type { Figures, Priced } from '../plan/plan.ts';
import { price } from '../plan/price.ts';
import { totalCost, totalLength, totalValue } from '../plan/totals.ts';
import type { Finding } from '../solver/goal.ts';
import type { Route } from '../solver/route.ts';
import { choiceOf } from './choice.ts';

export type Outcome = Pick<Figures, 'value' | 'cost' | 'profit'>;

/** With loads or present values the solver's own totals are not exact, so the plan is added up again. */
export function outcomeOf(problem: Problem, route: Route, priced?: Priced): Outcome {
  const { profit, loads, money } = problem;
  const { values, costs } = problem.network;
  if (!loads && !(profit && money)) {
    const [value, cost] = [fromUnits(route.value, values), fromUnits(route.cost, costs)];
    return profit ? { value, cost, profit: fromUnits(route.value - route.cost, costs) } : { value, cost };
  }
  const plan = priced ?? price(problem, choiceOf(problem, route));
  const [value, cost] = [totalValue(problem, plan), totalCost(problem, plan)];
  if (!profit) return { value, cost };
  if (!money) return { value, cost, profit: tidy(value - cost, Math.max(value, cost)) };
  return { value, cost, profit: returnsOf(money, { value, cost, length: totalLength(problem, plan) }).npv };
}

export function figuresOf(problem: Problem, outcome: Outcome, found: Pick<Finding, 'bound' | 'proven'>): Figures {
  const { budget = Infinity, target } = problem;
  const { values, costs } = problem.network;
  const { profit } = outcome;
  // Amounts that were rounded may total a last digit beyond the budget or the target.
  const cost = Math.min(outcome.cost, budget);
  const value = Math.max(outcome.value, values.rounded ? (target ?? 0) : 0);
  const status = found.proven ? 'optimal' : 'feasible';
  const inCosts = (units: number): number => (costs.whole ? fromUnits(units, costs) : tidy(units));
  if (profit !== undefined)
    return { status, value, cost, profit, bound: found.proven ? profit : Math.max(profit, inCosts(found.bound)) };
  if (target !== undefined)
    return { status, value, cost, bound: found.proven ? cost : Math.min(cost, inCosts(Math.max(0, -found.bound))) };
  return { status, value, cost, bound: found.proven ? value : fromUnits(Math.floor(found.bound), values) };
}
