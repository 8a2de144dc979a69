/** A plan by the indexes of a graph. `edges[i]` leads from an earlier node to `nodes[i + 1]`. */
export interface Route {
  value: number;
  cost: number;
  nodes: Int32Array;
  edges: Int32Array;
}
