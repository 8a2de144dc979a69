// On a path every plan is an interval, so a sliding window finds the best in one pass.
import type { Search } from '../state/search.ts';
import { copyInts, type Tree } from '../state/tree.ts';
import type { Workspace } from '../state/workspace.ts';

/** The nodes of the line from `first` to `last`. */
interface Window {
  value: number;
  cost: number;
  first: number;
  last: number;
}

/** Solves the tree and returns true, if it is a path. */
export function solveIfPath(search: Search, tree: Tree, rooted: boolean): boolean {
  // For profit a longer interval may be the poorer one.
  const suits = search.tuning.paths && search.charge === 0 && !tree.nodeCost && !tree.edgeValue;
  const rootAt = suits ? findPlaces(tree, search.work) : -1;
  if (rootAt >= 0) offerBest(search, tree, rootAt, rooted);
  return rootAt >= 0;
}

/** Writes each node's offset from node 0 to `work.place`, and returns that node's place; -1 if this is no path. */
function findPlaces({ size, parent }: Tree, { place: offset }: Workspace): number {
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
  return 0 - offset[leftEnd];
}

function offerBest({ incumbent, work }: Search, tree: Tree, rootAt: number, rooted: boolean): void {
  lineUp(tree, rootAt, work);
  const { value, cost, first, last } = slide(tree, rooted ? rootAt : -1, incumbent, work);
  if (!incumbent.isBeatenBy(value, cost)) return;
  const start = tree.edge[rooted ? 0 : work.place.indexOf(first - rootAt)];
  const edges = copyInts(work.list.subarray(first + 1), last - first);
  incumbent.plan = { value, cost, start, edges, earlier: tree.contracted };
}

/** Lays the path out from end to end: the values in `work.slack`, and the edge before each node in `list` and `sums`. */
function lineUp({ size, cost, value, edge }: Tree, rootAt: number, work: Workspace): void {
  const { place: offset, slack: values, sums: costs, list: edges } = work;
  values[rootAt] = value[0];
  costs[0] = cost[0];
  for (let v = 1; v < size; v++) {
    const at = rootAt + offset[v];
    const before = at < rootAt ? at + 1 : at;
    values[at] = value[v];
    costs[before] = cost[v];
    edges[before] = edge[v];
  }
}

/** Every window holds the place `rootAt`, unless that is -1. What the root has spent stands first among the costs. */
function slide({ size }: Tree, rootAt: number, goal: { budget: number; target: number }, work: Workspace): Window {
  const { slack: values, sums: costs } = work;
  const { budget, target } = goal;
  const latestFirst = rootAt < 0 ? size : rootAt;
  const best = { value: -1, cost: 0, first: 0, last: 0 };
  let bestUseful = -1;
  for (let first = 0, last = 0, value = 0, cost = 0; last < size; last++) {
    value += values[last];
    cost += costs[last];
    while (
      first < last &&
      first < latestFirst &&
      (cost > budget || values[first] === 0 || value - values[first] >= target)
    ) {
      value -= values[first++];
      cost -= costs[first];
    }
    if (cost > budget) break;
    const useful = Math.min(value, target);
    if (last < rootAt || (useful - bestUseful || best.cost - cost || value - best.value) <= 0) continue;
    bestUseful = useful;
    best.value = value;
    best.cost = cost;
    best.first = first;
    best.last = last;
  }
  return best;
}
