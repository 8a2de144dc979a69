// Checks the fields of an instance that name nodes and edges, and turns the names into indexes.

import { flags, ints } from '../../arrays.ts';
import { InputError, quote } from '../../errors.ts';
import { type Warning, warning } from '../../warnings.ts';
import { type Columns, isAmount, notAnAmount } from '../columns.ts';
import { type Fields, invalid, isObject } from '../fields.ts';
import type { NodeIds } from '../ids.ts';

export interface SourceNode {
  node: number;
  /** Of opening it. With none, it is always open. */
  cost: number;
  /** Absent where the instance's default holds. */
  capacity?: number;
  loadCost?: number;
}

/** The nodes and edges that the question singles out, by their indexes as given. */
export interface Marks {
  sources: SourceNode[];
  required: number[];
  excludedNodes: number[];
  excludedEdges: number[];
  built: number[];
}

export interface Rooted extends Marks {
  root: number | undefined;
}

interface Named {
  ids: NodeIds;
  columns: Columns;
}

/** `marked` comes from a file's yes/no columns, and adds to what the fields name. */
export function checkMarks(fields: Fields, network: Named, warnings: Warning[], marked: Partial<Marks> = {}): Rooted {
  const { ids } = network;
  const root = fields.root ?? undefined;
  const rootAt = ids.indexOf(root);
  if (root !== undefined && rootAt < 0)
    throw ids.missing(root, { path: 'root' }, (near) => (near === undefined ? undefined : { root: near }));
  const sources = listAt(fields, 'sources', 'node ids, or objects with id and cost');
  const required = listAt(fields, 'required', 'node ids');
  const excluded = listAt(fields, 'excluded', 'node ids and [from, to] pairs');
  const built = listAt(fields, 'built', '[from, to] pairs');
  const excludedNodes = excluded.filter(({ found }) => !Array.isArray(found));
  const excludedEdges = excluded.filter(({ found }) => Array.isArray(found));
  const marks = {
    root: root === undefined ? undefined : rootAt,
    sources: distinctSources(
      sources.map((entry) => sourceAt(network, entry, warnings)),
      marked.sources ?? [],
      ids,
    ),
    required: required.map((entry) => nodeAt(ids, entry, entry.found)).concat(marked.required ?? []),
    excludedNodes: excludedNodes.map((entry) => nodeAt(ids, entry, entry.found)).concat(marked.excludedNodes ?? []),
    excludedEdges: edgesAt(network, excludedEdges).concat(marked.excludedEdges ?? []),
    built: edgesAt(
      network,
      built.filter((entry) => !isSingled(entry)),
    ).concat(
      built.filter(isSingled).map((entry) => edgeAt(network, entry)),
      marked.built ?? [],
    ),
  };
  checkConflicts(marks, network);
  return marks;
}

/** One item of a list in the instance. */
interface Entry {
  found: unknown;
  list: string;
  index: number;
}

const pathOf = ({ list, index }: Entry): string => `${list}[${index}]`;

function listAt(fields: Fields, list: string, items: string): Entry[] {
  const given = fields[list] ?? undefined;
  if (given === undefined) return [];
  if (!Array.isArray(given)) throw invalid(list, `a list of ${items}`, given);
  return [...given].map((found, index) => ({ found, list, index }));
}

/** `id` is the entry, or its part at the path `within`. */
function nodeAt(ids: NodeIds, entry: Entry, id: unknown, within = ''): number {
  const index = ids.indexOf(id);
  if (index < 0) throw ids.missing(id, { path: pathOf(entry) + within });
  return index;
}

function sourceAt({ ids, columns }: Named, entry: Entry, warnings: Warning[]): SourceNode {
  const hasLoads = columns.load !== undefined;
  const { found } = entry;
  const path = pathOf(entry);
  if (!isObject(found)) return { node: nodeAt(ids, entry, found), cost: 0 };
  const cost = found.cost ?? 0;
  if (!isAmount(cost)) throw notAnAmount('cost', cost, { path: `${path}.cost` });
  const source: SourceNode = { node: nodeAt(ids, entry, found.id, '.id'), cost };
  for (const [name, given] of Object.entries(found)) {
    if (name === 'id' || name === 'cost' || (given ?? undefined) === undefined) continue;
    const isOurs = name === 'capacity' || name === 'loadCost';
    if (isOurs && isAmount(given)) source[name] = given;
    else if (isOurs && (hasLoads || !('cost' in found))) throw notAnAmount(name, given, { path: `${path}.${name}` });
    // A misspelt cost would make the source free. Beside a cost, other fields may be the user's own.
    else if (!('cost' in found)) throw invalid(path, 'a source with id, cost, capacity or loadCost', name);
    else if (isOurs || hasLoads) warnings.push(warning('ignored', `ignored the field ${quote(name)}`, { path }));
  }
  return source;
}

