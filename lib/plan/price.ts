// Works out what each edge of a plan costs.
import { flags, floats, ints } from '../arrays.ts';
import type { Problem } from '../network/problem.ts';
import { carry } from './loads.ts';
import type { Choice, Priced } from './plan.ts';

export function price(problem: Problem, { nodes, edges }: Choice): Priced {
  const { from, to, cost } = problem.network.columns;
  const starts = nodes.length - edges.length;
  const isBuilt = flags(problem.built.length > 0 ? from.length : 0);
  for (const edge of problem.built) isBuilt[edge] = 1;
  const [near, paid] = [ints(edges.length), floats(edges.length)];
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    near[i] = from[edge] + to[edge] - nodes[starts + i];
    paid[i] = isBuilt.length > 0 && isBuilt[edge] ? 0 : cost[edge];
  }
  const priced: Priced = { nodes, edges, starts, near, paid, carried: undefined };
  if (problem.loads) priced.carried = carry(problem, problem.loads, priced, isBuilt);
  return priced;
}
