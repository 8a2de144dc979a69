// The question, put in the user's own words: buildings and streets by their ids and names, and yes/no columns.

import { InputError, quote } from '../../../errors.ts';
import { type Fields, isObject } from '../../../network/fields.ts';
import { isId } from '../../../network/ids.ts';
import type { Marks } from '../../../network/marks.ts';
import type { Context } from '../../../records/context.ts';
import { isYes } from '../../../records/roles/cells.ts';
import { markColumns } from '../../../records/roles/marks.ts';
import type { NodeId } from '../../../types.ts';
import { warning } from '../../../warnings.ts';
import { fieldsOf } from '../../settings.ts';
import type { Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sort-features.ts';
import type { Built } from '../network/built.ts';
import { Aliases } from './aliases.ts';
import { LineNames } from './line-names.ts';
import { settingsAmong } from './members.ts';
import { stretchOf } from './stretch.ts';

/** What `connect` must know before it builds the network. */
export interface Wanted {
  /** Of `sites.nodes`: the root and the sources. */
  startNodes: number[];
  /** The starts, and the other nodes in the question, that are no sites. They may be positions. */
  otherStarts: NodeId[];
  otherStops: NodeId[];
}

const listIn = (found: unknown): unknown[] => (Array.isArray(found) ? found : []);
const idOfSource = (source: unknown): unknown => (isObject(source) ? source.id : source);

/** Whatever is not as it should be is passed on unchanged, for the checks of every instance to refuse. */
export class Question {
  readonly lineNames: LineNames;
  private readonly map: Sorted;
  private readonly context: Context;
  private readonly fields: Record<string, unknown>;
  private readonly aliases: Aliases;
  /** The sites and the lines that yes/no columns mark. */
  private readonly marked: Record<keyof Marks, number[]>;

  /** `members` are the file's own settings. */
  constructor(map: Sorted, members: Fields, context: Context) {
    const { root, rootAt, connect } = context.options;
    if (root !== undefined && rootAt !== undefined)
      throw new InputError('invalid', 'expected the option "root" or "rootAt", but found both', { path: 'rootAt' });
    this.map = map;
    this.context = context;
    this.fields = { ...fieldsOf(settingsAmong(members), context.options), ...(connect && { loops: true }) };
    if (rootAt !== undefined) this.fields.root = undefined;
    this.aliases = new Aliases(map.sites);
    this.lineNames = new LineNames(map.lines);
    this.marked = { sources: [], required: [], excludedNodes: [], excludedEdges: [], built: [] };
    for (const { mark, list, column } of markColumns(map.sites.header, map.lines.header)) {
      const sheet = list === 'nodes' ? map.sites : map.lines;
      const [cell, name] = [sheet.cells(column), sheet.header.names[column]];
      for (let index = 0; index < sheet.count; index++)
        if (isYes(cell(index), name, () => sheet.features.place(index, name))) this.marked[mark].push(index);
    }
  }

  wanted(sites: Sites): Wanted {
    const { root, sources, required, excluded, built } = this.fields;
    const starts = [root, ...listIn(sources).map(idOfSource)].filter(isId);
    const stops = [required, excluded, built].flatMap((list) => listIn(list).flat()).filter(isId);
    const isOther = (id: NodeId): boolean => sites.nodes.indexOf(id) < 0;
    const markedNodes = this.marked.sources.map((site) => sites.nodeOfSite[site]);
    return {
      startNodes: starts.flatMap((id) => this.siteNodesOf(id, sites)).concat(markedNodes),
      otherStarts: starts.filter(isOther),
      otherStops: stops.filter(isOther),
    };
  }

  /** The question in the network's own ids and indexes. */
  put(built: Built): { fields: Fields; marks: Marks } {
    const { ids, sites, start } = built;
    const fields = { ...this.fields };
    const idOf = (found: unknown, path: string): unknown => this.idOf(found, path, built);
    const rewrite = (name: string, item: (found: unknown, path: string) => unknown[]): void => {
      const list = fields[name];
      if (Array.isArray(list)) fields[name] = list.flatMap((found, i) => item(found, `${name}[${i}]`));
    };
    const heldNodes = (mark: 'sources' | 'required'): number[] =>
      this.marked[mark].map((site) => held(sites.nodeOfSite[site], mark, built));
    const joinedNodes = (siteNodes: number[]): number[] => siteNodes.map(built.nodeOf).filter((node) => node >= 0);
    const marks: Marks = {
      sources: heldNodes('sources').map((node) => ({ node, cost: 0 })),
      required: heldNodes('required'),
      excludedNodes: joinedNodes(this.marked.excludedNodes.map((site) => sites.nodeOfSite[site])),
      excludedEdges: [],
      built: [],
    };
    const lines = { excludedEdges: new Set(this.marked.excludedEdges), built: new Set(this.marked.built) };

    // Takes an edge, a stretch of one line, or a whole street.
    const takeEdges = (found: unknown, path: string, mark: keyof typeof lines): unknown[] => {
      if (isId(found)) {
        for (const line of this.lineNames.need(found, mark === 'built', ids, path)) lines[mark].add(line);
        return [];
      }
      if (!Array.isArray(found)) return [found];
      const ends = found.map((end) => idOf(end, path));
      const stretch =
        built.metres && ends.length === 2 ? stretchOf(ids.indexOf(ends[0]), ids.indexOf(ends[1]), built) : [];
      marks[mark].push(...stretch);
      return stretch.length > 0 ? [] : [ends];
    };
    fields.root = idOf(fields.root, 'root');
    if (this.areCredits(fields.sources, built)) fields.sources = undefined;
    rewrite('sources', (found, path) => [isObject(found) ? { ...found, id: idOf(found.id, path) } : idOf(found, path)]);
    rewrite('required', (found, path) => [idOf(found, path)]);
    rewrite('built', (found, path) => takeEdges(found, path, 'built'));
    rewrite('excluded', (found, path) => {
      const nodes = isId(found) ? this.excludedBy(found, path, built) : undefined;
      for (const node of nodes ?? []) if (node >= 0) marks.excludedNodes.push(node);
      return nodes ? [] : takeEdges(found, path, 'excludedEdges');
    });
    for (const mark of ['excludedEdges', 'built'] as const)
      for (let edge = 0; lines[mark].size > 0 && edge < built.firstService; edge++)
        if (lines[mark].has(built.ownerOfEdge[edge])) marks[mark].push(edge);

    const both = [...lines.built].find((line) => lines.excludedEdges.has(line));
    if (both !== undefined) {
      const reason = `the line ${quote(this.lineNames.nameOf(both, ids))} is both built and excluded`;
      throw new InputError('invalid', reason, this.map.lines.features.place(both));
    }
    if (start !== undefined && marks.sources.length + listIn(fields.sources).length > 0)
      fields.sources = [ids.at(start), ...listIn(fields.sources)];
    else if (start !== undefined) fields.root = ids.at(start);
    return { fields, marks };
  }

  /** A file's own `sources` that name no node say where its data came from. */
  private areCredits(sources: unknown, built: Built): boolean {
    const { options, warnings } = this.context;
    const isNode = (source: unknown): boolean =>
      built.ids.indexOf(this.idOf(idOfSource(source), 'sources', built)) >= 0;
    if (options.sources !== undefined || listIn(sources).length === 0 || listIn(sources).some(isNode)) return false;
    warnings.push(warning('ignored', 'ignored, since it names no node', { path: 'sources' }));
    return true;
  }

  /** The nodes that an id excludes, with -1 for one that is left out anyway. Nothing if it is a line's. */
  private excludedBy(id: NodeId, path: string, built: Built): number[] | undefined {
    const [line] = this.lineNames.find(id);
    const isSite = built.sites.nodes.indexOf(id) >= 0;
    if (isSite && line !== undefined) {
      const reason = `took ${quote(id)} as the node, though a line goes by it too; that line is "line ${line + 1}"`;
      this.context.warnings.push(warning('doubtful', reason, { path }));
    }
    if (!isSite && line !== undefined) return undefined;
    const siteNodes = this.siteNodesOf(id, built.sites);
    if (siteNodes.length > 0) return siteNodes.map(built.nodeOf);
    const node = built.ids.indexOf(this.idOf(id, path, built));
    return node < 0 ? undefined : [node];
  }

  /** The network's id for a site's id or name, or for a position. */
  private idOf(found: unknown, path: string, built: Built): unknown {
    if (!isId(found) || built.ids.indexOf(found) >= 0) return found;
    const [siteNode, rival] = this.siteNodesOf(found, built.sites);
    if (rival !== undefined) {
      const both = [siteNode, rival].map((node) => quote(built.sites.nodes.at(node))).join(' and ');
      throw new InputError('invalid', `both ${both} go by ${quote(found)}; give the id of one`, { path });
    }
    const node = siteNode === undefined ? built.stops?.get(found) : held(siteNode, path, built);
    return node === undefined ? found : built.ids.at(node);
  }

  private siteNodesOf(id: NodeId, { nodes, nodeOfSite }: Sites): number[] {
    const node = nodes.indexOf(id);
    return node >= 0 ? [node] : [...new Set(this.aliases.find(id).map((site) => nodeOfSite[site]))];
  }
}

function held(siteNode: number, path: string, built: Built): number {
  const node = built.nodeOf(siteNode);
  if (node < 0) built.refuseLeftOut?.(siteNode, path);
  return node;
}
