// From streets and points to a network: attach the points, cut the lines where they meet, and link the points.
import { InputError } from '../../errors.ts';
import { MAX_NODES } from '../../limits.ts';
import { tooManyNodes } from '../../network/columns.ts';
import type { Position } from '../layer.ts';
import { cutLines, type Pieces } from './cut-lines.ts';
import { Twins } from './join/twins.ts';
import { coordinateAt, type Foot, type Station } from './lines.ts';
import { type Attached, attach, type Wishes } from './points/attach.ts';
import { type Links, linkNeighbours } from './points/neighbours.ts';
import type { Streets } from './streets.ts';

/**
 * The joined points are the first nodes. The edges are pieces of lines, then snapped gaps, then service lines, each
 * from a line to its point, then links between points.
 */
export interface Connected extends Omit<Attached, 'points' | 'feet'> {
  x: Float64Array;
  y: Float64Array;
  from: Int32Array;
  to: Int32Array;
  metres: Float64Array;
  firstGap: number;
  firstService: number;
  firstLink: number;
  /** By edge: its line, or from `firstService` on the point that it leads to. */
  ownerOfEdge: Int32Array;
  /** By piece, in order along each line. Pieces of lines that coincide have one edge. */
  pieces: { line: Int32Array; metres: Float64Array; edge: Int32Array };
  /** -1 for one that is not joined. */
  nodeOfPoint: Int32Array;
  pointOfNode: Int32Array;
  nodeAt(foot: Foot): number;
  route(edge: number): Position[];
}

const NO_LINKS: Links = {
  count: 0,
  from: new Int32Array(),
  to: new Int32Array(),
  metres: new Float64Array(),
  hubs: [],
};

