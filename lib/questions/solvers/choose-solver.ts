import type { Problem } from '../../network/problem.ts';
import type { Solver } from '../../solver/goal.ts';
import type { Tuning } from '../../solver/tree/state/tuning.ts';
import type { Reduced } from '../reduce.ts';
import { onFixedCosts } from './on-fixed-costs.ts';
import { onLoads } from './on-loads.ts';

export function chooseSolver(problem: Problem, reduced: Reduced, tuning?: Tuning): Solver {
  const { loads } = problem;
  return loads ? onLoads(problem, loads, reduced, tuning?.clockInterval) : onFixedCosts(problem, reduced, tuning);
}
