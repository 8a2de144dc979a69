// Reduces every question to the one that the solvers know: a graph of whole amounts, and nodes that a plan must hold.

import { extended, flags, floats, ints } from '../arrays.ts';
import type { SourceNode } from '../network/check/marks.ts';
import { earningsOf } from '../network/check/scales.ts';
import type { Columns } from '../network/columns.ts';
import { toUnits } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import { suppliesOf } from '../network/supply.ts';
import { cheapestNode } from './choice.ts';

export interface Reduced {
  /**
   * Nodes and edges keep the indexes that they were given with. After the edges come the openings: one from the root
   * to each source that has a cost. If every source has one, the root is a new last node. With loads it always is,
   * and every start has an opening.
   */
  graph: Columns;
  /** The first is the root. With none, a plan may start anywhere. */
  required: number[];
  /** The edges that no plan may use. Each now leads from a node to itself. */
  removed: number[];
}

/**
 * What is built costs nothing. What is excluded loses its edges and its value. The free sources become one node, the
 * root, and to open another source is to build an edge from there.
 */
export function reduce(problem: Problem): Reduced {
  const { root, sources, required, excludedNodes, excludedEdges, built, loads } = problem;
  const reduced = {
    graph: inUnits(problem),
    required: root === undefined ? required : [root, ...required],
    removed: [],
  };
  const changesShape = sources.length + excludedNodes.length + excludedEdges.length > 0 || loads !== undefined;
  if (!changesShape && built.length === 0) return reduced;

  const opened = loads ? suppliesOf(problem) : sources.filter(({ cost }) => cost > 0);
  const needsRoot = loads !== undefined || (opened.length > 0 && opened.length === sources.length);
  if (changesShape) reduced.graph = widened(reduced.graph, +needsRoot, opened.length);
  else reduced.graph.cost = reduced.graph.cost.slice();
  for (const edge of built) reduced.graph.cost[edge] = 0;
  exclude(problem, reduced);
  if (sources.length > 0 || loads) joinSources(problem, reduced, opened);
  return reduced;
}

/** For a profit, values are what they earn, in the units of the costs. */
function inUnits({ network: { columns, values, costs }, profit, money }: Problem): Columns {
  const { from, to, cost, nodeCost } = columns;
  const { value, edgeValue } = profit && money ? earningsOf(columns, money) : columns;
  const scale = !profit ? values : money && costs.whole ? { ...costs, rounded: true } : costs;
  return {
    value: toUnits(value, scale),
    from,
    to,
    cost: toUnits(cost, costs),
    edgeValue: edgeValue && toUnits(edgeValue, scale),
    nodeCost: nodeCost && toUnits(nodeCost, costs),
  };
}

/** A copy, with room for more nodes and edges. */
function widened({ value, from, to, cost, edgeValue, nodeCost }: Columns, nodes: number, edges: number): Columns {
  const size = from.length + edges;
  return {
    value: extended(floats(value.length + nodes), value),
    from: extended(ints(size), from),
    to: extended(ints(size), to),
    cost: extended(floats(size), cost),
    edgeValue: edgeValue && extended(floats(size), edgeValue),
    nodeCost: nodeCost && extended(floats(value.length + nodes), nodeCost),
  };
}

function exclude(problem: Problem, { graph, removed }: Reduced): void {
  const { excludedNodes, excludedEdges, network } = problem;
  const standIn = graph.nodeCost && excludedNodes.length > 0 ? cheapestNode(problem) : 0;
  for (const node of excludedNodes) {
    graph.value[node] = 0;
    if (graph.nodeCost) graph.nodeCost[node] = graph.nodeCost[standIn];
  }
  for (const edge of [...excludedEdges, ...edgesAt(excludedNodes, network.columns)]) {
    if (graph.from[edge] === graph.to[edge]) continue;
    graph.to[edge] = graph.from[edge];
    removed.push(edge);
  }
}

function joinSources({ sources, required, network, loads }: Problem, reduced: Reduced, opened: SourceNode[]): void {
  const { value, from, to, cost, nodeCost } = reduced.graph;
  const free = loads ? [] : sources.filter((source) => source.cost === 0);
  const [root = network.ids.count, ...others] = free.map(({ node }) => node);
  const merged = new Set(others);
  for (const amounts of nodeCost ? [value, nodeCost] : [value])
    for (const node of others) {
      amounts[root] += amounts[node];
      amounts[node] = 0;
    }
  for (const edge of edgesAt(others, network.columns)) {
    if (merged.has(from[edge])) from[edge] = root;
    if (merged.has(to[edge])) to[edge] = root;
  }
  reduced.required = [root, ...required.filter((node) => !merged.has(node))];

  const first = network.columns.from.length;
  const prices = Float64Array.from(opened, (source) => source.cost);
  cost.set(toUnits(prices, network.costs), first);
  from.fill(root, first);
  for (const [i, { node }] of opened.entries()) to[first + i] = node;
}

/** The edges with an end among `nodes`. */
function edgesAt(nodes: readonly number[], { value, from, to }: Columns): number[] {
  const edges: number[] = [];
  if (nodes.length === 0) return edges;
  const isAmong = flags(value.length);
  for (const node of nodes) isAmong[node] = 1;
  for (let edge = 0; edge < from.length; edge++) if (isAmong[from[edge]] | isAmong[to[edge]]) edges.push(edge);
  return edges;
}
