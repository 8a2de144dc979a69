// The network as every step sees it: only what a plan could use, numbered outwards from the root.
import { flags, floats, gather, ints } from '../../../arrays.ts';
import { emptyForest, type Hung, hang, type Links, link, OUTSIDE } from '../../graph/state/links.ts';
import type { LoadNetwork, Tariff } from '../load-network.ts';

export const ROOT = 0;
export const NONE = -1;

/** The nodes are in the preorder of a spanning tree, in which the arc `stemOf(v)` leads into node `v`. */
export interface Graph extends Tariff, Pick<LoadNetwork, 'value' | 'load' | 'nodeCost' | 'capacity'> {
  links: Links;
  edgeValue: Float64Array;
  /** By node. The root and the nodes of the fixed edges are among them. */
  required: Uint8Array;
  /** By edge. */
  fixed: Uint8Array;
  /** By arc: no plan uses it. */
  banned: Uint8Array;
  /** By node: whether its stem is the only way to it, with no loop beyond. If so, `beyond` is its load and all after it. */
  inDeadEnd: Uint8Array;
  beyond: Float64Array;
  /** The network's index of each node and edge. */
  node: Int32Array;
  edge: Int32Array;
}

export const stemOf = (v: number): number => 2 * v - 1;

/** Returns nothing if no edges lead to a required node. */
export function toGraph(network: LoadNetwork): Graph | undefined {
  const { from, to, root } = network;
  const given = ints(2 * from.length);
  for (let e = 0; e < from.length; e++) {
    given[2 * e] = from[e];
    given[2 * e + 1] = to[e];
  }
  const size = network.value.length;
  const tree = hang(link(size, from.length, given), flags(from.length).fill(1), root, emptyForest(size));
  const required = flags(size);
  for (const v of [root, ...network.required]) required[v] = 1;
  for (const e of network.fixedEdges) required[from[e] + to[e] - root] = 1;
  if (network.required.some((v) => tree.arc[v] === OUTSIDE)) return undefined;

  const closers: number[] = [];
  for (let e = 0; e < from.length; e++) {
    const isInTree = tree.arc[from[e]] >> 1 === e || tree.arc[to[e]] >> 1 === e;
    if (!isInTree && from[e] !== to[e] && tree.arc[from[e]] !== OUTSIDE) closers.push(e);
  }
  const node = usefulNodes(network, tree, required, closers);
  const renamed = ints(size);
  const edge = ints(node.length - 1 + closers.length);
  const ends = ints(2 * edge.length);
  for (let v = 1; v < node.length; v++) {
    const arc = tree.arc[node[v]];
    renamed[node[v]] = v;
    edge[v - 1] = arc >> 1;
    ends[stemOf(v)] = v;
    ends[stemOf(v) ^ 1] = renamed[given[arc ^ 1]];
  }
  edge.set(closers, node.length - 1);
  for (let h = 2 * (node.length - 1); h < ends.length; h++) ends[h] = renamed[given[2 * edge[h >> 1] + (h & 1)]];

  const graph: Graph = {
    links: link(node.length, edge.length, ends),
    value: gather(network.value, node),
    load: gather(network.load, node),
    nodeCost: gather(network.nodeCost, node),
    cost: gather(network.cost, edge),
    slope: gather(network.slope, edge),
    capacity: gather(network.capacity, edge),
    sizedLength: gather(network.sizedLength, edge),
    edgeValue: network.edgeValue ? gather(network.edgeValue, edge) : floats(edge.length),
    sizes: network.sizes,
    required: flags(node.length),
    fixed: flags(edge.length),
    banned: flags(ends.length),
    inDeadEnd: flags(node.length),
    beyond: floats(node.length),
    node,
    edge,
  };
  for (let v = 0; v < node.length; v++) graph.required[v] = required[node[v]];
  findDeadEnds(graph);
  banArcs(graph, new Set(network.fixedEdges));
  return graph;
}

/** In preorder: all but the dead ends that hold nothing of value. `closers` are the edges outside the tree. */
function usefulNodes(network: LoadNetwork, tree: Hung, required: Uint8Array, closers: number[]): Int32Array {
  const { from, to, value, edgeValue } = network;
  const useful = required.slice();
  for (const e of closers) useful[from[e]] = useful[to[e]] = 1;
  for (let i = tree.count - 1; i > 0; i--) {
    const v = tree.order[i];
    const e = tree.arc[v] >> 1;
    if (useful[v] || value[v] + (edgeValue ? edgeValue[e] : 0) > 0) useful[from[e]] = useful[to[e]] = 1;
  }
  let count = 0;
  for (let i = 0; i < tree.count; i++) if (useful[tree.order[i]]) tree.order[count++] = tree.order[i];
  return tree.order.subarray(0, count);
}

function findDeadEnds({ links: { size, ends }, load, inDeadEnd, beyond }: Graph): void {
  inDeadEnd.fill(1, 1);
  beyond.set(load);
  for (let h = 2 * (size - 1); h < ends.length; h++) inDeadEnd[ends[h]] = 0;
  for (let v = size - 1; v > 0; v--) {
    const parent = ends[stemOf(v) ^ 1];
    inDeadEnd[parent] &= inDeadEnd[v];
    beyond[parent] += beyond[v];
  }
}

function banArcs(graph: Graph, fixedEdges: Set<number>): void {
  const { links, load, capacity, inDeadEnd, banned, fixed, edge } = graph;
  const { size, ends, first, around } = links;
  for (let h = 0; h < ends.length; h++) banned[h] = +(ends[h] === ROOT || load[ends[h]] > capacity[h >> 1]);
  for (let v = 1; v < size; v++) banned[stemOf(v) ^ 1] |= inDeadEnd[v];
  for (let i = first[ROOT]; i < first[ROOT + 1]; i++) {
    if (!fixedEdges.has(edge[around[i] >> 1])) continue;
    fixed[around[i] >> 1] = 1;
    banRivals(links, around[i] ^ 1, banned);
  }
}

/** Bans every other arc into the node that `arc` leads to, and the way back. */
export function banRivals({ ends, first, around }: Links, arc: number, banned: Uint8Array): void {
  for (let i = first[ends[arc]]; i < first[ends[arc] + 1]; i++) if (around[i] !== arc) banned[around[i]] = 1;
  banned[arc ^ 1] = 1;
}
