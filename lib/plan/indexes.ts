// Leads a result back to the nodes and edges as they were given.

import { flags, ints } from '../arrays.ts';
import type { Problem } from '../network/problem.ts';
import type { NodeId, Result } from '../types.ts';
import { warning } from '../warnings.ts';
import type { Plan } from './plan.ts';
import { price } from './price.ts';

/** For each of a result's `nodes` and `edges`, its index in the input; -1 if the input has none like it. */
export interface PlanIndexes {
  nodes: Int32Array;
  edges: Int32Array;
}

/**
 * Needs only what the result says, so it serves one that came back as JSON too. Of parallel edges it finds the one
 * with the stated cost and value that is not excluded, and of several such a built one, or else the first.
 */
export function planIndexes(problem: Problem, result: Pick<Result, 'nodes' | 'edges'>): PlanIndexes {
  const { ids, columns } = problem.network;
  const { from, to, cost, edgeValue } = columns;
  const nodes = Int32Array.from(result.nodes, (id) => ids.indexOf(id));
  const starts = nodes.length - result.edges.length;
  const stepOf = ints(ids.count).fill(-1);
  for (let step = 0; step < nodes.length; step++) stepOf[nodes[step]] = step;
  const [excluded, built] = [flags(from.length), flags(from.length)];
  for (const edge of problem.excludedEdges) excluded[edge] = 1;
  for (const edge of problem.built) built[edge] = 1;

  const edges = ints(result.edges.length).fill(-1);
  for (let edge = 0; edge < from.length; edge++) {
    const earlier = Math.min(stepOf[from[edge]], stepOf[to[edge]]);
    const at = Math.max(stepOf[from[edge]], stepOf[to[edge]]) - starts;
    if (earlier < 0 || at < 0 || excluded[edge] || (edges[at] >= 0 && built[edges[at]] >= built[edge])) continue;
    const stated = result.edges[at];
    const isAlike = stated.cost === (built[edge] ? 0 : cost[edge]) && (!edgeValue || stated.value === edgeValue[edge]);
    if (isAlike && ids.indexOf(stated.from) === nodes[earlier]) edges[at] = edge;
  }
  return { nodes, edges };
}

/** The plan that a stored result spells. */
export function planOfResult(problem: Problem, result: Result<NodeId | null>): Plan {
  const { status, value, cost, profit, bound } = result;
  const figures = { status, value, cost, ...(profit !== undefined && { profit }), bound };
  const warnings = result.warnings.map((text) => warning('carried', text));
  return { ...price(problem, planIndexes(problem, result)), figures, isCutShort: false, warnings };
}
