// Leads a solver's route on the reduced graph back to the network as it was given.
import { ints } from '../arrays.ts';
import type { Problem } from '../network/problem.ts';
import type { Choice } from '../plan/plan.ts';
import type { Route } from '../solver/route.ts';

export function choiceOf(problem: Problem, route: Route): Choice {
  const given = problem.network.columns.from.length;
  const starts = startsOf(problem, route);
  // To open a source is no edge of the user's.
  let count = 0;
  for (let i = 0; i < route.edges.length; i++) if (route.edges[i] < given) count++;
  const [nodes, edges] = [ints(starts.length + count), ints(count)];
  for (let i = 0; i < starts.length; i++) nodes[i] = starts[i];
  for (let i = 0, step = 0; step < count; i++) {
    if (route.edges[i] >= given) continue;
    nodes[starts.length + step] = route.nodes[i + 1];
    edges[step++] = route.edges[i];
  }
  return { nodes, edges };
}

/** The sources in use are in the order given; with `sequence`, the free ones and then the others as they are opened. */
function startsOf(problem: Problem, route: Route): number[] {
  const { root, sources, sequence, excludedNodes, network } = problem;
  if (sources.length === 0) {
    const start = root ?? route.nodes[0];
    return [excludedNodes.includes(start) ? cheapestNode(problem) : start];
  }
  const opened = new Set<number>();
  for (let i = 0; i < route.edges.length; i++)
    if (route.edges[i] >= network.columns.from.length) opened.add(route.nodes[i + 1]);
  const listed = sources.filter(({ node, cost }) => cost === 0 || (!sequence && opened.has(node)));
  return [...new Set([...listed.map(({ node }) => node), ...(sequence ? opened : [])])];
}

/** Of those that are not excluded. It stands in for an excluded node, which is chosen only if no plan is worth more. */
export function cheapestNode({ excludedNodes, network: { columns } }: Problem): number {
  const excluded = new Set(excludedNodes);
  const { value, nodeCost } = columns;
  let best = -1;
  for (let node = 0; node < value.length; node++)
    if (!excluded.has(node) && (best < 0 || (nodeCost && nodeCost[node] < nodeCost[best]))) best = node;
  return best;
}
