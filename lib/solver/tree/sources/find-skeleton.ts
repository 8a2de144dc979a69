// A root that is linked to a forest in several places closes loops. They all lie in the skeleton: the nodes on the
// ways up from the links. Every other node hangs from it in one way only.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Columns } from '../../../network/columns.ts';
import type { Forest } from '../../../network/forest.ts';
import type { Preorder } from '../simplify.ts';

/** A graph of whole amounts that is a forest but for the edges at its root. */
export interface LinkedForest {
  graph: Columns;
  /** The first is the root. */
  required: readonly number[];
  /** The edges between the root and another node. */
  links: readonly number[];
  /** All the other edges. */
  forest: Forest;
}

/**
 * Node 0 is the root, the skeleton runs up to `size`, and the rest follow; a tree with no link is left out. The value
 * and the cost of one of the rest include those of its edge. In the skeleton they are the node's own, and
 * edge `v` is the one above node `v`, unless its
 * parent is -1, and edge `size + i` is link `i`.
 */
export interface Skeleton extends Preorder {
  size: number;
  /** Each node's position in the forest. */
  origin: Int32Array;
  linked: Int32Array;
  edgeCost: Float64Array;
  edgeValue: Float64Array;
  required: number[];
  /** How many edges a spanning tree leaves out. */
  loops: number;
}

/** Gives nothing if a required node lies in a tree with no link. */
export function findSkeleton(network: LinkedForest): Skeleton | undefined {
  const { graph, links, forest } = network;
  const { parent, position, edge } = forest;
  const [root] = network.required;
  const ends = links.map((link) => position[graph.from[link] + graph.to[link] - root]);
  const required = network.required.filter((node) => node !== root).map((node) => position[node]);
  const inside = flags(parent.length);
  let size = 1;
  let trees = 0;
  const climb = (start: number): void => {
    for (let v = start; v >= 0 && !inside[v]; v = parent[v]) {
      inside[v] = 1;
      size++;
      trees += +(parent[v] < 0);
    }
  };
  for (const v of ends) climb(v);
  const linkedTrees = trees;
  for (const v of required) climb(v);
  if (trees > linkedTrees) return undefined;

  const { place, ...nodes } = reorder(network, inside, size);
  const [edgeCost, edgeValue] = [floats(size + links.length), floats(size + links.length)];
  for (let i = 1; i < edgeCost.length; i++) {
    if (i < size && nodes.parent[i] < 0) continue;
    const given = i < size ? edge[nodes.origin[i]] : links[i - size];
    edgeCost[i] = graph.cost[given];
    edgeValue[i] = graph.edgeValue?.[given] ?? 0;
  }
  const linked = new Int32Array(ends.map((v) => place[v]));
  const loops = links.length - trees;
  return { ...nodes, size, linked, edgeCost, edgeValue, required: required.map((v) => place[v]), loops };
}

type Reordered = Preorder & { origin: Int32Array; place: Int32Array };

function reorder({ graph, forest, required: [root] }: LinkedForest, inside: Uint8Array, size: number): Reordered {
  const { edge, given } = forest;
  const { edgeValue, nodeCost } = graph;
  const count = given.length;
  const [parent, origin, place] = [ints(count + 1), ints(count + 1), ints(count)];
  const [cost, value] = [floats(count + 1), floats(count + 1)];
  parent[0] = -1;
  value[0] = graph.value[root];
  if (nodeCost) cost[0] = nodeCost[root];
  let end = size;
  for (let v = 0, next = 1; v < count; v++) {
    const above = forest.parent[v] < 0 ? -1 : place[forest.parent[v]];
    const at = inside[v] ? next++ : above < 0 ? -1 : end++;
    place[v] = at;
    if (at < 0) continue;
    parent[at] = above;
    origin[at] = v;
    value[at] = graph.value[given[v]];
    if (nodeCost) cost[at] = nodeCost[given[v]];
    if (at < size) continue;
    cost[at] += graph.cost[edge[v]];
    if (edgeValue) value[at] += edgeValue[edge[v]];
  }
  return { parent: parent.subarray(0, end), cost: cost.subarray(0, end), value: value.subarray(0, end), origin, place };
}
