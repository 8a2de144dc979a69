// The option `connect`: gives the layers' geometry to lib/map/connect, and names and prices what comes back.
import { InputError, type Place, quote } from '../../../errors.ts';
import { putCentroid } from '../../../geometry/connect/centroid.ts';
import { type Drawn, Streets } from '../../../geometry/connect/connect.ts';
import type { Foot } from '../../../geometry/connect/lines.ts';
import { LINE, NONE } from '../../../geometry/shapes.ts';
import { boxOf, moved } from '../../../geometry/systems.ts';
import { MAX_NODES } from '../../../limits.ts';
import type { Columns } from '../../../network/columns.ts';
import { type Lookup, NodeIds } from '../../../network/ids.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import type { NodeId } from '../../../types.ts';
import { chooseValues } from '../features/choose-values.ts';
import { warnOfVastLines } from '../features/price-lines.ts';
import { readSites, type Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sort-features.ts';
import type { Question } from '../names/question.ts';
import { nearestFoot } from '../names/root-at.ts';
import type { Built } from './built.ts';
import { warnOfLosses } from './losses.ts';
import { priceEdges, shareOut } from './price-pieces.ts';
import { positionIn, StreetNodes } from './street-nodes.ts';

/** Each takes about 150 bytes while the network is built. */
const MAX_VERTICES = 2 * MAX_NODES;

export function connectLayers(map: Sorted, question: Question, context: Context): Built {
  const { snap, reach = defaults.reach, crossings = false, rootAt } = context.options;
  checkGeometry(map);
  const values = chooseValues(map, context);
  const sites = readSites(map, { xy: centroidsOf(map), value: values.siteColumn, areNamed: false }, context);
  const { nodes } = sites;
  const [drawn, lineOfPart] = drawnLines(map);
  const streets = new Streets(drawn, { snap: snap ?? defaults.snap, isSnapChosen: snap !== undefined, crossings });

  const wanted = question.wanted(sites);
  const feetOf = (ids: NodeId[]): [NodeId, Foot][] =>
    ids.flatMap((id): [NodeId, Foot][] => {
      const position = positionIn(id);
      const foot = position && streets.footOf(position, reach);
      return foot ? [[id, foot]] : [];
    });
  const [startFeet, stops] = [feetOf(wanted.otherStarts), feetOf(wanted.otherStops)];
  const start = rootAt && nearestFoot(rootAt, streets, map.systems, reach, context.warnings);
  const buildings = new Float64Array(2 * nodes.count).map((_, i) => (i % 2 ? nodes.y : nodes.x)[i >> 1]);
  const network = streets.connect(buildings, {
    reach,
    startBuildings: wanted.startNodes,
    startFeet: startFeet.map(([, foot]) => foot).concat(start ?? []),
    stops: stops.map(([, foot]) => foot),
  });

  const { x, y, from, to, metres, firstService, nodeOfBuilding, route } = network;
  const joined = network.ownerOfEdge.subarray(firstService);
  const ownerOfEdge = ownersOf(network.ownerOfEdge, firstService, lineOfPart, sites);
  const value = new Float64Array(x.length);
  for (let node = 0; node < joined.length; node++) value[node] = nodes.value[joined[node]];
  const columns: Columns = { value, from, to, cost: priceEdges(map, network, ownerOfEdge, context) };
  if (values.ofLines) columns.edgeValue = shareOut(values.ofLines, network, ownerOfEdge);
  const buildingIds: Lookup = {
    count: joined.length,
    at: (node) => nodes.at(joined[node]),
    indexOf: (id) => nodeOfBuilding[nodes.indexOf(id)] ?? -1,
  };

  const total = metres.subarray(0, firstService).reduce((sum, length) => sum + length, 0);
  warnOfVastLines(map, total / lineOfPart.length, context);
  const areSwapped = (): boolean => streets.footOf([nodes.y[0], nodes.x[0]], 10 * reach) !== undefined;
  const placeOf = (part: number): Place => map.lines.features.place(lineOfPart[part]);
  warnOfLosses({ placeOf, network, sites, lineOfEdge: ownerOfEdge, edgeValue: columns.edgeValue, areSwapped }, context);

  const refuseLeftOut = (node: number, path: string): never => {
    const name = quote(nodes.at(node));
    const foot = streets.footOf([nodes.x[node], nodes.y[node]], Infinity);
    if (!foot) throw new InputError('infeasible', `${name} has no position near the lines`, { path });
    if (network.cutOff.includes(node))
      throw new InputError('infeasible', `${name} stands by lines that are cut off from the start`, { path });
    const reason = `${name} is ${Math.ceil(foot.metres)} m from the nearest line, but the option "reach" is ${reach}`;
    throw new InputError('infeasible', reason, { path }, { reach: Math.ceil(foot.metres) });
  };
  return {
    ids: NodeIds.of(new StreetNodes(buildingIds, x, y, map.systems[0].crs?.degrees ?? false)),
    columns,
    x,
    y,
    sites,
    route,
    metres,
    firstService,
    ownerOfEdge,
    nodeOf: (node) => nodeOfBuilding[node],
    start: start && network.nodeAt(start),
    stops: new Map([...startFeet, ...stops].map(([id, foot]) => [id, network.nodeAt(foot)])),
    cutOffIsTold: true,
    refuseLeftOut,
  };
}

function checkGeometry({ layers, systems, lines }: Sorted): void {
  if (lines.count === 0 || lines.features.kindOf(0) !== LINE)
    throw new InputError('invalid', 'expected lines to connect, but found no geometry of that kind', layers[0].place());
  const flat = systems.findIndex(({ crs }) => !crs);
  if (flat < 0 || systems.every(({ crs }) => !crs)) return;
  const [left, bottom, right, top] = boxOf(layers[flat].shapes) ?? [];
  const reason = `this layer does not say its coordinate system, and runs from ${left}, ${bottom} to ${right}, ${top}, while the other is in ${systems[1 - flat].crs?.name}; mend any stray coordinate, or set the option "crs", as in EPSG:25832`;
  throw new InputError('invalid', reason, layers[flat].place());
}

/** By site, in the lines' coordinates. */
function centroidsOf({ sites: { features, count }, layers, systems }: Sorted): Float64Array {
  const xy = new Float64Array(2 * count).fill(Number.NaN);
  for (let site = 0; site < count; site++)
    if (features.kindOf(site) !== NONE)
      putCentroid(layers[features.layerOf(site)].shapes, features.featureOf(site), xy, 2 * site);
  // Each layer's sites are one run.
  for (let start = 0, end = 1; start < count; end++) {
    const layer = features.layerOf(start);
    if (end < count && features.layerOf(end) === layer) continue;
    xy.set(moved(xy.subarray(2 * start, 2 * end), systems[layer], systems[0]), 2 * start);
    start = end;
  }
  return xy;
}

/** Each part of a line is drawn by itself. */
function drawnLines({ lines: { features, count }, layers, systems }: Sorted): [Drawn, lineOfPart: number[]] {
  const { firstPart, firstVertex, x, y } = layers[0].shapes;
  let vertices = 0;
  for (const feature of features.numbers)
    vertices += firstVertex[firstPart[feature + 1]] - firstVertex[firstPart[feature]];
  if (vertices > MAX_VERTICES) {
    const reason = `expected lines of at most ${MAX_VERTICES} vertices to connect, but found ${vertices}; simplify them, or take a smaller area`;
    throw new InputError('too_large', reason, layers[0].place());
  }
  const xy = new Float64Array(2 * vertices);
  const [starts, lineOfPart] = [[0], [] as number[]];
  let size = 0;
  for (let line = 0; line < count; line++)
    for (let part = firstPart[features.featureOf(line)]; part < firstPart[features.featureOf(line) + 1]; part++) {
      for (let v = firstVertex[part]; v < firstVertex[part + 1]; v++) {
        xy[size++] = x[v];
        xy[size++] = y[v];
      }
      starts.push(size / 2);
      lineOfPart.push(line);
    }
  return [{ xy, firstVertex: new Int32Array(starts), system: systems[0] }, lineOfPart];
}

/** From parts to their lines, and from buildings to their first sites. */
function ownersOf(owners: Int32Array, firstService: number, lineOfPart: number[], sites: Sites): Int32Array {
  const firstSite = new Int32Array(sites.nodes.count);
  for (let site = sites.nodeOfSite.length - 1; site >= 0; site--) firstSite[sites.nodeOfSite[site]] = site;
  return owners.map((owner, edge) => (edge < firstService ? lineOfPart[owner] : firstSite[owner]));
}
