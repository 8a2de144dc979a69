// On a path every plan is an interval, so a sliding window finds the best in one pass.
import type { Search } from '../state/search.ts';
import { copyInts, type Tree } from '../state/tree.ts';

/** Solves the tree and returns true, if it is a path. */
export function solveIfPath(search: Search, tree: Tree, rooted: boolean): boolean {
  // For profit a longer interval may be the poorer one.
  const suits = search.tuning.paths && search.charge === 0 && !tree.nodeCost && !tree.edgeValue;
  const rootAt = suits ? lineUp(tree, search) : -1;
  if (rootAt < 0) return false;
  const { size, cost, value, edge } = tree;
  const { list: line, otherList: edges } = search.work;
  /** The lower end of the edge between `line[i - 1]` and `line[i]`. */
  const lower = (i: number): number => line[i <= rootAt ? i - 1 : i];

  const { budget, target } = search.incumbent;
  let bestValue = -1;
  let bestCost = 0;
  let bestFirst = 0;
  let bestLast = 0;
  let windowValue = 0;
  let windowCost = cost[0];
  for (let first = 0, last = 0; last < size; last++) {
    windowValue += value[line[last]];
    if (last > 0) windowCost += cost[lower(last)];
    const latestFirst = rooted ? Math.min(last, rootAt) : last;
    while (
      first < latestFirst &&
      (windowCost > budget || value[line[first]] === 0 || windowValue - value[line[first]] >= target)
    ) {
      windowValue -= value[line[first++]];
      windowCost -= cost[lower(first)];
    }
    if (windowCost > budget) break;
    if (rooted && last < rootAt) continue;
    const gained = Math.min(windowValue, target) - Math.min(bestValue, target);
    if ((gained || bestCost - windowCost || windowValue - bestValue) <= 0) continue;
    bestValue = windowValue;
    bestCost = windowCost;
    bestFirst = first;
    bestLast = last;
  }

  if (!search.incumbent.isBeatenBy(bestValue, bestCost)) return true;
  for (let i = bestFirst; i < bestLast; i++) edges[i - bestFirst] = edge[lower(i + 1)];
  search.incumbent.plan = {
    value: bestValue,
    cost: bestCost,
    start: edge[rooted ? 0 : line[bestFirst]],
    edges: copyInts(edges, bestLast - bestFirst),
    earlier: tree.contracted,
  };
  return true;
}

/** Writes the nodes from end to end into `work.list`, and returns the place of node 0; -1 if this is no path. */
function lineUp({ size, parent }: Tree, { work }: Search): number {
  const { list: line, place: offset } = work;
  let leftEnd = 0;
  let rightEnd = 0;
  offset[0] = 0;
  for (let v = 1; v < size; v++) {
    if (parent[v] === leftEnd) {
      offset[v] = offset[leftEnd] - 1;
      leftEnd = v;
    } else if (parent[v] === rightEnd) {
      offset[v] = offset[rightEnd] + 1;
      rightEnd = v;
    } else return -1;
  }
  const rootAt = 0 - offset[leftEnd];
  for (let v = 0; v < size; v++) line[rootAt + offset[v]] = v;
  return rootAt;
}
