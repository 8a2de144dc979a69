import type { Allowance } from './limits.ts';
import { checkInstance } from './network/check/check-problem.ts';
import { checkBudget, type Problem } from './network/problem.ts';
import type { Plan } from './plan/plan.ts';
import { spell } from './plan/spell.ts';
import { answer } from './questions/answer.ts';
import { reduce } from './questions/reduce.ts';
import { solveSmallTree } from './questions/small-tree.ts';
import { chooseSolver } from './questions/solvers/choose-solver.ts';
import { limitsOf, now } from './questions/time-limit.ts';
import type { Limits } from './solver/meter.ts';
import type { Tuning } from './solver/tree/state/tuning.ts';
import type { Instance, NodeId, Result, Source, Study, Worded } from './types.ts';

/** With `sources` the plan may be empty, and then its `start` is `null`. */
export function solve(study: Worded<Study> & { sources: readonly Source[] }): Result<NodeId | null>;
/**
 * Finds the connected set of nodes of the greatest value that costs at most the budget; or with `target` the cheapest
 * that is worth so much; or with `profit` that of the greatest value less cost.
 * @throws {InputError} if the instance is not valid, or no plan meets it.
 */
export function solve(study: Worded<Study>): Result;
/** The last signature is the one that `Parameters<typeof solve>` gives, and its budget is not optional. */
export function solve(instance: Instance): Result;
export function solve(study: Worded<Study>): Result<NodeId | null> {
  const started = now();
  const quick = solveSmallTree(study, started);
  if (quick) return quick;
  const problem = checkInstance(study);
  return spell(problem, planWithin(problem, limitsOf(problem, {}, started)));
}

export function findPlan(problem: Problem, allowance: Allowance = {}): Plan {
  return planWithin(problem, limitsOf(problem, allowance, now()));
}

export function solveProblem(problem: Problem, allowance?: Allowance): Result<NodeId | null> {
  return spell(problem, findPlan(problem, allowance));
}

export function solveWithin(problem: Problem, limits: Limits, tuning?: Tuning): Result<NodeId | null> {
  return spell(problem, planWithin(problem, limits, tuning));
}

function planWithin(problem: Problem, limits: Limits, tuning?: Tuning): Plan {
  checkBudget(problem);
  const reduced = reduce(problem);
  return answer(problem, reduced, chooseSolver(problem, reduced, tuning), limits);
}
