import type { Problem } from '../../network/problem.ts';
import { planIndexes } from '../../plan/indexes.ts';
import type { NodeId, Result } from '../../types.ts';

/** When the plan reaches each node and builds each edge, by their indexes: 0 for a start, -1 for what it leaves out. */
export interface Steps {
  ofNode: Int32Array;
  ofEdge: Int32Array;
  /** The plan's nodes and edges in build order, as indexes. */
  nodes: Int32Array;
  edges: Int32Array;
  /** How many of `nodes` are starts. */
  starts: number;
}

export function stepsOf(result: Result<NodeId | null>, problem: Problem): Steps {
  const { ids, columns } = problem.network;
  const { nodes, edges } = planIndexes(problem, result);
  const starts = nodes.length - edges.length;
  const [ofNode, ofEdge] = [ids.count, columns.from.length].map((count) => new Int32Array(count).fill(-1));
  for (const [index, node] of nodes.entries()) ofNode[node] = Math.max(0, index + 1 - starts);
  for (const [index, edge] of edges.entries()) ofEdge[edge] = index + 1;
  return { ofNode, ofEdge, nodes, edges, starts };
}
