// The question in the user's own words: buildings, streets and plants by their ids and names, and yes/no columns.

import { InputError } from '../../../errors.ts';
import type { Marks } from '../../../network/check/marks.ts';
import { type Fields, isObject } from '../../../network/fields.ts';
import { isId } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import { isYes } from '../../../records/roles/cells.ts';
import { markColumns } from '../../../records/roles/marks.ts';
import type { NodeId } from '../../../types.ts';
import { fieldsOf } from '../../settings.ts';
import type { Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';
import { Plants } from '../plants/plants.ts';
import { Aliases } from './aliases.ts';
import { LineNames } from './line-names.ts';
import { settingsAmong } from './members.ts';

/** What `connect` must know before it builds the network. */
export interface Wanted {
  /** Of `sites.nodes`: the root and the sources, and those that are required. */
  startNodes: number[];
  requiredNodes: number[];
  /** The starts, and the other nodes in the question, that are no sites. They may be positions. */
  otherStarts: NodeId[];
  otherStops: NodeId[];
}

export const listIn = (found: unknown): unknown[] => (Array.isArray(found) ? found : []);
export const idOfSource = (source: unknown): unknown => (isObject(source) ? source.id : source);

export class Question {
  /** Unchecked. */
  readonly fields: Fields;
  /** The sites and the lines that yes/no columns mark. */
  readonly marked: Record<keyof Marks, number[]>;
  readonly lineNames: LineNames;
  readonly siteNames: Aliases;
  readonly plants: Plants;

  /** `members` are the file's own settings. */
  constructor(map: Sorted, members: Fields, context: Context) {
    const { root, rootAt, connect } = context.options;
    if (root !== undefined && rootAt !== undefined)
      throw new InputError('invalid', 'expected the option "root" or "rootAt", but found both', { path: 'rootAt' });
    this.fields = {
      ...fieldsOf(settingsAmong(members), context.options),
      ...(connect && { loops: true }),
      ...(rootAt && { root: undefined }),
    };
    this.siteNames = new Aliases(map.sites);
    this.lineNames = new LineNames(map.lines);
    this.plants = new Plants(map, context.warnings);
    this.marked = { sources: [], required: [], excludedNodes: [], excludedEdges: [], built: [] };
    for (const { mark, list, column } of markColumns(map.sites.header, map.lines.header)) {
      const sheet = list === 'nodes' ? map.sites : map.lines;
      const [cell, name] = [sheet.cells(column), sheet.header.names[column]];
      for (let index = 0; index < sheet.count; index++)
        if (isYes(cell(index), name, () => sheet.features.place(index, name))) this.marked[mark].push(index);
    }
  }

  settlePlants({ nodes }: Sites): void {
    this.plants.settle(nodes, this.fields.root, listIn(this.fields.excluded));
  }

  wanted(sites: Sites): Wanted {
    const { root, sources, required, excluded, built } = this.fields;
    const starts = [root, ...listIn(sources).map(idOfSource)].filter(isId);
    const stops = [required, excluded, built].flatMap((list) => listIn(list).flat()).filter(isId);
    const isOther = (id: NodeId): boolean => sites.nodes.indexOf(id) < 0;
    const nodesOf = (ids: NodeId[], marked: number[]): number[] =>
      ids.flatMap((id) => this.siteNodesOf(id, sites)).concat(marked.map((site) => sites.nodeOfSite[site]));
    return {
      startNodes: nodesOf(starts, this.marked.sources),
      requiredNodes: nodesOf(listIn(required).filter(isId), this.marked.required),
      otherStarts: starts.filter(isOther),
      otherStops: stops.filter(isOther),
    };
  }

  /** The whole lines that exist already. */
  builtLines(): Set<number> {
    const named = listIn(this.fields.built).flatMap((id) => (isId(id) ? this.lineNames.find(id) : []));
    return new Set([...this.marked.built, ...named]);
  }

  /** The nodes of `sites.nodes` that go by an id or a name. */
  siteNodesOf(id: NodeId, { nodes, nodeOfSite }: Sites): number[] {
    const node = nodes.indexOf(id);
    if (node >= 0) return [node];
    const plants = this.plants.find(id).flatMap((plant) => this.plants.nodes.get(plant) ?? []);
    return [...new Set(plants.length > 0 ? plants : this.siteNames.find(id).map((site) => nodeOfSite[site]))];
  }
}
