import { simplifyTree } from '../simplify.ts';
import type { Search } from '../state/search.ts';
import { newTree, type Tree, treeBytes } from '../state/tree.ts';

export interface Rooting {
  root: number;
  /** The highest node to keep: `root` or one of its ancestors. */
  summit: number;
  /** The nodes to choose from are `work.list` up to here, in preorder. */
  size: number;
  /** At least the root's own cost. */
  room: number;
}

/** Copies what the budget can reach from `root` into a tree that hangs from it, and reserves its memory. */
export function rootAt(forest: Tree, { root, summit, size, room }: Rooting, { work, meter, charge }: Search): Tree {
  const { parent, cost, nodeCost, edgeValue } = forest;
  const { list: members, otherList: order, place, sums: reach } = work;
  for (let i = 0; i < size; i++) place[members[i]] = -1;

  // First the way up, whose edges turn round; then all that hangs from it.
  let kept = 0;
  for (let v = root, distance = 0; ; distance += cost[v], v = parent[v]) {
    if (nodeCost) distance += nodeCost[v];
    if (distance > room) break;
    reach[v] = distance;
    place[v] = kept;
    order[kept++] = v;
    if (v === summit) break;
  }
  const turned = kept;
  for (let i = 1; i < size; i++) {
    const v = members[i];
    if (place[v] >= 0 || place[parent[v]] < 0) continue;
    reach[v] = reach[parent[v]] + cost[v] + (nodeCost ? nodeCost[v] : 0);
    if (reach[v] > room) continue;
    place[v] = kept;
    order[kept++] = v;
  }

  const tree = newTree(kept, forest.contracted);
  for (let i = 0; i < kept; i++) {
    const v = order[i];
    const lower = i > 0 && i < turned ? order[i - 1] : v;
    tree.parent[i] = i < turned ? i - 1 : place[parent[v]];
    tree.cost[i] = (i === 0 ? 0 : cost[lower]) + (nodeCost ? nodeCost[v] : 0);
    tree.value[i] = forest.value[v] + (edgeValue && i > 0 ? edgeValue[lower] : 0) - charge * tree.cost[i];
    tree.count[i] = forest.count[v];
    tree.edge[i] = forest.edge[lower];
  }
  const simple = nodeCost || edgeValue ? simplifyTree(tree, []) : tree;
  meter.reserve(treeBytes(simple));
  return simple;
}
