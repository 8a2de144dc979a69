import { floats, ints } from '../../../arrays.ts';

/** The edges contracted on the way to a tree. Each is built if the plan reaches it. */
export interface Contracted {
  edges: Int32Array;
  earlier: Contracted | undefined;
}

/**
 * Every parent comes before its children, and all amounts are whole numbers. In a rooted problem node 0 is always
 * in the plan, so its cost is already spent. The arrays may be longer than `size`.
 */
export interface Tree {
  size: number;
  parent: Int32Array;
  cost: Float64Array;
  value: Float64Array;
  /** How many of the network's nodes this one stands for. */
  count: Int32Array;
  /** The network's edge to the parent, named by its lower node. For a top, the network's node itself. */
  edge: Int32Array;
  contracted: Contracted | undefined;
  /** Only a forest with no root has these. A rooted tree counts them in `cost` and `value`. */
  nodeCost: Float64Array | undefined;
  edgeValue: Float64Array | undefined;
}

/** What `contract` does with a node: keeps it, merges it into its parent, or drops it with its subtree. */
export const DROP = 0;
export const MERGE = 1;
export const KEEP = 2;

export function newTree(size: number, contracted?: Contracted): Tree {
  return {
    size,
    parent: ints(size),
    cost: floats(size),
    value: floats(size),
    count: ints(size),
    edge: ints(size),
    contracted,
    nodeCost: undefined,
    edgeValue: undefined,
  };
}

/** Spelt out, since a spread would give the tree another hidden class, and slow every function that reads trees. */
export function withValues(tree: Tree, value: Float64Array): Tree {
  const { size, parent, cost, count, edge, contracted, nodeCost, edgeValue } = tree;
  return { size, parent, cost, value, count, edge, contracted, nodeCost, edgeValue };
}

export function copyTree(tree: Tree): Tree {
  const { size } = tree;
  const copy = newTree(size, tree.contracted);
  for (let v = 0; v < size; v++) {
    copy.parent[v] = tree.parent[v];
    copy.cost[v] = tree.cost[v];
    copy.value[v] = tree.value[v];
    copy.count[v] = tree.count[v];
    copy.edge[v] = tree.edge[v];
  }
  return copy;
}

export function treeBytes(tree: Tree): number {
  return 28 * tree.size;
}

/** Space that `contract` writes over. */
export interface Contraction {
  fate: Uint8Array;
  place: Int32Array;
  list: Int32Array;
}

/** Applies each node's fate, and writes the result over `into`. The order of the nodes is kept. */
export function contract(tree: Tree, { fate, place, list }: Contraction, into: Tree): Tree {
  const { parent, cost, value, count, edge } = tree;
  const { parent: newParent, cost: newCost, value: newValue, count: newCount, edge: newEdge } = into;
  let size = 0;
  let merged = 0;
  for (let v = 0; v < tree.size; v++) {
    const top = parent[v] < 0;
    const above = top ? -1 : place[parent[v]];
    if (fate[v] === DROP || (above < 0 && !top)) {
      place[v] = -1;
    } else if (fate[v] === MERGE) {
      place[v] = above;
      newCost[above] += cost[v];
      newValue[above] += value[v];
      newCount[above] += count[v];
      list[merged++] = edge[v];
    } else {
      place[v] = size;
      newParent[size] = above;
      newCost[size] = cost[v];
      newValue[size] = value[v];
      newCount[size] = count[v];
      newEdge[size++] = edge[v];
    }
  }
  into.size = size;
  into.contracted = merged === 0 ? tree.contracted : { edges: copyInts(list, merged), earlier: tree.contracted };
  return into;
}

export function copyInts(list: Int32Array, length: number): Int32Array {
  const copy = ints(length);
  for (let i = 0; i < length; i++) copy[i] = list[i];
  return copy;
}
