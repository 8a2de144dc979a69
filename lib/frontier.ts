import { floats } from './arrays.ts';
import { InputError, quote } from './errors.ts';
import { type Allowance, DEFAULT_FRONTIER_STEPS } from './limits.ts';
import { checkInstance } from './network/check/check-problem.ts';
import { isAmount, notAnAmount } from './network/columns.ts';
import { fromUnits } from './network/decimals.ts';
import { isObject } from './network/fields.ts';
import { mayNeedSpares, type Problem } from './network/problem.ts';
import { checkPoints } from './options/frontier.ts';
import { gapLeft, isLate, wasCutShort } from './questions/cut-short.ts';
import { figuresOf, type Outcome, outcomeOf } from './questions/figures.ts';
import { reduce } from './questions/reduce.ts';
import { type Asked, refuse } from './questions/refuse.ts';
import { chooseSolver } from './questions/solvers/choose-solver.ts';
import { budgetUnits, termsOf } from './questions/terms.ts';
import { limitsOf, now } from './questions/time-limit.ts';
import type { Amounts, Finding, Terms } from './solver/goal.ts';
import type { Limits } from './solver/meter.ts';
import { type Route, routeOn } from './solver/route.ts';
import { sweep } from './solver/sweep-budgets.ts';
import type { Frontier, FrontierPoint, FrontierRequest, Study } from './types.ts';
import { textsOf, type Warning, warning } from './warnings.ts';

/** The share of the time limit in which to find each end of the range of budgets. */
const SIDE_SHARE = 1 / 4;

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

export function frontierWithin(problem: Problem, request: FrontierRequest, limits: Limits): Frontier {
  const { points, warnings } = findPoints(problem, request, limits);
  return { points, warnings: textsOf(warnings) };
}

/** A frontier whose warnings still have their codes. */
export function findPoints(
  given: Problem,
  request: FrontierRequest,
  limits: Limits,
): { points: FrontierPoint[]; warnings: Warning[] } {
  const wanted = checkRequest(request);
  const problem = { ...given, target: undefined };
  const reduced = reduce(problem);
  const solver = chooseSolver(problem, reduced);
  const asked = { problem, reduced, solver, terms: termsOf(problem, limits) };
  const isListed = typeof wanted !== 'number';
  const last = isListed ? Infinity : (problem.budget ?? mostCost(asked));
  const lowest = isListed ? Math.min(...wanted) : last;
  const cheapest = mayCostToStart(asked) ? cheapestPlan(asked, lowest, !isListed) : undefined;
  const least = cheapest ? outcomeOf(problem, cheapest).cost : 0;
  const budgets = isListed ? wanted : evenBudgets(Math.min(least, last), last, wanted);

  const units = budgets.map((budget) => budgetUnits(problem, budget));
  const rising = [...new Set(units)].sort((a, b) => a - b);
  // A thousand routes would be too much to hold.
  const summed = (route: Route): Summed => ({
    value: route.value,
    cost: route.cost,
    outcome: outcomeOf(problem, route),
  });
  const solve = (terms: Terms): Finding<Summed> => {
    const found = solver.solve(terms);
    return { ...found, plan: found.plan && summed(found.plan) };
  };
  const started = limits.now();
  const found = sweep(solve, rising, asked.terms, cheapest && summed(cheapest));
  const points = budgets.map((budget, i) => {
    const point = found[rising.indexOf(units[i])];
    if (!point.plan) throw refuse(atBudget(asked, budget), point, false);
    return { budget, ...figuresOf({ ...problem, budget }, point.plan.outcome, point) };
  });
  const warnings = [...problem.warnings, ...openPointWarnings(problem, points, isLate(started, limits))];
  if (given.target !== undefined)
    warnings.push(warning('ignored', 'ignored the target: a frontier gives the best value at each budget'));
  return { points, warnings };
}

type Summed = Amounts & { outcome: Outcome };

function openPointWarnings(problem: Problem, points: FrontierPoint[], ranLate: boolean): Warning[] {
  const open = points.filter((point) => wasCutShort(problem, point, ranLate));
  if (open.length === 0) return [];
  const widest = Math.max(...open.map((point) => gapLeft(problem, point)));
  const within =
    widest < Infinity ? `, where the best plan may be up to ${Number((100 * widest).toPrecision(2))}% better` : '';
  const reason = `the search ran out of time or memory at ${open.length} of ${points.length} budgets${within}; raise the option "timeLimitMs", or ask for fewer`;
  return [warning('cut_short', reason)];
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

/** A budget that buys all that is worth having. */
function mostCost({ problem, reduced, solver, terms }: Asked): number {
  if (problem.loads) {
    const { plan } = solver.solve({ ...terms, limits: shareOf(terms.limits) });
    return plan ? outcomeOf(problem, plan).cost : 0;
  }
  const { from, to, cost, nodeCost = [] } = reduced.graph;
  const { forest, costs } = problem.network;
  const edges = forest && !mayNeedSpares(problem) ? forest.edge.filter((edge) => edge >= 0) : cost.keys();
  let total = 0;
  for (const edge of edges) if (from[edge] !== to[edge]) total += cost[edge];
  for (const paid of nodeCost) total += paid;
  return fromUnits(total, costs);
}

/** Whether even the least plan may cost something. */
const mayCostToStart = ({ problem, reduced }: Asked): boolean =>
  reduced.required.length > 1 || reduced.graph.nodeCost !== undefined || problem.loads !== undefined;

function shareOf(limits: Limits): Limits {
  const time = limits.now();
  return { ...limits, deadline: time + SIDE_SHARE * (limits.deadline - time) };
}

function atBudget(asked: Asked, budget: number): Asked {
  const problem = { ...asked.problem, budget };
  return { ...asked, problem, terms: termsOf(problem, asked.terms.limits) };
}

/** The cheapest way found to join the required nodes. Throws unless there is one within `budget`. */
function cheapestPlan(whole: Asked, budget: number, offersBudget: boolean): Route {
  const asked = atBudget(whole, budget);
  const { problem, reduced, solver, terms } = asked;
  const { graph } = reduced;
  // Earnings may be negative or fractions, which a solver takes only for a profit. Here they do not matter.
  const worthless = { ...graph, value: floats(graph.value.length), edgeValue: undefined };
  const joiner =
    problem.profit && (problem.money || problem.loads)
      ? chooseSolver(problem, { ...reduced, graph: worthless })
      : solver;
  const goal = { kind: 'target', budget: Infinity, target: 0 } as const;
  const { plan } = joiner.solve({ ...terms, goal, limits: shareOf(terms.limits) });
  if (plan && plan.cost <= terms.goal.budget) return { ...routeOn(graph, plan.nodes, plan.edges), cost: plan.cost };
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
