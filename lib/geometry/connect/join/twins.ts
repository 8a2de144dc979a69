import type { Lines, Station } from '../lines.ts';
import type { Work } from '../work.ts';
import { type Overlap, STEPS_PER_OVERLAP } from './overlaps.ts';

/** Leads from a place on one line to the same place on the lines that coincide with it. */
export class Twins {
  private readonly lines: Lines;
  private readonly work: Work;
  /** By segment: its overlaps, each turned so that `a` is on that segment. */
  private readonly overlaps = new Map<number, Overlap[]>();

  constructor(lines: Lines, overlaps: Overlap[], work: Work) {
    this.lines = lines;
    this.work = work;
    for (const { a, b, gap } of overlaps)
      for (const overlap of [
        { a, b, gap },
        { a: b, b: a, gap },
      ]) {
        const segment = Math.floor(Math.min(...overlap.a));
        if (!this.overlaps.get(segment)?.push(overlap)) this.overlaps.set(segment, [overlap]);
      }
  }

  /** None for a vertex, since overlaps are joined at their ends already. */
  of(station: Station): Station[] {
    const twins: Station[] = [];
    for (const { a, b } of this.overlaps.get(Math.floor(station)) ?? []) {
      const share = (station - a[0]) / (a[1] - a[0]);
      const segment = Math.floor(Math.min(...b));
      const isInside = share > 0 && share < 1;
      if (isInside) twins.push(this.lines.stationOn(segment, b[0] + share * (b[1] - b[0]) - segment));
      this.work.spend(isInside ? STEPS_PER_OVERLAP : 1);
    }
    return twins;
  }
}
