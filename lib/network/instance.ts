// A problem spelt out again as plain nodes and edges.

import { flags } from '../arrays.ts';
import type { Edge, Instance, Node, NodeId } from '../types.ts';
import { textsOf } from '../warnings.ts';
import { mayNeedSpares, type Problem } from './problem.ts';

/** The plain instance that has the same plans. It has a budget if the problem has one. */
export function toInstance(problem: Problem): Instance {
  const { id, budget, target, profit, loops, gap, sequence, timeLimitMs, warnings } = problem;
  const { root, sources, required, excludedNodes } = problem;
  const { ids, columns } = problem.network;
  const nodes: Node[] = [];
  for (let i = 0; i < ids.count; i++) nodes.push({ id: ids.at(i), value: columns.value[i] });
  const { edges, excluded, built } = spellEdges(problem, nodes);
  const allExcluded = [...excludedNodes.map((node) => ids.at(node)), ...excluded];
  return {
    ...(id !== undefined && { id }),
    ...(budget !== undefined && { budget }),
    ...(target !== undefined && { target }),
    ...(profit && { profit }),
    ...(root !== undefined && { root: ids.at(root) }),
    ...(sources.length > 0 && {
      sources: sources.map(({ node, cost }) => (cost > 0 ? { id: ids.at(node), cost } : ids.at(node))),
    }),
    ...(required.length > 0 && { required: required.map((node) => ids.at(node)) }),
    ...(allExcluded.length > 0 && { excluded: allExcluded }),
    ...(built.length > 0 && { built }),
    ...(loops && { loops }),
    ...(gap !== undefined && { gap }),
    ...(sequence && { sequence }),
    ...(timeLimitMs !== undefined && { timeLimitMs }),
    ...(columns.edgeValue && { valueAt: 'edge' }),
    nodes,
    edges,
    ...(warnings.length > 0 && { warnings: textsOf(warnings) }),
  } as Instance;
}

const [PLAIN, EXCLUDED, BUILT, SPARE] = [0, 1, 2, 3];

/**
 * A pair of ends names every edge between them. So where parallel edges are marked differently, an excluded one is
 * left out instead, and a built one is given no cost.
 */
function spellEdges(problem: Problem, nodes: Node[]): { edges: Edge[]; excluded: NodeId[][]; built: NodeId[][] } {
  const { ids, columns } = problem.network;
  const { from, to, cost, edgeValue } = columns;
  const kinds = kindsOfEdges(problem);
  const keyOf = (edge: number): number => Math.min(from[edge], to[edge]) * ids.count + Math.max(from[edge], to[edge]);
  const kindOfPair = new Map<number, number>();
  for (const edge of [...problem.excludedEdges, ...problem.built]) kindOfPair.set(keyOf(edge), kinds[edge]);
  if (kindOfPair.size > 0)
    for (let edge = 0; edge < from.length; edge++)
      if ((kindOfPair.get(keyOf(edge)) ?? kinds[edge]) !== kinds[edge]) kindOfPair.set(keyOf(edge), PLAIN);

  const spelt = { edges: [] as Edge[], excluded: [] as NodeId[][], built: [] as NodeId[][] };
  for (let i = 0; i < from.length; i++) {
    const kind = kinds[i];
    const named = kind !== PLAIN && kindOfPair.get(keyOf(i)) === kind;
    if (kind === SPARE || (kind === EXCLUDED && !named)) continue;
    const edge = { from: nodes[from[i]].id, to: nodes[to[i]].id, cost: kind === BUILT && !named ? 0 : cost[i] };
    spelt.edges.push(edgeValue ? Object.assign(edge, { value: edgeValue[i] }) : edge);
    if (named) (kind === BUILT ? spelt.built : spelt.excluded).push([edge.from, edge.to]);
  }
  return spelt;
}

function kindsOfEdges(problem: Problem): Uint8Array {
  const { columns, forest, hasSpares } = problem.network;
  const kinds = flags(columns.from.length);
  if (forest && hasSpares && !problem.loops && !mayNeedSpares(problem)) {
    kinds.fill(SPARE);
    for (const edge of forest.edge) if (edge >= 0) kinds[edge] = PLAIN;
  }
  for (const edge of problem.excludedEdges) kinds[edge] = EXCLUDED;
  for (const edge of problem.built) kinds[edge] = BUILT;
  return kinds;
}
