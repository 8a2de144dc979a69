// A problem spelt out again as plain nodes and edges.

import { flags } from '../arrays.ts';
import { type NamedAmount, optionalAmounts } from '../options/amounts.ts';
import type { Edge, Instance, Node, NodeId, Source, Study } from '../types.ts';
import { textsOf } from '../warnings.ts';
import type { SourceNode } from './check/marks.ts';
import type { Columns } from './columns.ts';
import type { NodeIds } from './ids.ts';
import { mayNeedSpares, type Problem } from './problem.ts';

/** The plain instance that has the same plans. It has a budget if the problem has one. */
export function toInstance(problem: Problem): Instance {
  const { id, budget, target, profit, loops, gap, sequence, timeLimitMs, warnings } = problem;
  const { root, sources, required, excludedNodes } = problem;
  const { ids, columns } = problem.network;
  const nodes: Node[] = [];
  for (let i = 0; i < ids.count; i++) nodes.push({ id: ids.at(i), value: columns.value[i] });
  for (const amount of optionalAmounts)
    if (amount.of === 'nodes') for (const [i, node] of nodes.entries()) give(node, amount, columns, i);
  const { edges, excluded, built } = spellEdges(problem, nodes);
  const allExcluded = [...excludedNodes.map((node) => ids.at(node)), ...excluded];
  return {
    ...(id !== undefined && { id }),
    ...(budget !== undefined && { budget }),
    ...(target !== undefined && { target }),
    ...(profit && { profit }),
    ...(root !== undefined && { root: ids.at(root) }),
    ...(sources.length > 0 && {
      sources: sources.map((source) => spellSource(source, ids)),
    }),
    ...(required.length > 0 && { required: required.map((node) => ids.at(node)) }),
    ...(allExcluded.length > 0 && { excluded: allExcluded }),
    ...(built.length > 0 && { built }),
    ...(loops && { loops }),
    ...(gap !== undefined && { gap }),
    ...(sequence && { sequence }),
    ...(timeLimitMs !== undefined && { timeLimitMs }),
    ...modelFields(problem),
    nodes,
    edges,
    ...(warnings.length > 0 && { warnings: textsOf(warnings) }),
  } as Instance;
}

function give(item: object, { name, field }: NamedAmount, columns: Columns, index: number): void {
  const amount = columns[name]?.[index] ?? Infinity;
  if (amount < Infinity) (item as Record<string, unknown>)[field] = amount;
}

export function spellSource({ node, cost, capacity, loadCost }: SourceNode, ids: NodeIds): Source {
  const amounts = {
    ...(cost > 0 && { cost }),
    ...(capacity !== undefined && { capacity }),
    ...(loadCost !== undefined && { loadCost }),
  };
  return Object.keys(amounts).length > 0 ? { id: ids.at(node), ...amounts } : ids.at(node);
}

/** The fields that switch on what the problem has beyond values and costs. */
export function modelFields({ network: { columns }, loads, money, units }: Problem): Partial<Study> {
  return {
    ...(columns.edgeValue && { valueAt: 'edge' }),
    ...(columns.nodeCost && { nodeCosts: true }),
    ...(loads && { loads: true }),
    ...(loads?.rate && { loadRate: loads.rate }),
    ...(loads?.sizes.length && { sizes: loads.sizes }),
    ...(loads && loads.capacity < Infinity && { capacity: loads.capacity }),
    ...(loads?.loadCost && { loadCost: loads.loadCost }),
    ...(money?.price !== undefined && { price: money.price }),
    ...(money?.upkeep && { upkeep: money.upkeep }),
    ...(money?.years !== undefined && { years: money.years }),
    ...(money?.interest && { interest: money.interest }),
    ...(Object.keys(units).length > 0 && { units }),
  };
}

const [PLAIN, EXCLUDED, BUILT, SPARE] = [0, 1, 2, 3];

/**
 * A pair of ends names every edge between them. So where parallel edges are marked differently, an excluded one is
 * left out instead, and a built one is given no cost. With loads that would not keep it from being sized, so it is
 * named by its place in the list.
 */
function spellEdges(problem: Problem, nodes: Node[]): { edges: Edge[]; excluded: NodeId[][]; built: NodeId[][] } {
  const { ids, columns } = problem.network;
  const { from, to, cost } = columns;
  const more = optionalAmounts.filter(({ of, name }) => of === 'edges' && columns[name]);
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
    for (const amount of more) give(edge, amount, columns, i);
    spelt.edges.push(edge);
    if (named) (kind === BUILT ? spelt.built : spelt.excluded).push([edge.from, edge.to]);
    else if (kind === BUILT && problem.loads) spelt.built.push([edge.from, edge.to, spelt.edges.length - 1]);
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
