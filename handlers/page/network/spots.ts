// What lies at a position of the drawing.
import type { Network } from './network.ts';
import { type Box, lengthOf, type Point } from './runs.ts';

/** A node, a run of edges, or a building that the network does not reach. `at` is where it was pointed at. */
export type Spot = ({ node: number } | { edges: number[] } | { feature: number }) & { at: Point };

/** A service line is picked only where it is drawn this many times as long as a click reaches. */
const LEAST_TWIG = 3;

/** A dot under the pointer comes first, then a line close by, then a building, then the nearest line within `reach`. */
export function spotAt(network: Network, at: Point, reach: number, only?: 'nodes' | 'edges'): Spot | undefined {
  const { featureOfOutline, nodeOfFeature } = network.drawing;
  const isSeen = (edge: number): boolean =>
    !network.isTwig(edge) || Math.min(network.grain, lengthOf(network.routes.all[edge])) > LEAST_TWIG * reach;
  const [edge, toEdge] = only === 'nodes' ? [-1, reach] : nearestEdge(network, at, reach, isSeen);
  const street = edge < 0 ? undefined : { edges: network.stretchOf(edge), at };
  if (only === 'edges') return street;
  const counts = (node: number): boolean => network.isPlace(node) || (only === 'nodes' && !network.drawing.connected);
  const [node, toNode] = nearestNode(network, at, reach, counts);
  const outline = network.outlines.within(around(at, 0)).find((ring) => holds(network.outlines.all[ring], at));
  const isOnStreet = toEdge < reach / 3 && !network.isTwig(edge);
  if (node >= 0 && toNode < toEdge + reach / 2 && outline === undefined) return { node, at };
  if (outline !== undefined && !isOnStreet) {
    const feature = featureOfOutline[outline];
    return nodeOfFeature[feature] < 0 ? { feature, at } : { node: nodeOfFeature[feature], at };
  }
  return street;
}

/** The node and its distance, or -1 and `reach`. */
function nearestNode(
  { dots, positions }: Network,
  at: Point,
  reach: number,
  counts: (node: number) => boolean,
): [number, number] {
  const away = (node: number): number => Math.hypot(positions[node][0] - at[0], positions[node][1] - at[1]);
  return least(dots.within(around(at, reach)).filter(counts), away, reach);
}

function nearestEdge(
  { routes }: Network,
  at: Point,
  reach: number,
  counts: (edge: number) => boolean,
): [number, number] {
  return least(routes.within(around(at, reach)).filter(counts), (edge) => distanceTo(routes.all[edge], at), reach);
}

/** The nearest point of any street, if there is one within `reach`. */
export function onStreet(network: Network, at: Point, reach = Infinity): Point | undefined {
  const [edge] = nearestEdge(network, at, reach, (edge) => network.drawing.kinds[edge] === 'm');
  return edge < 0 ? undefined : nearestOn([network.routes.all[edge]], at);
}

/** The lines that mark a spot out. A node with no outline has a run of one position. */
export function runsOf(network: Network, spot: Spot): Point[][] {
  const { routes, outlines, outlinesOf, positions, drawing } = network;
  if ('edges' in spot) return spot.edges.map((edge) => routes.all[edge]);
  if ('node' in spot) return outlinesOf[spot.node]?.map((ring) => outlines.all[ring]) ?? [[positions[spot.node]]];
  return outlines.all.filter((_, ring) => drawing.featureOfOutline[ring] === spot.feature);
}

export function nameOf(network: Network, spot: Spot): string {
  if ('edges' in spot) return network.edgeName(spot.edges[0]);
  return 'node' in spot ? network.nodeName(spot.node) : network.featureName(spot.feature);
}

export function nodeSpot(network: Network, node: number): Spot {
  return { node, at: network.positions[node] };
}

export function edgesSpot(network: Network, edges: number[]): Spot {
  return { edges, at: middleOf(network.routes.all[edges[edges.length >> 1]]) };
}

/** A building that has no position stands nowhere in particular. */
export function featureSpot({ drawing, outlines, positions }: Network, feature: number): Spot {
  return { feature, at: (outlines.all[drawing.featureOfOutline.indexOf(feature)] ?? positions)[0] };
}

/** What goes by this id, as a warning gives it. */
export function spotNamed(network: Network, id: string): Spot | undefined {
  const node = network.nodeOf(id);
  if (node >= 0) return nodeSpot(network, node);
  const { ids, leftOut } = network.drawing.features;
  const feature = leftOut.find((feature) => String(ids[feature]) === id);
  if (feature !== undefined) return featureSpot(network, feature);
  const edges = network.edgesNamed(id);
  return edges.length > 0 ? edgesSpot(network, edges) : undefined;
}

/** The middle of a run's middle segment. */
export function middleOf(run: Point[]): Point {
  const [a, b] = [run[(run.length >> 1) - 1], run[run.length >> 1]];
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

export function distanceTo(run: Point[], at: Point): number {
  const [x, y] = nearestOn([run], at);
  return Math.hypot(x - at[0], y - at[1]);
}

function nearestOn(runs: Point[][], [x, y]: Point): Point {
  let [nearest, shortest] = [runs[0][0], Infinity];
  for (const run of runs)
    for (let i = 1; i < run.length; i++) {
      const [ax, ay] = run[i - 1];
      const [dx, dy] = [run[i][0] - ax, run[i][1] - ay];
      const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
      const away = Math.hypot(ax + along * dx - x, ay + along * dy - y);
      if (away < shortest) [nearest, shortest] = [[ax + along * dx, ay + along * dy], away];
    }
  return nearest;
}

function around([x, y]: Point, reach: number): Box {
  return [x - reach, y - reach, x + reach, y + reach];
}

function least(items: number[], measure: (item: number) => number, limit: number): [number, number] {
  let best: [number, number] = [-1, limit];
  for (const item of items) {
    const found = measure(item);
    if (found < best[1]) best = [item, found];
  }
  return best;
}

/** A ray from inside a ring crosses it an odd number of times. */
function holds(ring: Point[], [x, y]: Point): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [[ax, ay], [bx, by]] = [ring[i], ring[j]];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}
