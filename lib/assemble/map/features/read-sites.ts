// Points and buildings to nodes: their ids, amounts and positions.
import { type Fix, InputError, quote } from '../../../errors.ts';
import { SAME_DEGREES, SAME_METRES, Spots } from '../../../geometry/spots.ts';
import { addDecimals } from '../../../network/decimals.ts';
import { isId, notAnId } from '../../../network/ids.ts';
import type { AmountName } from '../../../options/amounts.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import type { NodeId } from '../../../types.ts';
import type { Chosen } from './choose-amounts.ts';
import { NodeList } from './node-list.ts';
import { siteIdsOf } from './site-ids.ts';
import type { Sorted } from './sorted.ts';

export interface Sites {
  /** The sites' nodes come first. Plants and junctions are added later. */
  nodes: NodeList;
  /** By site. With `repeats`, several sites may be one node. */
  nodeOfSite: Int32Array;
  /** By site, as x, y, x, y. NaN for one with no geometry. */
  xy: Float64Array;
  /** By each of the sites' nodes: its value, and whatever else is in use. */
  amounts: { value: Float64Array } & Partial<Record<AmountName, Float64Array>>;
}

export const toleranceOf = ({ systems }: Sorted): number => (systems[0].crs?.degrees ? SAME_DEGREES : SAME_METRES);

/** `areNamed` says whether the lines name their ends. */
export function readSites(map: Sorted, xy: Float64Array, chosen: Chosen, areNamed: boolean, context: Context): Sites {
  const { nodes, nodeOfSite } = nodesOf(map, xy, areNamed, context);
  const amounts: Sites['amounts'] = { value: new Float64Array(nodes.count) };
  for (const [name, formula] of chosen.ofSites) {
    const [bySite, byNode] = [map.sites.amounts(formula), amounts[name] ?? new Float64Array(nodes.count)];
    const blanks = new Tally(context.warnings, 'assumed');
    for (let site = 0; site < bySite.length; site++) {
      const node = nodeOfSite[site];
      if (bySite[site] > 0) byNode[node] = byNode[node] ? addDecimals(byNode[node], bySite[site]) : bySite[site];
      else if (Number.isNaN(bySite[site]) && (name === 'value' || (name === 'load' && amounts.value[node] > 0)))
        blanks.add(() => map.sites.features.place(site), `${quote(nodes.at(node))} has no ${name}, so it counts as 0`);
    }
    amounts[name] = byNode;
  }
  return { nodes, nodeOfSite, xy, amounts };
}

function nodesOf(
  map: Sorted,
  xy: Float64Array,
  areNamed: boolean,
  context: Context,
): Pick<Sites, 'nodes' | 'nodeOfSite'> {
  const { features, count } = map.sites;
  const { connect, repeats } = context.options;
  const { idOf, name: idName } = siteIdsOf(map.sites, areNamed, context);
  const nodes = new NodeList(count);
  const nodeOfSite = new Int32Array(count);
  const twins = new Tally(context.warnings, 'repaired');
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
    const given = idOf(site);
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
  }
  return { nodes, nodeOfSite };
}
