// Several sources on a forest. The only loops run through the root, and the tree solver can mostly cut them itself.
import type { Problem } from '../../network/problem.ts';
import { type Finding, findingOf, type Solver, scoreOf, type Terms } from '../../solver/goal.ts';
import type { Route } from '../../solver/route.ts';
import { LinkedSolver } from '../../solver/tree/solve-linked.ts';
import type { Tuning } from '../../solver/tree/state/tuning.ts';
import type { Reduced } from '../reduce.ts';
import { without } from './on-forest.ts';
import { onGraph } from './on-graph.ts';

export function onSources(problem: Problem, reduced: Reduced, tuning?: Tuning): Solver | undefined {
  const { sources, excludedEdges, built, network } = problem;
  if (!network.forest || sources.length === 0 || (network.hasSpares && excludedEdges.length + built.length > 0))
    return undefined;
  const links = linksOf(reduced);
  const given = links.filter((edge) => edge < network.columns.from.length);
  const forest = without(network.forest, [...reduced.removed, ...given], network.columns);
  const solver = new LinkedSolver({ ...reduced, links, forest }, tuning);
  let general: Solver | undefined;
  return {
    solve(terms) {
      const found = solver.solve(terms);
      const { plan, bound } = found;
      const score = plan ? scoreOf(terms.goal, plan) : -Infinity;
      if (plan && (bound - score <= terms.gap * Math.abs(score) || terms.limits.now() >= terms.limits.deadline))
        return found;
      general ??= onGraph(reduced, tuning?.clockInterval);
      return bestOf(general.solve(terms), found, terms);
    },
  };
}

/** The edges between the root and another node. */
function linksOf({ graph: { from, to }, required: [root] }: Reduced): number[] {
  const links: number[] = [];
  for (let edge = 0; edge < from.length; edge++) if ((from[edge] === root) !== (to[edge] === root)) links.push(edge);
  return links;
}

function bestOf(found: Finding, other: Finding, { goal }: Terms): Finding {
  const score = (plan: Route | undefined): number => (plan ? scoreOf(goal, plan) : -Infinity);
  const plan = score(other.plan) > score(found.plan) ? other.plan : found.plan;
  return findingOf(goal, plan, Math.min(found.bound, other.bound), found.least);
}
