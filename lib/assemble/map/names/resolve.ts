// Puts the question in the network's own ids and indexes.
// Whatever is not as it should be is passed on unchanged, for the checks of every instance to refuse.

import { InputError, quote } from '../../../errors.ts';
import type { Draft } from '../../../network/check/check-problem.ts';
import type { Marks } from '../../../network/check/marks.ts';
import { isObject } from '../../../network/fields.ts';
import { isId } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import type { NodeId } from '../../../types.ts';
import { warning } from '../../../warnings.ts';
import type { Sorted } from '../features/sorted.ts';
import type { MapNetwork } from '../network/map-network.ts';
import { Finder } from './finder.ts';
import { idOfSource, listIn, type Question } from './question.ts';

export function resolve(
  map: Sorted,
  question: Question,
  network: MapNetwork,
  context: Context,
): Pick<Draft, 'fields' | 'marks'> {
  const { marked, plants } = question;
  const { ids, sites } = network;
  const finder = new Finder(question, network, context);
  const fields = { ...question.fields };
  const rewrite = (name: string, item: (found: unknown, path: string) => unknown[]): void => {
    const list = fields[name];
    if (Array.isArray(list)) fields[name] = list.flatMap((found, i) => item(found, `${name}[${i}]`));
  };
  const heldNodes = (mark: 'sources' | 'required'): number[] =>
    marked[mark].map((site) => finder.held(sites.nodeOfSite[site], mark));
  const marks: Marks = {
    sources: heldNodes('sources').map((node) => ({ node, cost: 0 })),
    required: heldNodes('required'),
    excludedNodes: marked.excludedNodes
      .map((site) => network.nodeOf(sites.nodeOfSite[site]))
      .filter((node) => node >= 0),
    excludedEdges: [],
    built: [],
  };
  const lines = { excludedEdges: new Set(marked.excludedEdges), built: new Set(marked.built) };

  // Takes an edge, a stretch of one line, or a whole street.
  const takeEdges = (found: unknown, path: string, mark: keyof typeof lines): unknown[] => {
    if (isId(found)) {
      for (const line of finder.linesOf(found, path, mark === 'built')) lines[mark].add(line);
      return [];
    }
    if (!Array.isArray(found)) return [found];
    const ends = found.map((end) => finder.idOf(end, path));
    const stretch = (ends.length === 2 && network.stretchOf?.(ids.indexOf(ends[0]), ids.indexOf(ends[1]))) || [];
    marks[mark].push(...stretch);
    return stretch.length > 0 ? [] : [ends];
  };
  // A root among the plants has ousted the others already, and stays a source for the sake of its own figures.
  fields.root = plants.find(fields.root).length > 0 ? undefined : finder.needId(fields.root, 'root');
  if (context.options.sources === undefined && areCredits(listIn(fields.sources), finder)) {
    context.warnings.push(warning('ignored', 'ignored, since it names no node', { path: 'sources' }));
    fields.sources = undefined;
  }
  rewrite('sources', (found, path) => {
    if (finder.isDroppedPlant(idOfSource(found))) return [];
    return [isObject(found) ? { ...found, id: finder.needId(found.id, path) } : finder.needId(found, path)];
  });
  rewrite('required', (found, path) => [finder.needId(found, path)]);
  rewrite('built', (found, path) => takeEdges(found, path, 'built'));
  rewrite('excluded', (found, path) => {
    const nodes = isId(found) ? finder.excludedBy(found, path) : undefined;
    for (const node of nodes ?? []) if (node >= 0) marks.excludedNodes.push(node);
    return nodes ? [] : takeEdges(found, path, 'excludedEdges');
  });

  const both = [...lines.built].find((line) => lines.excludedEdges.has(line));
  if (both !== undefined) {
    const reason = `the line ${quote(question.lineNames.nameOf(both, ids))} is both built and excluded`;
    throw new InputError('invalid', reason, map.lines.features.place(both));
  }
  markLines(marks, lines, network, plants.grids.size > 0);
  if (map.files.plants) addPlants(fields, marks, question, network);
  const start: NodeId | undefined = network.start === undefined ? undefined : ids.at(network.start);
  if (start === undefined) return { fields, marks };
  if (marks.sources.length + listIn(fields.sources).length === 0) fields.root = start;
  else if (!isPlant(network.start, question, network)) fields.sources = [start, ...listIn(fields.sources)];
  return { fields, marks };
}

/** A file's own `sources` that name no node say where its data came from. */
const areCredits = (sources: unknown[], finder: Finder): boolean =>
  sources.length > 0 && !sources.some((source) => finder.isNode(idOfSource(source), 'sources'));

const isPlant = (node: number | undefined, { plants }: Question, network: MapNetwork): boolean =>
  plants.byNode().some(([siteNode]) => network.nodeOf(siteNode) === node);

/** A pipe that lies in a closed street needs no digging, so there the built line holds. */
function markLines(
  marks: Marks,
  lines: Record<'built' | 'excludedEdges', Set<number>>,
  network: MapNetwork,
  hasGrid: boolean,
): void {
  const built = new Set(lines.built.size > 0 ? network.edgesOf(lines.built) : []);
  for (let edge = 0; hasGrid && edge < network.columns.from.length; edge++)
    if (network.kindOf(edge) === 'grid') built.add(edge);
  for (const edge of built) marks.built.push(edge);
  for (const edge of lines.excludedEdges.size > 0 ? network.edgesOf(lines.excludedEdges) : [])
    if (!built.has(edge)) marks.excludedEdges.push(edge);
}

/** Each plant is a source. One that `sources` names takes what is given there, and keeps the rest of its figures. */
function addPlants(fields: Record<string, unknown>, marks: Marks, { plants }: Question, network: MapNetwork): void {
  const { ids } = network;
  const supplies = new Map(
    plants.byNode().map(([siteNode, own]) => {
      const node = network.nodeOf(siteNode);
      if (node < 0) network.refuseLeftOut?.(siteNode, 'plants');
      return [node, plants.supplyOf(own)];
    }),
  );
  if (supplies.size === 0) {
    const hasStart =
      fields.root !== undefined ||
      network.start !== undefined ||
      listIn(fields.sources).length + marks.sources.length > 0;
    if (hasStart) return;
    throw new InputError('invalid', 'expected a plant to start from, but each is excluded or has no position', {
      path: 'plants',
    });
  }
  if (fields.sources !== undefined && !Array.isArray(fields.sources)) return;
  const named = listIn(fields.sources).map((source) => {
    const given = isObject(source)
      ? Object.entries(source).filter(([, found]) => (found ?? undefined) !== undefined)
      : [['id', source]];
    const supply = supplies.get(ids.indexOf(idOfSource(source)));
    return supply ? { ...supply, ...Object.fromEntries(given) } : source;
  });
  if (ids.indexOf(fields.root) >= 0) [fields.sources, fields.root] = [[fields.root, ...named], undefined];
  else fields.sources = named;
  marks.sources.unshift(...[...supplies].map(([node, supply]) => ({ node, ...supply })));
}
