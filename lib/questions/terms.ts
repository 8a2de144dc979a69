// A question in the solvers' units.
import { unitsReaching, unitsWithin } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import type { Goal, Terms } from '../solver/goal.ts';
import type { Limits } from '../solver/meter.ts';

const [LOOPS_GAP, LOADS_GAP] = [0.0001, 0.001];

export function termsOf(problem: Problem, limits: Limits): Terms {
  return { goal: goalOf(problem), gap: gapOf(problem), limits };
}

export const gapOf = ({ gap, loads, network }: Problem): number =>
  gap ?? (loads ? LOADS_GAP : network.forest ? 0 : LOOPS_GAP);

function goalOf(problem: Problem): Goal {
  const { target, profit, network } = problem;
  const budget = budgetUnits(problem, problem.budget ?? Infinity);
  if (target !== undefined) return { kind: 'target', budget, target: unitsReaching(target, network.values) };
  return { kind: profit ? 'profit' : 'value', budget };
}

/** Costs total at most 2^53, so a larger budget is as good as none. */
export function budgetUnits({ network }: Problem, budget: number): number {
  const units = unitsWithin(budget, network.costs);
  return units < 2 ** 53 ? units : Infinity;
}
