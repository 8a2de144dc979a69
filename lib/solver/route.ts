import { sumAt } from '../arrays.ts';
import type { Columns } from '../network/columns.ts';

/** A plan by the indexes of a graph. `edges[i]` leads from an earlier node to `nodes[i + 1]`. */
export interface Route {
  /** Of its nodes and its edges together. */
  value: number;
  cost: number;
  nodes: Int32Array;
  edges: Int32Array;
}

/** Adds up the amounts that `graph` gives these nodes and edges. */
export function routeOn(graph: Omit<Columns, 'from' | 'to'>, nodes: Int32Array, edges: Int32Array): Route {
  const value = sumAt(graph.value, nodes) + sumAt(graph.edgeValue, edges);
  return { value, cost: sumAt(graph.cost, edges) + sumAt(graph.nodeCost, nodes), nodes, edges };
}
