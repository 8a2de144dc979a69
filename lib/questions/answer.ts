// Puts a question to the solver that was chosen for it, and words the result. It imports no solver.

import type { Problem } from '../network/problem.ts';
import { sequence } from '../plan/sequence.ts';
import { spell } from '../plan/spell.ts';
import type { Limits } from '../solver/meter.ts';
import type { NodeId, Result } from '../types.ts';
import { textsOf } from '../warnings.ts';
import type { Reduced } from './reduce.ts';
import { refuse } from './refuse.ts';
import type { Solver } from './solver.ts';
import { figuresOf, termsOf } from './terms.ts';

export function answer(problem: Problem, reduced: Reduced, solver: Solver, limits: Limits): Result<NodeId | null> {
  const { id, root, sources, warnings } = problem;
  const terms = termsOf(problem, limits);
  const found = solver.solve(terms);
  if (!found.plan) throw refuse({ problem, reduced, solver, terms }, found);

  const startIsGiven = root !== undefined || sources.length > 0;
  const route = problem.sequence ? sequence(found.plan, reduced.graph, startIsGiven) : found.plan;
  const result = Object.assign(id === undefined ? {} : { id }, figuresOf(problem, route, found));
  return Object.assign(result, spell(problem, route), { warnings: textsOf(warnings) });
}
