import type { Lines, Station } from './lines.ts';

/** What lies a short way along the lines from one end, counting the joins made so far as no way at all. */
export class Walk {
  private readonly lines: Lines;
  private readonly limit: number;
  /** By spot: the stations that it has been joined to. */
  private readonly links = new Map<number, Station[]>();
  /** By spot: how far it is. */
  private readonly metres = new Map<number, number>();
  /** The stations between vertices that the walk has come to by a join. */
  private landings: Station[] = [];

  constructor(lines: Lines, limit: number) {
    this.lines = lines;
    this.limit = limit;
  }

  restart(vertex: number): void {
    this.metres.clear();
    this.landings = [];
    this.spreadFrom(vertex);
  }

  link(end: number, station: Station): void {
    const add = (vertex: number, to: Station): void => {
      const spot = this.lines.spot[vertex];
      this.links.set(spot, [...(this.links.get(spot) ?? []), to]);
    };
    add(end, station);
    if (Number.isInteger(station)) add(station, end);
    this.spreadFrom(station);
  }

  reaches(station: Station): boolean {
    const { lines, limit } = this;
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