const SOURCE_AMOUNTS = [
  ['cost', 'at the costs'],
  ['capacity', 'with the capacities'],
  ['loadCost', 'at the load costs'],
] as const;

/** Each source once. A named one keeps its cost though a column marks it too. */
function distinctSources(named: SourceNode[], marked: SourceNode[], ids: NodeIds): SourceNode[] {
  if (named.length + marked.length === 0) return named;
  const byNode = new Map<number, SourceNode>();
  for (const [i, source] of named.entries()) {
    const earlier = byNode.get(source.node) ?? source;
    for (const [name, words] of SOURCE_AMOUNTS) {
      if (earlier[name] === source[name]) continue;
      const reason = `the source ${quote(ids.at(source.node))} is given twice, ${words} ${earlier[name] ?? 'none'} and ${source[name] ?? 'none'}`;
      throw new InputError('invalid', reason, { path: `sources[${i}]` });
    }
    byNode.set(source.node, source);
  }
  for (const source of marked) if (!byNode.has(source.node)) byNode.set(source.node, source);
  return [...byNode.values()];
}

/** `[from, to, index]` names one of several edges between two nodes, by its place among the edges. */
const isSingled = ({ found }: Entry): boolean => Array.isArray(found) && found.length === 3;

function edgeAt({ ids, columns: { from, to } }: Named, entry: Entry): number {
  const [first, second, edge] = entry.found as [unknown, unknown, number];
  if (Number.isInteger(edge) && from[edge] === ids.indexOf(first) && to[edge] === ids.indexOf(second)) return edge;
  throw invalid(pathOf(entry), 'an edge as [from, to]', entry.found);
}

/** Every edge between the two nodes of each pair. */
function edgesAt({ ids, columns: { from, to } }: Named, pairs: Entry[]): number[] {
  if (pairs.length === 0) return [];
  const [first, second] = [ints(pairs.length), ints(pairs.length)];
  const pairsAt = ints(ids.count);
  for (let i = 0; i < pairs.length; i++) {
    const { found } = pairs[i];
    if (!Array.isArray(found) || found.length !== 2) throw invalid(pathOf(pairs[i]), 'an edge as [from, to]', found);
    first[i] = nodeAt(ids, pairs[i], found[0], '[0]');
    second[i] = nodeAt(ids, pairs[i], found[1], '[1]');
    pairsAt[first[i]]++;
    pairsAt[second[i]]++;
  }
  // Each pair is chained to the end that has fewer, so that the chains stay short. Links count pairs from 1.
  const quieter = (a: number, b: number): number => ((pairsAt[a] - pairsAt[b] || a - b) < 0 ? a : b);
  const [head, next, met] = [ints(ids.count), ints(pairs.length), flags(pairs.length)];
  for (let i = 0; i < pairs.length; i++) {
    const end = quieter(first[i], second[i]);
    next[i] = head[end];
    head[end] = i + 1;
  }
  const edges: number[] = [];
  for (let edge = 0; edge < from.length; edge++) {
    const a = from[edge];
    const b = to[edge];
    if (pairsAt[a] === 0) continue;
    for (let i = head[quieter(a, b)] - 1; i >= 0; i = next[i] - 1) {
      if (first[i] + second[i] !== a + b) continue;
      met[i] = 1;
      if (edges.at(-1) !== edge) edges.push(edge);
    }
  }
  const unmet = met.indexOf(0);
  if (unmet < 0) return edges;
  const [a, b] = [first[unmet], second[unmet]].map((node) => quote(ids.at(node)));
  throw new InputError('invalid', `expected an edge, but none joins ${a} and ${b}`, { path: pathOf(pairs[unmet]) });
}

function checkConflicts(marks: Rooted, { ids, columns }: Named): void {
  const { root, sources, required, excludedNodes, excludedEdges, built } = marks;
  const name = (node: number): string => quote(ids.at(node));
  if (root !== undefined && sources.length > 0) {
    const reason = `expected a root or sources, but found both; list the root ${name(root)} among the sources, or leave it out`;
    throw new InputError('invalid', reason, { path: 'sources' });
  }
  if (excludedNodes.length + excludedEdges.length === 0) return;
  const conflict = (reason: string): InputError => new InputError('invalid', reason, { path: 'excluded' });
  const nodes = new Set(excludedNodes);
  if (root !== undefined && nodes.has(root)) throw conflict(`${name(root)} is both the root and excluded`);
  for (const { node } of sources) if (nodes.has(node)) throw conflict(`${name(node)} is both a source and excluded`);
  for (const node of required) if (nodes.has(node)) throw conflict(`${name(node)} is both required and excluded`);
  if (nodes.size === ids.count) throw conflict('every node is excluded');
  const edges = new Set(excludedEdges);
  const both = built.find((edge) => edges.has(edge));
  if (both !== undefined)
    throw conflict(
      `the edge between ${name(columns.from[both])} and ${name(columns.to[both])} is both built and excluded`,
    );
}
