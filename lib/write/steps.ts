// A plan as a list of steps in build order, which the tables, the layers and the report share.
import { ints } from '../arrays.ts';
import { addDecimals, tidy } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import type { Plan } from '../plan/plan.ts';
import { startCosts } from '../plan/totals.ts';
import type { Size } from '../types.ts';

/** A start, or an edge with the node that it reaches. */
export interface Step {
  /** 0 for a start, and 1 for the first edge. */
  number: number;
  node: number;
  /** -1 for a start, as `from` is. */
  edge: number;
  from: number;
  /** The whole cost of the edge, or of opening the start and of what it supplies. The node's own is not in it. */
  cost: number;
  /** The node's and the edge's. */
  value: number;
  /** With loads: what the edge carries, or the start supplies. */
  load: number | undefined;
  length: number | undefined;
  size: Size | undefined;
  /** Of the plan so far, with the costs of nodes. */
  totalCost: number;
  totalValue: number;
}

export function stepsOf(plan: Plan, problem: Problem): Step[] {
  const { value: worth, edgeValue, nodeCost, length } = problem.network.columns;
  const { nodes, edges, starts, near, paid, carried } = plan;
  const opening = startCosts(problem, plan);
  let [totalCost, totalValue] = [0, 0];
  return Array.from(nodes, (node, index): Step => {
    const i = index - starts;
    const [edge, from, cost] = i < 0 ? [-1, -1, opening[index]] : [edges[i], near[i], paid[i]];
    const value = edgeValue && i >= 0 ? addDecimals(worth[node], edgeValue[edge]) : worth[node];
    totalCost = addDecimals(totalCost, cost + (nodeCost?.[node] ?? 0));
    totalValue = addDecimals(totalValue, value);
    return {
      number: Math.max(0, i + 1),
      node,
      edge,
      from,
      cost,
      value,
      load: carried?.load[index],
      length: i >= 0 && (carried || length) ? (length?.[edge] ?? 0) : undefined,
      size: carried && i >= 0 ? problem.loads?.sizes[carried.size[i]] : undefined,
      // With loads the plan's own cost is tidied, and the last total must equal it.
      totalCost: carried ? tidy(totalCost) : totalCost,
      totalValue,
    };
  });
}

/** By node and by edge: its place among the steps, or -1 if the plan leaves it out. */
export function placesOf(
  { nodes, edges, starts }: Plan,
  { network }: Problem,
): Record<'ofNode' | 'ofEdge', Int32Array> {
  const [ofNode, ofEdge] = [network.ids.count, network.columns.from.length].map((count) => ints(count).fill(-1));
  for (const [index, node] of nodes.entries()) ofNode[node] = index;
  for (const [i, edge] of edges.entries()) ofEdge[edge] = starts + i;
  return { ofNode, ofEdge };
}
