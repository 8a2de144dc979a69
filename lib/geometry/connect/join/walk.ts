import type { Lines, Station } from '../lines.ts';
import type { Work } from '../work.ts';

/** Passing a vertex takes as long as looking at this many segments. */
const STEPS_PER_VERTEX = 8;

/** What lies a short way along the lines from one end, counting the joins made so far as no way at all. */
export class Walk {
  private readonly lines: Lines;
  private readonly limit: number;
  private readonly work: Work;
  /** By spot: the stations that it has been joined to. */
  private readonly links = new Map<number, Station[]>();
  /** By spot: how far it is. */
  private readonly metres = new Map<number, number>();
  /** The stations between vertices that the walk has come to by a join. */
  private landings: Station[] = [];

  constructor(lines: Lines, limit: number, work: Work) {
    this.lines = lines;
    this.work = work;
    this.limit = limit;
  }

  restart(vertex: number): void {
    this.metres.clear();
    this.landings = [];
    this.spreadFrom(vertex);
  }

  /** Joins the end that the walk started from to a station, and walks on from there. */
  cross(end: number, station: Station): void {
    this.link(end, station);
    this.spreadFrom(station);
  }

  link(end: number, station: Station): void {
    const add = (vertex: number, to: Station): void => {
      const spot = this.lines.spot[vertex];
      if (!this.links.get(spot)?.push(to)) this.links.set(spot, [to]);
    };
    add(end, station);
    if (Number.isInteger(station)) add(station, end);
  }

  reaches(station: Station): boolean {
    const { lines, limit } = this;
    this.work.spend(STEPS_PER_VERTEX + this.landings.length);
    const isNear = (other: Station, spent = Infinity): boolean =>
      spent + Math.abs(lines.metresAt(other) - lines.metresAt(station)) <= limit;
    return (
      [Math.floor(station), Math.ceil(station)].some((vertex) => isNear(vertex, this.metres.get(lines.spot[vertex]))) ||
      this.landings.some((landing) => Math.floor(landing) === Math.floor(station) && isNear(landing, 0))
    );
  }

  private spreadFrom(start: Station): void {
    const { lines } = this;
    const queue: [Station, number][] = [[start, 0]];
    for (const [station, spent] of queue) {
      this.work.spend(STEPS_PER_VERTEX);
      const step = (from: Station, to: number): void => {
        const metres = spent + Math.abs(lines.metresAt(to) - lines.metresAt(from));
        if (lines.lineOf[to] === lines.lineAt(from) && metres <= this.limit) queue.push([to, metres]);
      };
      if (!Number.isInteger(station)) {
        this.landings.push(station);
        step(station, Math.floor(station));
        step(station, Math.ceil(station));
        continue;
      }
      const spot = lines.spot[station];
      if (spent >= (this.metres.get(spot) ?? Infinity)) continue;
      this.metres.set(spot, spent);
      for (const linked of this.links.get(spot) ?? []) queue.push([linked, spent]);
      let vertex = spot;
      do {
        step(vertex, vertex - 1);
        step(vertex, vertex + 1);
        vertex = lines.nextAtSpot[vertex];
      } while (vertex !== spot);
    }
  }
}
