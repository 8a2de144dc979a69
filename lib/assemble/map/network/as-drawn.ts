// The network as it is drawn: each Point is a node, and each line is an edge between whatever stands at its ends.
import { extended } from '../../../arrays.ts';
import { InputError, quote } from '../../../errors.ts';
import { LINE, partsOf, type Shapes } from '../../../geometry/shapes.ts';
import { movedShapes } from '../../../geometry/systems.ts';
import type { Columns } from '../../../network/columns.ts';
import { addDecimals } from '../../../network/decimals.ts';
import { NodeIds } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import { warning } from '../../../warnings.ts';
import { type Chosen, chooseMapAmounts } from '../features/choose-amounts.ts';
import { readSites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';
import type { Question } from '../names/question.ts';
import { nearestNode } from '../names/root-at.ts';
import { linkPlants } from '../plants/link-plants.ts';
import { priceDrawn } from '../prices/price-drawn.ts';
import { warnOfLooseEnds } from '../warnings/loose-ends.ts';
import { misplacedLayers } from '../warnings/misplaced.ts';
import { checkHasLines } from '../warnings/no-lines.ts';
import { Ends, endColumnsOf } from './line-ends.ts';
import type { MapNetwork } from './map-network.ts';

export function asDrawn(map: Sorted, question: Question, context: Context): MapNetwork {
  const { lines, layers, systems } = map;
  const { rootAt, valueAt = 'edge' } = context.options;
  const shapes = layers.map((layer, i) => movedShapes(layer.shapes, systems[i], systems[0]));
  const misplaced = misplacedLayers(map, context);
  if (misplaced) context.warnings.push(warning('doubtful', misplaced.reason, misplaced.place));
  const chosen = chooseMapAmounts(map, context);
  const endColumns = endColumnsOf(map, context);
  const sites = readSites(map, positionsOf(map, shapes), chosen, endColumns.length > 0, context);
  checkHasLines(map, context);
  const ends = new Ends(map, shapes, sites, endColumns, context);
  const [lineFrom, lineTo] = [new Int32Array(lines.count), new Int32Array(lines.count)];
  for (let line = 0; line < lines.count; line++) ends.join(line, lineFrom, lineTo);

  const { nodes } = sites;
  question.settlePlants(sites);
  const links = linkPlants(map, question.plants, nodes, [lineFrom, lineTo]);
  const withLinks = (list: Int32Array, more: number[]): Int32Array =>
    more.length > 0 ? Int32Array.from([...list, ...more]) : list;
  const from = withLinks(
    lineFrom,
    links.map((link) => link.from),
  );
  const to = withLinks(
    lineTo,
    links.map((link) => link.to),
  );
  const [x, y] = [nodes.x, nodes.y].map((list) => list.subarray(0, nodes.count));
  const { amounts, priceOf } = priceDrawn(
    map,
    shapes,
    links.map(({ metres }) => metres),
    chosen,
    context,
  );
  const columns: Columns = { value: sites.amounts.value, from, to, ...amounts };
  for (const [name, list] of Object.entries(sites.amounts))
    Object.assign(columns, { [name]: extended(new Float64Array(nodes.count), list) });
  const ids = NodeIds.of(nodes);
  if (valueAt !== 'edge') placeAtEnds(chosen, columns[valueAt], { map, columns, ids }, context);

  const route: MapNetwork['route'] = (edge) =>
    edge < lines.count && lines.features.kindOf(edge) === LINE
      ? partsOf(shapes[lines.features.layerOf(edge)], lines.features.featureOf(edge)).flat()
      : [from[edge], to[edge]].map((node) => [x[node], y[node]]).filter(([x]) => !Number.isNaN(x));
  return {
    ...{ ids, columns, x, y, sites, route, priceOf },
    featureOfEdge: withLinks(
      lines.features.numbers,
      links.map(({ feature }) => feature),
    ),
    firstService: lines.count,
    kindOf: (edge) => (edge < lines.count ? 'main' : 'plant'),
    nodeConnectionCost: 0,
    nodeOf: (node) => node,
    edgesOf: (named) => [...named].sort((a, b) => a - b),
    start: rootAt && nearestNode(rootAt, map, nodes, [from, to], context),
    cutOffIsTold: ends.usesGeometry && warnOfLooseEnds(map, sites, columns, context.warnings),
  };
}

function positionsOf({ sites: { features, count } }: Sorted, shapes: Shapes[]): Float64Array {
  const xy = new Float64Array(2 * count).fill(Number.NaN);
  for (let site = 0; site < count; site++) {
    const { firstPart, firstVertex, x, y } = shapes[features.layerOf(site)];
    const part = firstPart[features.featureOf(site)];
    if (part === firstPart[features.featureOf(site) + 1]) continue;
    xy[2 * site] = x[firstVertex[part]];
    xy[2 * site + 1] = y[firstVertex[part]];
  }
  return xy;
}

/** With `valueAt`, a line's value and load are those of the node at one end. Several lines may repeat them. */
function placeAtEnds(
  { withLineValues }: Chosen,
  ends: Int32Array,
  { map, columns, ids }: { map: Sorted; columns: Columns; ids: NodeIds },
  { options: { repeats } }: Context,
): void {
  for (const [name, amounts] of withLineValues) {
    const column = columns[name] ?? new Float64Array(ids.count);
    columns[name] = column;
    for (const [line, amount] of amounts.entries()) {
      const node = ends[line];
      if (!(amount > 0) || (amount === column[node] && !repeats)) continue;
      if (column[node] > 0 && !repeats) {
        const reason = `${quote(ids.at(node))} has the ${name} ${amount} here, and ${column[node]} already`;
        throw new InputError('duplicate_node', reason, map.lines.features.place(line), { repeats: 'sum' });
      }
      column[node] = addDecimals(column[node], amount);
    }
  }
}
