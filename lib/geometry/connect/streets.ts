// The lines of a map, joined to each other and ready for points to join them.
import { find } from '../../sets.ts';
import type { Position } from '../layer.ts';
import type { System } from '../systems.ts';
import { type Ground, groundOf } from './flatten.ts';
import { findGrids, type Grid } from './join/grids.ts';
import { type Joined, type Joining, joinLines } from './join/join-lines.ts';
import { coordinateAt, type Foot, Lines, type Runs, type Station } from './lines.ts';
import { Segments } from './segments.ts';
import { Work } from './work.ts';

/** Lines in the map's own coordinates. Line `l` has the vertices from `firstVertex[l]` up to `firstVertex[l + 1]`. */
export interface Drawn extends Runs {
  xy: Float64Array;
  firstVertex: Int32Array;
  system: System;
}

export class Streets {
  readonly drawn: Drawn;
  readonly ground: Ground;
  readonly lines: Lines;
  readonly segments: Segments;
  readonly joined: Joined;
  readonly grids: Grid[];
  /** By line: the first line of its network. */
  readonly networkOf: Int32Array;
  /** How many separate networks the lines form. */
  readonly networks: number;

  /** `linked` are the points from which long links may start, which the flat ground must hold too. */
  constructor(drawn: Drawn, linked: Float64Array, joining: Joining) {
    this.drawn = drawn;
    this.ground = groundOf(drawn.xy, linked, drawn.system);
    this.lines = new Lines(this.ground.xy, drawn.firstVertex, this.ground.measure);
    this.segments = new Segments(this.lines, new Work());
    this.joined = joinLines(this.lines, this.segments, drawn, joining);
    this.grids = findGrids(this.lines, this.segments, drawn, this.joined);
    this.networkOf = this.joined.networks.map((_, line, sets) => find(sets, line));
    this.networks = this.networkOf.reduce((count, network, line) => count + +(network === line), 0);
  }

  networkAt(station: Station): number {
    return this.networkOf[this.lines.lineAt(station)];
  }

  /** The place on the lines nearest to a position in the map's own coordinates. */
  footOf(position: readonly number[], reach: number): Foot | undefined {
    const [x, y] = this.ground.flatten(Float64Array.from(position));
    return this.segments.nearest(x, y, reach);
  }

  /** In the map's own coordinates. */
  positionAt(station: Station): Position {
    return [coordinateAt(this.drawn.xy, station, 0), coordinateAt(this.drawn.xy, station, 1)];
  }
}
