// Orders a plan so that value arrives soonest: the least sum of each node's value times the cost spent to reach it.

import TinyQueue from 'tinyqueue';
import { floats, ints } from '../arrays.ts';
import type { Columns } from '../network/columns.ts';
import { find, singletons } from '../sets.ts';
import type { Route } from '../solver/route.ts';

/** Without a root, starts are tried, the most valuable first, until this many nodes have been ordered in all. */
const START_WORK = 250_000;

/** A plan by the index of each node in it. A node's value includes that of the edge from its parent. */
interface Hung {
  parent: Int32Array;
  edge: Int32Array;
  cost: Float64Array;
  value: Float64Array;
}

/** A run of nodes that is built without a break. */
interface Run {
  head: number;
  value: number;
  cost: number;
}

/** The same plan in its best order. If `startIsGiven`, it keeps its first node. */
export function sequence(route: Route, graph: Columns, startIsGiven: boolean): Route {
  const { nodes, edges } = route;
  const indexOf = new Int32Array(graph.value.length);
  for (let i = 0; i < nodes.length; i++) indexOf[nodes[i]] = i;
  const parent = nodes.map((v, i) => (i === 0 ? -1 : indexOf[graph.from[edges[i - 1]] + graph.to[edges[i - 1]] - v]));

  let best: { order: Int32Array; edge: Int32Array; delay: bigint } | undefined;
  for (const start of startIsGiven ? [0] : likelyStarts(route, parent, graph)) {
    const tree = hangFrom(start, route, parent, graph);
    const order = horn(tree, start);
    const delay = startIsGiven ? 0n : delayOf(tree, order);
    if (!best || delay < best.delay) best = { order, edge: tree.edge, delay };
  }
  const { order, edge } = best as NonNullable<typeof best>;
  return { ...route, nodes: order.map((i) => nodes[i]), edges: order.subarray(1).map((i) => edge[i]) };
}

/** A start with no value at it or on its edges gains nothing over the first one with some that it would reach. */
function likelyStarts({ nodes, edges }: Route, parent: Int32Array, graph: Columns): number[] {
  const near = Float64Array.from(nodes, (v) => graph.value[v]);
  if (graph.edgeValue)
    for (let i = 1; i < nodes.length; i++) for (const end of [i, parent[i]]) near[end] += graph.edgeValue[edges[i - 1]];
  const starts = [...near.keys()].filter((v) => near[v] > 0).sort((a, b) => near[b] - near[a]);
  return starts.length === 0 ? [0] : starts.slice(0, Math.ceil(START_WORK / nodes.length));
}

function hangFrom(start: number, { nodes, edges }: Route, above: Int32Array, graph: Columns): Hung {
  const size = nodes.length;
  const tree = { parent: above.slice(), edge: ints(size), cost: floats(size), value: floats(size) };
  tree.edge.set(edges, 1);
  for (let v = start, below = -1; v >= 0; below = v, v = above[v]) {
    tree.parent[v] = below;
    if (below >= 0) tree.edge[v] = edges[below - 1];
  }
  for (let v = 0; v < size; v++) {
    tree.value[v] = graph.value[nodes[v]];
    tree.cost[v] = graph.nodeCost?.[nodes[v]] ?? 0;
    if (v === start) continue;
    tree.cost[v] += graph.cost[tree.edge[v]];
    tree.value[v] += graph.edgeValue?.[tree.edge[v]] ?? 0;
  }
  return tree;
}

/** Horn's rule: the run with the best ratio of value to cost is best built straight after the run it hangs from. */
function horn({ parent, cost, value }: Hung, start: number): Int32Array {
  const runs: Run[] = Array.from(parent, (_, head) => ({ head, value: value[head], cost: cost[head] }));
  const leader = singletons(parent.length);
  const last = leader.slice();
  const next = new Int32Array(parent.length);
  const queue = new TinyQueue(
    runs.filter((run) => run.head !== start),
    byRatio,
  );
  for (let run = queue.pop(); run; run = queue.pop()) {
    if (run !== runs[run.head]) continue;
    const head = find(leader, parent[run.head]);
    leader[run.head] = head;
    next[last[head]] = run.head;
    last[head] = last[run.head];
    if (head === start) continue;
    runs[head] = { head, value: runs[head].value + run.value, cost: runs[head].cost + run.cost };
    queue.push(runs[head]);
  }
  const order = new Int32Array(parent.length);
  for (let i = 0, v = start; i < order.length; i++, v = next[v]) order[i] = v;
  return order;
}

/** Free runs first, then the best ratio, compared exactly. */
function byRatio(a: Run, b: Run): number {
  if (a.cost === 0 || b.cost === 0) return Math.sign(a.cost) - Math.sign(b.cost) || a.head - b.head;
  const product = a.value * b.cost;
  let difference = b.value * a.cost - product;
  if (
    difference === 0 &&
    product > Number.MAX_SAFE_INTEGER &&
    [a.value, a.cost, b.value, b.cost].every(Number.isInteger)
  )
    difference = Number(BigInt(b.value) * BigInt(a.cost) - BigInt(a.value) * BigInt(b.cost));
  return difference || a.head - b.head;
}

function delayOf({ cost, value }: Hung, order: Int32Array): bigint {
  let spent = 0;
  let delay = 0n;
  for (const v of order) {
    spent += cost[v];
    delay += BigInt(value[v]) * BigInt(spent);
  }
  return delay;
}
