// The question as it was read, in the terms of the page's options.
import type { Trace } from '../../../../lib/geometry/trace.ts';
import type { Columns, Problem } from '../../../../lib/network/problem.ts';
import type { ParseOptions } from '../../../../lib/options/types.ts';
import type { Reading } from '../../../../lib/reading.ts';
import type { NodeId } from '../../../../lib/types.ts';
import type { FoundSource } from './messages.ts';

export function sourcesOf({ problem: { root, sources, network }, trace }: Reading): FoundSource[] {
  const plants = new Set(trace ? plantNodes(trace, network.columns) : []);
  return (root === undefined ? sources : [{ node: root, cost: 0 }]).map((source) => ({
    ...source,
    id: network.ids.at(source.node),
    cost: source.cost || undefined,
    isPlant: plants.has(source.node),
  }));
}

/** A grid's source has no feature, and stands at the end of one of the grid's edges. */
function* plantNodes(trace: Trace, { from, to }: Columns): Generator<number> {
  for (const [feature, node] of trace.nodeOfFeature.entries()) if (trace.roleOf(feature) === 'plant') yield node;
  for (const edge of from.keys()) if (trace.kindOf(edge) === 'grid') yield* [from[edge], to[edge]];
}

/** What the input says itself. What an option, a yes/no column or a layer of plants has a part in is left out. */
export function ownQuestion(problem: Problem, given: ParseOptions): ParseOptions {
  const { network, budget, target, profit, root, sequence, loops, gap, timeLimitMs, loads, money, units } = problem;
  const { ids, columns } = network;
  const id = (node: number): NodeId => ids.at(node);
  const ends = (edge: number): [NodeId, NodeId] => [id(columns.from[edge]), id(columns.to[edge])];
  const sources = problem.sources.map(({ node, ...figures }) =>
    figures.cost || (figures.capacity ?? figures.loadCost) !== undefined ? { id: id(node), ...figures } : id(node),
  );
  const placesSources = given.root ?? given.rootAt ?? given.sources ?? given.plants;
  const read: ParseOptions = {
    ...{ budget, target, profit, sequence, loops, gap, timeLimitMs, units },
    ...(placesSources === undefined && { root: root === undefined ? undefined : id(root), sources }),
    required: problem.required.map(id),
    excluded: [...problem.excludedNodes.map(id), ...problem.excludedEdges.map(ends)],
    built: problem.built.map(ends),
    capacity: loads && loads.capacity < Infinity ? loads.capacity : undefined,
    loadRate: loads?.rate || undefined,
    loadCost: loads?.loadCost || undefined,
    ...(money && { ...money, upkeep: money.upkeep || undefined, interest: money.interest || undefined }),
  };
  const byColumn: Record<string, string | undefined> = given.columns ?? {};
  const isOwn = ([name, found]: [string, unknown]): boolean =>
    given[name as keyof ParseOptions] === undefined &&
    (byColumn[name] ?? 'none') === 'none' &&
    !(Array.isArray(found) && found.length === 0);
  return Object.fromEntries(Object.entries(read).filter(isOwn));
}
