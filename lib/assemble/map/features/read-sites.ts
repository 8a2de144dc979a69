// Points and buildings to nodes: their ids, values and positions.
import { type Fix, InputError, quote } from '../../../errors.ts';
import { SAME_DEGREES, SAME_METRES, Spots } from '../../../geometry/spots.ts';
import { addDecimals } from '../../../network/decimals.ts';
import { isId, notAnId } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import type { NodeId } from '../../../types.ts';
import { NodeList } from './node-list.ts';
import type { Sheet } from './sheet.ts';
import type { Sorted } from './sort-features.ts';

export interface Sites {
  nodes: NodeList;
  /** By site. With `repeats`, several sites may be one node. */
  nodeOfSite: Int32Array;
  /** By site, as x, y, x, y. */
  xy: Float64Array;
}

export interface SiteColumns {
  /** By site, as x, y, x, y. NaN for one with no geometry. */
  xy: Float64Array;
  value: number | undefined;
  /** Whether the lines name their ends. */
  areNamed: boolean;
}

export const toleranceOf = ({ systems }: Sorted): number => (systems[0].crs?.degrees ? SAME_DEGREES : SAME_METRES);

export function readSites(map: Sorted, { xy, value, areNamed }: SiteColumns, context: Context): Sites {
  const { sites } = map;
  const { features, count } = sites;
  const { connect, repeats } = context.options;
  const idColumn = idColumnOf(sites, areNamed, context);
  const [idCell, idName] = [sites.cells(idColumn), sites.nameOf(idColumn)];
  const hasIds = !sites.header.isNone('id');
  const values = sites.amounts(value, 'value');
  const nodes = new NodeList(count);
  const nodeOfSite = new Int32Array(count);
  const [blanks, twins] = [new Tally(context.warnings, 'assumed'), new Tally(context.warnings, 'repaired')];
  // Lines that do not name their ends cannot tell two Points on one spot apart.
  const stacks = repeats === 'sum' && !connect && !areNamed ? new Spots(toleranceOf(map), count) : undefined;

  const twinError = (site: number, node: number): InputError => {
    const { line, path } = features.place(nodeOfSite.indexOf(node));
    const isApart = Math.hypot(xy[2 * site] - nodes.x[node], xy[2 * site + 1] - nodes.y[node]) > 2 * toleranceOf(map);
    const fix: Fix =
      isApart && !areNamed ? { columns: { ...context.options.columns, id: 'none' } } : { repeats: 'sum' };
    const reason = `expected each node once, but ${quote(nodes.at(node))} is also ${line ? `on line ${line}` : `at ${path}`}`;
    return new InputError('duplicate_node', reason, features.place(site, idName), fix);
  };

  for (let site = 0; site < count; site++) {
    const x = xy[2 * site];
    const y = xy[2 * site + 1];
    const given = hasIds ? (idCell(site) ?? features.ownId(site)) : undefined;
    if (given !== undefined && !isId(given)) throw notAnId(given, features.place(site, idName));
    let id: NodeId = given ?? `${connect ? 'building' : 'point'} ${site + 1}`;
    let node = nodes.indexOf(id);
    if (node >= 0 && repeats !== 'sum') {
      if (!connect) throw twinError(site, node);
      const free = nodes.freeId(id, site + 1);
      const advice = 'to add them up as one, set the option "repeats" to sum';
      twins.add(features.place(site, idName), `a second ${quote(id)} is named ${quote(free)}; ${advice}`);
      [id, node] = [free, -1];
    }
    if (node < 0 && stacks && !Number.isNaN(x)) node = stacks.at(x, y);
    if (node < 0) node = nodes.add(id, x, y);
    if (Number.isNaN(nodes.x[node])) [nodes.x[node], nodes.y[node]] = [x, y];
    if (!Number.isNaN(x)) stacks?.add(x, y, node);
    nodeOfSite[site] = node;
    if (values[site] > 0)
      nodes.value[node] = nodes.value[node] ? addDecimals(nodes.value[node], values[site]) : values[site];
    else if (value !== undefined && Number.isNaN(values[site])) blanks.addNoValue(features.place(site), id);
  }
  return { nodes, nodeOfSite, xy };
}

/** Absent where the features' own ids serve, or their numbers. */
function idColumnOf({ header, features, count }: Sheet, areNamed: boolean, { options }: Context): number | undefined {
  if (count === 0) return undefined;
  if (options.columns?.id !== undefined) return header.find('id');
  const firstOf = (...names: string[]): number | undefined => {
    const column = names.map((name) => header.plainNames.indexOf(name)).find((column) => column >= 0);
    return column === undefined ? undefined : header.take('id', column);
  };
  const hasOwnIds = features.numbers.every((_, site) => features.ownId(site) !== undefined);
  // Few buildings have a name, so any key that a GIS gives them comes first.
  if (options.connect)
    return (
      firstOf('id', 'node', 'nodeid', 'osmid') ?? (hasOwnIds ? undefined : firstOf('fid', 'objectid', 'gid', 'name'))
    );
  if (hasOwnIds) return header.names.some((name) => /^id$/i.test(name)) ? firstOf('id') : undefined;
  // Another tool's key names a Point only where lines refer to it. Otherwise the Point keeps its number.
  const isOrdinary = (column: number): boolean => /^(id|node(id|name)?|name|bus)$/.test(header.plainNames[column]);
  return areNamed || header.claimants('id').some(isOrdinary) ? header.find('id') : undefined;
}