/** `points` are in the map's own coordinates, as x, y, x, y, and end with one for each of the grids. */
export function connect(streets: Streets, points: Float64Array, wishes: Wishes): Connected {
  const { lines, drawn, segments, joined } = streets;
  segments.work.restart();
  const flat = streets.ground.flatten(points);
  const { points: served, feet, ...attached } = attach(streets, flat, wishes);
  const stationsOf = (list: readonly Foot[]): Station[] => list.map(({ station }) => station);
  const cut = cutLines(lines, {
    joins: joined.joins,
    feet: stationsOf(feet),
    stops: stationsOf(wishes.stops),
    twins: joined.overlaps.length > 0 ? new Twins(lines, joined.overlaps, segments.work) : undefined,
  });
  const gaps = joined.joins.filter(({ from, to }) => cut.nodeAt(from) !== cut.nodeAt(to));
  const links = linksOf(streets, points, flat, wishes);

  // With links, even a point that is too far from all others is a node, since the plan may start there.
  const nodeOfPoint = new Int32Array(points.length / 2).fill(-1);
  const joinedPoints = new Int32Array(nodeOfPoint.length);
  let firstStation = 0;
  for (let point = 0, service = 0; point < nodeOfPoint.length; point++) {
    const isJoined =
      wishes.links === undefined ? served[service] === point : Number.isFinite(flat[2 * point] + flat[2 * point + 1]);
    while (service < served.length && served[service] === point) service++;
    if (!isJoined) continue;
    nodeOfPoint[point] = firstStation;
    joinedPoints[firstStation++] = point;
  }
  const pointOfNode = joinedPoints.subarray(0, firstStation);
  const firstHub = firstStation + cut.stations.length;
  const nodes = firstHub + links.hubs.length;
  if (nodes > MAX_NODES) throw tooManyNodes({}, nodes);
  const [x, y] = [0, 1].map((axis) => {
    const list = new Float64Array(nodes);
    for (let node = 0; node < firstStation; node++) list[node] = points[2 * pointOfNode[node] + axis];
    for (let i = 0; i < cut.stations.length; i++)
      list[firstStation + i] = coordinateAt(drawn.xy, cut.stations[i], axis as 0 | 1);
    for (const [hub, point] of links.hubs.entries()) list[firstHub + hub] = points[2 * point + axis];
    return list;
  });

  const [pieces, pieceOfEdge] = numberPieces(cut, streets);
  const firstGap = pieceOfEdge.length;
  const firstService = firstGap + gaps.length;
  const firstLink = firstService + feet.length;
  const edges = firstLink + links.count;
  if (edges === 0 && wishes.links === undefined)
    throw new InputError('invalid', 'expected lines of some length, but each is a single spot');
  const [from, to, ownerOfEdge] = [edges, edges, edges].map((count) => new Int32Array(count));
  const metres = new Float64Array(edges);
  let edge = 0;
  const addEdge = (start: number, end: number, length: number, owner: number): void => {
    from[edge] = start;
    to[edge] = end;
    metres[edge] = Math.round(100 * length) / 100;
    ownerOfEdge[edge++] = owner;
  };
  const nodeAt = (station: Station): number => firstStation + cut.nodeAt(station);
  for (const i of pieceOfEdge)
    addEdge(firstStation + cut.from[i], firstStation + cut.to[i], pieces.metres[i], pieces.line[i]);
  for (const gap of gaps) addEdge(nodeAt(gap.from), nodeAt(gap.to), gap.metres, lines.lineAt(gap.from));
  for (let i = 0; i < feet.length; i++)
    addEdge(nodeAt(feet[i].station), nodeOfPoint[served[i]], feet[i].metres, served[i]);
  const count = nodeOfPoint.length - streets.grids.length;
  const nodeOfEnd = (end: number): number => (end < count ? nodeOfPoint[end] : firstHub + end - count);
  for (let i = 0; i < links.count; i++) {
    const end = links.to[i];
    addEdge(nodeOfEnd(links.from[i]), nodeOfEnd(end), links.metres[i], end < count ? end : links.hubs[end - count]);
  }

  const route = (edge: number): Position[] => {
    const positions = [[x[from[edge]], y[from[edge]]]];
    if (edge < firstGap)
      for (let v = Math.floor(cut.start[pieceOfEdge[edge]]) + 1; v < cut.end[pieceOfEdge[edge]]; v++)
        positions.push([drawn.xy[2 * v], drawn.xy[2 * v + 1]]);
    positions.push([x[to[edge]], y[to[edge]]]);
    return positions;
  };
  return {
    ...attached,
    ...{ x, y, from, to, metres, firstGap, firstService, firstLink, ownerOfEdge, pieces, nodeOfPoint, pointOfNode },
    outOfReach: attached.outOfReach.filter((point) => nodeOfPoint[point] < 0),
    nodeAt: ({ station }) => nodeAt(station),
    route,
  };
}

function linksOf({ ground, grids, lines }: Streets, points: Float64Array, flat: Float64Array, wishes: Wishes): Links {
  if (wishes.links === undefined) return NO_LINKS;
  return linkNeighbours(flat.subarray(0, flat.length - 2 * grids.length), {
    longest: wishes.links,
    plants: lines.count === 0 ? wishes.plants : [],
    distance: ground.distancesAmong(points),
  });
}

/** Gives an edge to each piece that leads those which coincide with it. */
function numberPieces({ start, centimetres, leader }: Pieces, { lines }: Streets): [Connected['pieces'], Int32Array] {
  const [line, edge, pieceOfEdge] = [0, 0, 0].map(() => new Int32Array(leader.length));
  const metres = new Float64Array(leader.length);
  let edges = 0;
  for (let piece = 0; piece < leader.length; piece++) {
    line[piece] = lines.lineAt(start[piece]);
    metres[piece] = centimetres[piece] / 100;
    if (leader[piece] === piece) pieceOfEdge[edges++] = piece;
    edge[piece] = leader[piece] === piece ? edges - 1 : edge[leader[piece]];
  }
  return [{ line, metres, edge }, pieceOfEdge.subarray(0, edges)];
}
