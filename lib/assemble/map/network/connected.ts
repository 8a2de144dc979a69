// The option `connect`: has the layers' geometry joined into a network, and names and prices what comes back.
import type { Connected } from '../../../geometry/connect/connect.ts';
import { SAME_METRES } from '../../../geometry/spots.ts';
import type { EdgeKind } from '../../../geometry/trace.ts';
import type { Columns } from '../../../network/columns.ts';
import { addDecimals } from '../../../network/decimals.ts';
import { type Lookup, NodeIds } from '../../../network/ids.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { remember } from '../../../records/memo.ts';
import { centroidsOf } from '../features/centroids.ts';
import { chooseMapAmounts } from '../features/choose-amounts.ts';
import { readSites, type Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';
import type { Question } from '../names/question.ts';
import { warnOfVastLines } from '../prices/measure-lines.ts';
import { priceEdges } from '../prices/price-pieces.ts';
import { leftOutError, warnOfLosses } from '../warnings/losses.ts';
import { checkSystems, misplacedLayers } from '../warnings/misplaced.ts';
import { checkHasLines, noLines } from '../warnings/no-lines.ts';
import { joinPoints } from './join-points.ts';
import { joinStreets } from './join-streets.ts';
import type { MapNetwork } from './map-network.ts';
import { StreetNodes } from './street-nodes.ts';
import { stretchOf } from './stretch.ts';

export function connected(map: Sorted, question: Question, context: Context): MapNetwork {
  const { reach = defaults.reach, links, connectionCost = 0, crs } = context.options;
  const { plants } = question;
  checkHasLines(map, context);
  checkSystems(map);
  const misplaced = misplacedLayers(map, context);
  const chosen = chooseMapAmounts(map, context);
  const centroids = remember(context, 'centroids', map.layers, [crs, map.sites.count], () =>
    centroidsOf(map.sites.features, map.systems),
  );
  const sites = readSites(map, centroids, chosen, false, context);
  const { nodes } = sites;
  question.settlePlants(sites);
  const builtLines = question.builtLines();
  const gridLines = plants.kept.filter((plant) => plants.isLine(plant));
  const linked = links === undefined ? [plants.xy] : [plants.xy, centroids];
  const { streets, features, lineOfPart } = joinStreets(map, { builtLines, gridLines, linked }, context);
  for (const { lines, station } of streets.grids) {
    const own = new Set(lines.map((part) => gridLines[lineOfPart[part] - map.lines.count]));
    plants.addGrid(nodes, [...own], streets.positionAt(station));
  }
  const { network, start, stops, starts } = joinPoints(map, streets, sites, question, context);
  const { x, y, from, to, metres, firstGap, firstService, firstLink, ownerOfEdge, nodeOfPoint, pointOfNode } = network;
  if (map.lines.count === 0 && links === undefined && pointOfNode[0] >= sites.amounts.value.length && !misplaced)
    throw noLines(map, context);

  /** By point: its first feature, and whether that is a plant. */
  const [featureOfPoint, isPlant] = [new Int32Array(nodes.count), new Uint8Array(nodes.count)];
  for (let site = map.sites.count - 1; site >= 0; site--)
    featureOfPoint[sites.nodeOfSite[site]] = map.sites.features.numbers[site];
  for (const [node, [plant]] of plants.byNode()) {
    featureOfPoint[node] = map.plants.features.numbers[plant];
    isPlant[node] = 1;
  }
  const straightKindOf = (edge: number): EdgeKind => {
    const point = ownerOfEdge[edge];
    if (edge >= firstLink) return isPlant[point] || isPlant[pointOfNode[from[edge]]] ? 'plant' : 'link';
    if (!isPlant[point]) return metres[edge] <= reach + 2 * SAME_METRES ? 'service' : 'link';
    // A grid's first edge leads to the grid itself, and any second one to the streets.
    return plants.grids.has(point) && (edge === firstService || ownerOfEdge[edge - 1] !== point) ? 'grid' : 'plant';
  };
  const lineOfPiece = network.pieces.line.map((part) => lineOfPart[part]);
  const lineOfGap = ownerOfEdge.subarray(firstGap, firstService).map((part) => lineOfPart[part]);
  const pricing = { network, lineOfPiece, lineOfGap, builtLines, straightKindOf };
  const { amounts, lineOfEdge, kindOf, priceOf } = priceEdges(map, pricing, chosen, context);
  const nodeConnectionCost = links === undefined ? 0 : connectionCost;
  const columns: Columns = { ...amountsOfNodes(sites, network, nodeConnectionCost), from, to, ...amounts };

  const drawnMetres = network.pieces.metres.reduce((sum, length) => sum + length, 0);
  warnOfVastLines(map, drawnMetres / lineOfPart.length, context);
  const joining = { streets, network, sites, features, lineOfPart, columns, starts, misplaced };
  warnOfLosses(joining, context);

  const pointIds: Lookup = {
    count: pointOfNode.length,
    at: (node) => nodes.at(pointOfNode[node]),
    indexOf: (id) => nodeOfPoint[nodes.indexOf(id)] ?? -1,
  };
  return {
    ...{ columns, x, y, sites, metres, firstService, kindOf, priceOf, nodeConnectionCost, start, stops },
    ids: NodeIds.of(new StreetNodes(pointIds, x, y, map.systems[0].crs?.degrees ?? false)),
    featureOfEdge: ownerOfEdge.map((point, edge) =>
      edge < firstService ? features.numbers[lineOfEdge[edge]] : featureOfPoint[point],
    ),
    route: network.route,
    nodeOf: (node) => nodeOfPoint[node],
    edgesOf(lines) {
      const edges = new Set<number>();
      for (const [piece, line] of lineOfPiece.entries()) if (lines.has(line)) edges.add(network.pieces.edge[piece]);
      for (const [gap, line] of lineOfGap.entries()) if (lines.has(line)) edges.add(firstGap + gap);
      return [...edges];
    },
    stretchOf: (a, b) => stretchOf(a, b, network, lineOfPart),
    cutOffIsTold: links === undefined,
    refuseLeftOut(node, path) {
      throw leftOutError(joining, node, path, context);
    },
  };
}

/** A plan may reach a linked point by any of its links, so there the connection cost is the node's own. */
function amountsOfNodes({ amounts }: Sites, { x, pointOfNode }: Connected, connectionCost: number): Sites['amounts'] {
  const sites = amounts.value.length;
  const spread = (byPoint: Float64Array): Float64Array => {
    const column = new Float64Array(x.length);
    for (let node = 0; node < pointOfNode.length && pointOfNode[node] < sites; node++)
      column[node] = byPoint[pointOfNode[node]];
    return column;
  };
  const given = { ...amounts };
  if (connectionCost > 0)
    given.nodeCost = (amounts.nodeCost ?? new Float64Array(sites)).map((cost) => addDecimals(cost, connectionCost));
  return Object.fromEntries(Object.entries(given).map(([name, list]) => [name, spread(list)])) as Sites['amounts'];
}
