// Puts a question to the solver that was chosen for it, and makes a plan of what it finds. It imports no solver.

import type { Problem } from '../network/problem.ts';
import type { Plan } from '../plan/plan.ts';
import { price } from '../plan/price.ts';
import { sequence } from '../plan/sequence.ts';
import { startCosts } from '../plan/totals.ts';
import type { Solver } from '../solver/goal.ts';
import type { Limits } from '../solver/meter.ts';
import type { Route } from '../solver/route.ts';
import { choiceOf } from './choice.ts';
import { isLate, wasCutShort } from './cut-short.ts';
import { figuresOf, outcomeOf } from './figures.ts';
import type { Reduced } from './reduce.ts';
import { refuse } from './refuse.ts';
import { termsOf } from './terms.ts';

export function answer(problem: Problem, reduced: Reduced, solver: Solver, limits: Limits): Plan {
  const terms = termsOf(problem, limits);
  const started = problem.loads && limits.now();
  const found = solver.solve(terms);
  const ranLate = started !== undefined && isLate(started, limits);
  if (!found.plan) throw refuse({ problem, reduced, solver, terms }, found);

  const route = problem.sequence ? inBestOrder(problem, reduced, found.plan) : found.plan;
  const priced = price(problem, choiceOf(problem, route));
  const figures = figuresOf(problem, outcomeOf(problem, route, priced), found);
  return Object.assign(priced, {
    figures,
    isCutShort: wasCutShort(problem, figures, ranLate),
    warnings: problem.warnings.slice(),
  });
}

function inBestOrder(problem: Problem, { graph }: Reduced, route: Route): Route {
  const startIsGiven = problem.root !== undefined || problem.sources.length > 0;
  if (!problem.loads) return sequence(route, graph, startIsGiven);
  // An edge is laid once, and a source built once, in the size that the whole plan needs.
  const plan = price(problem, choiceOf(problem, route));
  const cost = graph.cost.slice();
  for (const [i, edge] of plan.edges.entries()) cost[edge] = plan.paid[i];
  const opening = new Map(startCosts(problem, plan).map((paid, i) => [plan.nodes[i], paid]));
  for (let edge = problem.network.columns.from.length; edge < cost.length; edge++)
    cost[edge] = opening.get(graph.to[edge]) ?? 0;
  return sequence(route, { ...graph, cost }, startIsGiven);
}
