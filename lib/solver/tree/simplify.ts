// The reductions that hold at every budget.
import { floats, ints } from '../../arrays.ts';
import { singletons } from '../../sets.ts';
import { contract, DROP, KEEP, MERGE, newTree, type Tree, withValues } from './state/tree.ts';
import { type Workspace, withWorkspace } from './state/workspace.ts';

/** A forest in preorder, with whole amounts. Edges may since have been cut; a top has the parent -1. */
export interface Preorder {
  parent: Int32Array;
  /** Of the edge to the parent. At a top it is 0, but for the root, where it is what every plan pays. */
  cost: Float64Array;
  value: Float64Array;
  nodeCost?: Float64Array;
  /** Of the edge to the parent, and 0 at a top. It may be negative only if the goal is profit. */
  edgeValue?: Float64Array;
}

/** With a root, a plan holds a node exactly if it holds the edge above it, so the amounts of the two can be added. */
export function mergeAmounts(forest: Preorder): Preorder {
  const { parent, cost, value, nodeCost, edgeValue } = forest;
  if (!nodeCost && !edgeValue) return forest;
  return { parent, cost: nodeCost ? added(cost, nodeCost) : cost, value: edgeValue ? added(value, edgeValue) : value };
}

function added(some: Float64Array, others: Float64Array): Float64Array {
  const sums = floats(some.length);
  for (let v = 0; v < sums.length; v++) sums[v] = some[v] + others[v];
  return sums;
}

/**
 * Drops worthless subtrees, and contracts free edges and chains of worthless nodes. With `required`, the problem is
 * rooted at node 0: the other trees go, and the ways to the required nodes become part of the root.
 * A forest with node costs or edge values stays as it is, and each rooted tree that is cut from it is simplified.
 */
export function simplify(forest: Preorder, required: readonly number[] | undefined): Tree {
  const { parent, cost, value, nodeCost, edgeValue } = forest;
  const size = parent.length;
  const count = ints(size).fill(1);
  const edge = singletons(size);
  const tree = { size, parent, cost, value, count, edge, contracted: undefined, nodeCost, edgeValue };
  return nodeCost || edgeValue ? tree : simplifyTree(tree, required);
}

export function simplifyTree(tree: Tree, required: readonly number[] | undefined): Tree {
  return withWorkspace(tree.size, (work) => {
    const kept = decideFates(tree, work, required);
    return kept === tree.size ? tree : contract(tree, work, newTree(kept));
  });
}

/** Returns at least the number of nodes that stay. */
function decideFates(
  { size, parent, cost, value }: Tree,
  work: Workspace,
  required: readonly number[] | undefined,
): number {
  const { fate, taken: forced, place: usefulChildren, list: usefulChild } = work;
  forced.fill(0, 0, size);
  usefulChildren.fill(0, 0, size);
  for (const node of required ?? []) for (let v = node; v >= 0 && !forced[v]; v = parent[v]) forced[v] = 1;

  let kept = 0;
  for (let v = size - 1; v >= 0; v--) {
    if (parent[v] < 0) fate[v] = required && v > 0 ? DROP : KEEP;
    else if (forced[v]) fate[v] = MERGE;
    else if (value[v] <= 0 && usefulChildren[v] === 0) fate[v] = DROP;
    else {
      fate[v] = cost[v] === 0 && value[v] >= 0 ? MERGE : KEEP;
      usefulChildren[parent[v]]++;
      usefulChild[parent[v]] = v;
      // A worthless node with one way on is only ever built to reach what lies beyond.
      if (fate[v] === KEEP && value[v] <= 0 && usefulChildren[v] === 1 && fate[usefulChild[v]] === KEEP) {
        fate[usefulChild[v]] = MERGE;
        kept--;
      }
    }
    if (fate[v] === KEEP) kept++;
  }
  return kept;
}

/** In a rooted tree each node has one edge to pay for, so profit is value with that cost taken off. */
export function netOfCosts(tree: Tree): Tree {
  const value = floats(tree.size);
  for (let v = 0; v < tree.size; v++) value[v] = tree.value[v] - tree.cost[v];
  return withValues(tree, value);
}
