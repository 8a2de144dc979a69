// Where no cost depends on a load: the quickest solver that can take the question.
import type { Problem } from '../../network/problem.ts';
import type { Solver } from '../../solver/goal.ts';
import type { Tuning } from '../../solver/tree/state/tuning.ts';
import type { Reduced } from '../reduce.ts';
import { onForest } from './on-forest.ts';
import { onGraph } from './on-graph.ts';
import { onSources } from './on-sources.ts';

export function onFixedCosts(problem: Problem, reduced: Reduced, tuning?: Tuning): Solver {
  return (
    onForest(problem, reduced, tuning) ?? onSources(problem, reduced, tuning) ?? onGraph(reduced, tuning?.clockInterval)
  );
}
