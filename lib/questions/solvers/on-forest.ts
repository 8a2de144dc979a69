// Hands a reduced question to the tree solver, if it is still on a forest.
import { gather, ints } from '../../arrays.ts';
import { span } from '../../network/check/repair.ts';
import type { Columns } from '../../network/columns.ts';
import type { Forest } from '../../network/forest.ts';
import type { Problem } from '../../network/problem.ts';
import type { Solver } from '../../solver/goal.ts';
import type { Route } from '../../solver/route.ts';
import { ForestSolver, type Preorder } from '../../solver/tree/solve-forest.ts';
import type { Tuning } from '../../solver/tree/state/tuning.ts';
import type { Reduced } from '../reduce.ts';

export function onForest(problem: Problem, reduced: Reduced, tuning?: Tuning): Solver | undefined {
  const { graph, required } = reduced;
  // Either solver can take values on edges with no root. They choose different starts, and callers know the other's.
  if (required.length === 0 && problem.network.columns.edgeValue) return undefined;
  const forest = forestOf(problem, reduced);
  if (!forest) return undefined;
  const positions = required.slice(1).map((node) => forest.position[node]);
  const areApart = positions.length > 0 && !allInFirstTree(positions, forest);
  const solver = new ForestSolver(amountsIn(forest, graph), required.length > 0 ? positions : undefined, tuning);
  return {
    solve(terms) {
      if (areApart) return { plan: undefined, bound: -Infinity, proven: true };
      const found = solver.solve(terms);
      found.plan &&= routeOf(found.plan, forest);
      return found;
    },
  };
}

function forestOf(problem: Problem, { graph, required, removed }: Reduced): Forest | undefined {
  const { sources, excludedEdges, built, network } = problem;
  const { forest, hasSpares, columns } = network;
  if (forest && hasSpares && excludedEdges.length + built.length > 0) {
    const spanning = span(graph, required[0] ?? 0);
    return spanning.closing < 0 ? spanning.forest : undefined;
  }
  return forest && sources.length <= 1 && !sources[0]?.cost ? without(forest, removed, columns) : undefined;
}

/** The forest cut at each of `edges`. Its nodes keep their positions. */
export function without(forest: Forest, edges: readonly number[], { from, to }: Columns): Forest {
  if (edges.length === 0) return forest;
  const { position } = forest;
  const parent = forest.parent.slice();
  for (const edge of edges) parent[Math.max(position[from[edge]], position[to[edge]])] = -1;
  return { ...forest, parent };
}

function allInFirstTree(positions: readonly number[], { parent }: Forest): boolean {
  const top = ints(parent.length);
  for (let v = 1; v < parent.length; v++) top[v] = parent[v] < 0 ? v : top[parent[v]];
  return positions.every((v) => top[v] === 0);
}

function amountsIn({ parent, edge, given }: Forest, graph: Columns): Preorder {
  const cost = gather(graph.cost, edge);
  const value = gather(graph.value, given);
  const edgeValue = graph.edgeValue && gather(graph.edgeValue, edge);
  for (let v = 0; v < parent.length; v++) {
    if (parent[v] >= 0) continue;
    cost[v] = 0;
    if (edgeValue) edgeValue[v] = 0;
  }
  return { parent, cost, value, nodeCost: graph.nodeCost && gather(graph.nodeCost, given), edgeValue };
}

function routeOf(plan: Route, { given, edge }: Forest): Route {
  const nodes = ints(plan.nodes.length);
  const edges = ints(nodes.length - 1);
  nodes[0] = given[plan.nodes[0]];
  for (let i = 1; i < nodes.length; i++) {
    nodes[i] = given[plan.nodes[i]];
    edges[i - 1] = edge[plan.nodes[i]];
  }
  return { value: plan.value, cost: plan.cost, nodes, edges };
}
