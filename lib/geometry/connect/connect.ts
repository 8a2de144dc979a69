// From lines and buildings to a network: join the lines, attach the buildings, and cut the lines where they meet.
import { InputError } from '../../errors.ts';
import { MAX_NODES } from '../../limits.ts';
import { tooManyNodes } from '../../network/columns.ts';
import type { Position } from '../layer.ts';
import type { System } from '../systems.ts';
import { type Attached, attach } from './attach.ts';
import { cutLines } from './cut-lines.ts';
import { type Ground, groundOf } from './flatten.ts';
import { type Joined, type Joining, joinLines } from './join-lines.ts';
import { coordinateAt, type Foot, Lines, type Station } from './lines.ts';

/** Lines in the map's own coordinates. Line `l` has the vertices from `firstVertex[l]` up to `firstVertex[l + 1]`. */
export interface Drawn {
  xy: Float64Array;
  firstVertex: Int32Array;
  system: System;
}

export interface Wishes {
  /** The longest service line. */
  reach: number;
  /** Where a plan may start: at buildings, and on the lines. */
  startBuildings: readonly number[];
  startFeet: readonly Foot[];
  /** Other places on the lines that must be nodes. */
  stops: readonly Foot[];
}

/** The joined buildings are the first nodes. The edges are pieces of lines, then snapped gaps, then service lines. */
export interface Connected extends Attached {
  x: Float64Array;
  y: Float64Array;
  from: Int32Array;
  to: Int32Array;
  metres: Float64Array;
  /** The lines whose ends were not snapped, though they are near enough. */
  leftOpen: number[];
  firstGap: number;
  firstService: number;
  /** By edge: its line, or for a service line its building. */
  ownerOfEdge: Int32Array;
  /** -1 for one that is not joined. */
  nodeOfBuilding: Int32Array;
  nodeAt(foot: Foot): number;
  route(edge: number): Position[];
}

/** The lines of a map, joined to each other. */
export class Streets {
  readonly ground: Ground;
  readonly lines: Lines;
  private readonly drawn: Drawn;
  private readonly joined: Joined;

  constructor(drawn: Drawn, joining: Joining) {
    this.drawn = drawn;
    this.ground = groundOf(drawn.xy, drawn.system);
    this.lines = new Lines(this.ground.xy, drawn.firstVertex, this.ground.measure);
    this.joined = joinLines(this.lines, joining);
  }

  /** The place on the lines nearest to a position in the map's own coordinates. */
  footOf(position: readonly number[], reach: number): Foot | undefined {
    const [x, y] = this.ground.flatten(Float64Array.from(position));
    return this.lines.nearest(x, y, reach);
  }

  /** `buildings` are positions in the map's own coordinates, as x, y, x, y. */
  connect(buildings: Float64Array, { reach, startBuildings, startFeet, stops }: Wishes): Connected {
    const { lines, drawn } = this;
    const { joins, networks } = this.joined;
    const starts = { buildings: startBuildings, feet: startFeet };
    const attached = attach(lines, networks, this.ground.flatten(buildings), reach, starts);
    const feet = attached.feet.filter((foot) => foot !== undefined);
    const stationsOf = (list: readonly Foot[]): Station[] => list.map(({ station }) => station);
    const pieces = cutLines(lines, joins, stationsOf(feet), stationsOf([...startFeet, ...stops]));
    const gaps = joins.filter(({ from, to }) => pieces.nodeAt(from) !== pieces.nodeAt(to));
    const nodes = feet.length + pieces.stations.length;
    if (nodes > MAX_NODES) throw tooManyNodes({}, nodes);
    const firstGap = pieces.from.length;
    const firstService = firstGap + gaps.length;
    const edges = firstService + feet.length;
    if (edges === 0) throw new InputError('invalid', 'expected lines of some length, but each is a single spot');

    const [x, y, metres] = [nodes, nodes, edges].map((count) => new Float64Array(count));
    const [from, to, ownerOfEdge] = [edges, edges, edges].map((count) => new Int32Array(count));
    const nodeAt = (station: Station): number => feet.length + pieces.nodeAt(station);
    let edge = 0;
    const addEdge = (start: number, end: number, centimetres: number, owner: number): void => {
      from[edge] = start;
      to[edge] = end;
      metres[edge] = Math.round(centimetres) / 100;
      ownerOfEdge[edge++] = owner;
    };
    for (let i = 0; i < firstGap; i++) {
      const line = lines.lineAt(pieces.start[i]);
      addEdge(feet.length + pieces.from[i], feet.length + pieces.to[i], pieces.centimetres[i], line);
    }
    for (const gap of gaps) addEdge(nodeAt(gap.from), nodeAt(gap.to), 100 * gap.metres, lines.lineAt(gap.from));
    const nodeOfBuilding = new Int32Array(attached.feet.length).fill(-1);
    attached.feet.forEach((foot, building) => {
      if (!foot) return;
      const node = edge - firstService;
      nodeOfBuilding[building] = node;
      x[node] = buildings[2 * building];
      y[node] = buildings[2 * building + 1];
      addEdge(nodeAt(foot.station), node, 100 * foot.metres, building);
    });
    pieces.stations.forEach((station, i) => {
      x[feet.length + i] = coordinateAt(drawn.xy, station, 0);
      y[feet.length + i] = coordinateAt(drawn.xy, station, 1);
    });

    const route = (edge: number): Position[] => {
      const positions = [[x[from[edge]], y[from[edge]]]];
      if (edge < firstGap)
        for (let v = Math.floor(pieces.start[edge]) + 1; v < pieces.end[edge]; v++)
          positions.push([drawn.xy[2 * v], drawn.xy[2 * v + 1]]);
      positions.push([x[to[edge]], y[to[edge]]]);
      return positions;
    };
    const network = { x, y, from, to, metres, firstGap, firstService, ownerOfEdge, nodeOfBuilding, route };
    const leftOpen = this.joined.leftOpen.map((join) => lines.lineAt(join.from));
    return { ...attached, ...network, leftOpen, nodeAt: ({ station }) => nodeAt(station) };
  }
}
