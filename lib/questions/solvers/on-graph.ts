// Hands a reduced question to the graph solver.
import type { Solver } from '../../solver/goal.ts';
import { GraphSolver } from '../../solver/graph/solve-graph.ts';
import type { Reduced } from '../reduce.ts';

export function onGraph({ graph, required }: Reduced, clockInterval?: number): Solver {
  return new GraphSolver(graph, required, clockInterval);
}
