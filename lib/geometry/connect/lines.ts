// The lines of a map on flat ground, and the way to name a place on them.
import type { Measure } from '../measure.ts';
import { SAME_METRES, Spots } from '../spots.ts';

/**
 * A place on a line: a vertex's index, plus the share of the way from it to the next vertex. Stations sort in order
 * along each line, and line after line. A segment is known by the vertex that starts it.
 */
export type Station = number;

/** The place on a line that is nearest to some point, and how far that point is. */
export interface Foot {
  station: Station;
  metres: number;
}

/** The lines are listed in runs: the streets, then the routes that were added to them, then the grid that exists. */
export interface Runs {
  firstRoute: number;
  firstGrid: number;
  /** By line: 1 if it is likely to have been traced over a street, as a pipe that is built or a route. */
  isTraced: Uint8Array;
}

export class Lines {
  readonly count: number;
  /** Every vertex, as x, y, x, y, in metres. */
  readonly xy: Float64Array;
  /** Line `l` has the vertices from `firstVertex[l]` up to `firstVertex[l + 1]`: two or more. */
  readonly firstVertex: Int32Array;
  readonly lineOf: Int32Array;
  /** By vertex: the first vertex at the same spot, and the next one in the ring of all that are there. */
  readonly spot: Int32Array;
  readonly nextAtSpot: Int32Array;
  /** By vertex: metres from the start of its line. */
  private readonly along: Float64Array;
  private readonly measure: Measure;

  constructor(xy: Float64Array, firstVertex: Int32Array, measure: Measure) {
    const vertices = xy.length / 2;
    this.count = firstVertex.length - 1;
    this.xy = xy;
    this.firstVertex = firstVertex;
    this.measure = measure;
    this.lineOf = new Int32Array(vertices);
    this.along = new Float64Array(vertices);
    for (let line = 0; line < this.count; line++) this.addLine(line);

    this.spot = new Int32Array(vertices);
    this.nextAtSpot = new Int32Array(vertices);
    const spots = new Spots(SAME_METRES, vertices);
    for (let v = 0; v < vertices; v++) {
      let first = spots.at(xy[2 * v], xy[2 * v + 1]);
      if (first < 0) {
        first = v;
        spots.add(xy[2 * v], xy[2 * v + 1], v);
      }
      this.spot[v] = first;
      this.nextAtSpot[v] = this.nextAtSpot[first];
      this.nextAtSpot[first] = v;
    }
  }

  private addLine(line: number): void {
    const { xy, along } = this;
    const [first, end] = [this.firstVertex[line], this.firstVertex[line + 1]];
    this.lineOf.fill(line, first, end);
    for (let v = first; v < end - 1; v++)
      along[v + 1] = along[v] + this.measure(xy[2 * v], xy[2 * v + 1], xy[2 * v + 2], xy[2 * v + 3]);
  }

  /** Whether a segment starts at this vertex, as at all but the last of a line. */
  isSegment(vertex: number): boolean {
    return vertex >= 0 && vertex + 1 < this.firstVertex[this.lineOf[vertex] + 1];
  }

  lineAt(station: Station): number {
    return this.lineOf[Math.floor(station)];
  }

  xAt(station: Station): number {
    return coordinateAt(this.xy, station, 0);
  }

  yAt(station: Station): number {
    return coordinateAt(this.xy, station, 1);
  }

  /** Metres from the start of the station's line. */
  metresAt(station: Station): number {
    const v = Math.floor(station);
    return v === station ? this.along[v] : this.along[v] + (station - v) * (this.along[v + 1] - this.along[v]);
  }

  lengthOf(line: number): number {
    return this.along[this.firstVertex[line + 1] - 1];
  }

  /** The station at a share of the way along a segment. One that is as good as a vertex becomes that vertex. */
  stationOn(segment: number, share: number): Station {
    const length = this.along[segment + 1] - this.along[segment];
    if (Math.min(share, 1 - share) * length > SAME_METRES) return segment + share;
    return share <= 0.5 ? segment : segment + 1;
  }

  footOn(segment: number, x: number, y: number): Foot {
    const station = this.stationOn(segment, this.nearestShare(segment, x, y));
    return { station, metres: this.measure(x, y, this.xAt(station), this.yAt(station)) };
  }

  /** On the flat, from a position to the nearest place on a segment. */
  squaredDistance(segment: number, x: number, y: number): number {
    const station = segment + this.nearestShare(segment, x, y);
    return (this.xAt(station) - x) ** 2 + (this.yAt(station) - y) ** 2;
  }

  private nearestShare(segment: number, x: number, y: number): number {
    const { xy } = this;
    const dx = xy[2 * segment + 2] - xy[2 * segment];
    const dy = xy[2 * segment + 3] - xy[2 * segment + 1];
    const share = ((x - xy[2 * segment]) * dx + (y - xy[2 * segment + 1]) * dy) / (dx * dx + dy * dy);
    return share > 0 ? Math.min(share, 1) : 0;
  }
}

/** A station's x (axis 0) or y (axis 1), in any coordinates that the vertices are listed in. */
export function coordinateAt(xy: Float64Array, station: Station, axis: 0 | 1): number {
  const v = Math.floor(station);
  const start = xy[2 * v + axis];
  return v === station ? start : start + (station - v) * (xy[2 * v + 2 + axis] - start);
}
