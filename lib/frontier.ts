import { InputError, quote } from './errors.ts';
import { type Allowance, DEFAULT_FRONTIER_STEPS } from './limits.ts';
import { isAmount, notAnAmount } from './network/columns.ts';
import { fromUnits } from './network/decimals.ts';
import { isObject } from './network/objects.ts';
import { checkInstance, mayNeedSpares, type Problem } from './network/problem.ts';
import { checkPoints } from './options/frontier.ts';
import { chooseSolver } from './questions/choose-solver.ts';
import { type Reduced, reduce } from './questions/reduce.ts';
import { type Asked, refuse } from './questions/refuse.ts';
import { budgetUnits, figuresOf, termsOf } from './questions/terms.ts';
import { limitsOf, now } from './questions/time-limit.ts';
import type { Limits } from './solver/meter.ts';
import type { Route } from './solver/route.ts';
import { sweep } from './solver/sweep-budgets.ts';
import type { Frontier, FrontierRequest, Study } from './types.ts';
import { textsOf, warning } from './warnings.ts';

/** The share of the time limit in which to find what the required nodes cost. */
const CHEAPEST_SHARE = 1 / 4;

/**
 * The best value, or profit, at each of several budgets. The points share their work and the time limit.
 * @throws {InputError} if the instance or the request is not valid, or a budget cannot pay for the required nodes.
 */
export function frontier(instance: Study, request: FrontierRequest = { steps: DEFAULT_FRONTIER_STEPS }): Frontier {
  const started = now();
  const problem = checkInstance(instance);
  return frontierWithin(problem, request, limitsOf(problem, {}, started));
}

export function frontierOf(problem: Problem, request: FrontierRequest, allowance: Allowance = {}): Frontier {
  return frontierWithin(problem, request, limitsOf(problem, allowance, now()));
}

export function frontierWithin(given: Problem, request: FrontierRequest, limits: Limits): Frontier {
  const wanted = checkRequest(request);
  const problem = { ...given, target: undefined };
  const reduced = reduce(problem);
  const solver = chooseSolver(problem, reduced);
  const asked = { problem, reduced, solver, terms: termsOf(problem, limits) };
  const isListed = typeof wanted !== 'number';
  const last = isListed ? Infinity : (problem.budget ?? totalCost(problem, reduced));
  const lowest = isListed ? Math.min(...wanted) : last;
  const cheapest = reduced.required.length > 1 ? cheapestPlan(asked, lowest, !isListed) : undefined;
  const least = fromUnits(cheapest?.cost ?? 0, problem.network.costs);
  const budgets = isListed ? wanted : evenBudgets(Math.min(least, last), last, wanted);

  const units = budgets.map((budget) => budgetUnits(problem, budget));
  const rising = [...new Set(units)].sort((a, b) => a - b);
  const found = sweep((terms) => solver.solve(terms), rising, asked.terms, cheapest);
  const points = budgets.map((budget, i) => {
    const point = found[rising.indexOf(units[i])];
    if (!point.plan) throw refuse(atBudget(asked, budget), point, false);
    return { budget, ...figuresOf({ ...problem, budget }, point.plan, point) };
  });
  const warnings = [...problem.warnings];
  if (given.target !== undefined)
    warnings.push(warning('ignored', 'ignored the target: a frontier gives the best value at each budget'));
  return { points, warnings: textsOf(warnings) };
}

/** The number of steps, or the budgets. */
function checkRequest(request: unknown): number | readonly number[] {
  const { steps, budgets } = isObject(request) ? request : { steps: undefined, budgets: undefined };
  if ((steps === undefined) === (budgets === undefined))
    throw new InputError(
      'invalid',
      `expected steps or budgets, but found ${steps === undefined ? 'neither' : 'both'}`,
      { path: 'steps' },
    );
  if (steps !== undefined) return checkPoints(steps, 'steps');
  if (!Array.isArray(budgets))
    throw new InputError('invalid', `expected a list of budgets, but found ${quote(budgets)}`, { path: 'budgets' });
  checkPoints(budgets.length, 'budgets');
  for (const [i, budget] of budgets.entries())
    if (!isAmount(budget)) throw notAnAmount('budget', budget, { path: `budgets[${i}]` });
  return budgets;
}

/** Of every edge that a plan could use, and of opening every source. */
function totalCost(problem: Problem, { graph: { from, to, cost } }: Reduced): number {
  const { forest, costs } = problem.network;
  const edges = forest && !mayNeedSpares(problem) ? forest.edge.filter((edge) => edge >= 0) : cost.keys();
  let total = 0;
  for (const edge of edges) if (from[edge] !== to[edge]) total += cost[edge];
  return fromUnits(total, costs);
}

function atBudget(asked: Asked, budget: number): Asked {
  const problem = { ...asked.problem, budget };
  return { ...asked, problem, terms: termsOf(problem, asked.terms.limits) };
}

/** The cheapest way found to join the required nodes. Throws unless there is one within `budget`. */
function cheapestPlan(whole: Asked, budget: number, offersBudget: boolean): Route {
  const asked = atBudget(whole, budget);
  const { solver, terms } = asked;
  const time = terms.limits.now();
  const limits = { ...terms.limits, deadline: time + CHEAPEST_SHARE * (terms.limits.deadline - time) };
  const { plan } = solver.solve({ ...terms, goal: { kind: 'target', budget: Infinity, target: 0 }, limits });
  if (plan && plan.cost <= terms.goal.budget) return plan;
  const found = solver.solve(terms);
  if (found.plan) return found.plan;
  throw refuse(asked, found, offersBudget);
}

/** Equal steps up from `least`, which is not among them. */
function evenBudgets(least: number, last: number, steps: number): number[] {
  // Fifteen digits drop the noise of binary fractions: a third of 0.3 is 0.1.
  const at = (step: number): number => Number((least + ((last - least) / steps) * step).toPrecision(15));
  return Array.from({ length: steps }, (_, i) => (i + 1 === steps ? last : Math.min(last, Math.max(least, at(i + 1)))));
}
