// Finds where one line lies on another, as an existing pipe does on its street. There the two are one route.
import { SAME_METRES } from '../../spots.ts';
import type { Lines, Station } from '../lines.ts';
import type { Segments } from '../segments.ts';
import type { Work } from '../work.ts';

/** The same stretch on one segment of each of two lines. `a[0]` lies on `b[0]`, and `a[1]` on `b[1]`. */
export interface Overlap {
  a: [Station, Station];
  b: [Station, Station];
  /** The widest distance between the two. */
  gap: number;
}

/** The cosine of the widest angle at which two segments run the same way. */
const PARALLEL = 0.9;
/** Copies of a line differ by their rounding. A tunnel may run under its street only a little further off. */
const COPY_METRES = 0.1;
/** A line that was traced over another may be `snap` off, but never more than this. */
const TRACED_METRES = 2;
/** Streets that fork are near each other for a short way only. Lines that coincide are so for at least this. */
const LEAST_METRES = 10;
const LEAST_SHARE = 0.9;
/** An overlap, with the cuts that follow from it, takes as long as looking at this many segments. */
const STEPS_PER_OVERLAP = 20;

/** Lines coincide whichever way they run, and wherever their vertices are. */
export function findOverlaps(lines: Lines, segments: Segments, isTraced: Uint8Array, snap: number): Overlap[] {
  const { xy, spot, nextAtSpot, lineOf } = lines;
  const width = Math.min(snap, isTraced.includes(1) ? TRACED_METRES : COPY_METRES);
  const found = new Map<number, Overlap>();
  const compare = (one: number, other: number): void => {
    if (!lines.isSegment(one) || lineOf[one] === lineOf[other]) return;
    const allowed = isTraced[lineOf[one]] === isTraced[lineOf[other]] ? Math.min(width, COPY_METRES) : width;
    const overlap = overlapOf(lines, Math.min(one, other), Math.max(one, other), allowed);
    segments.work.spend(overlap ? STEPS_PER_OVERLAP : 1);
    if (overlap) found.set(Math.min(one, other) * spot.length + Math.max(one, other), overlap);
  };

  // An overlap ends at vertices. Either one of them lies beside the other segment, or the segments share both.
  let here = 0;
  const compareIfNear = (other: number): void => {
    if (spot[other] === here || spot[other + 1] === here) return;
    if (lines.squaredDistance(other, xy[2 * here], xy[2 * here + 1]) > width * width) return;
    let v = here;
    do {
      compare(v - 1, other);
      compare(v, other);
      v = nextAtSpot[v];
    } while (v !== here);
  };
  /** By spot: the last spot that had a segment to it, and that segment. */
  const [reachedFrom, reachedBy] = [new Int32Array(spot.length).fill(-1), new Int32Array(spot.length)];
  const compareIfTwin = (segment: number, end: number): void => {
    if (!lines.isSegment(segment) || spot[end] <= here) return;
    if (reachedFrom[spot[end]] === here) compare(segment, reachedBy[spot[end]]);
    else {
      reachedFrom[spot[end]] = here;
      reachedBy[spot[end]] = segment;
    }
  };
  for (; here < spot.length; here++) {
    if (spot[here] !== here) continue;
    segments.eachAround(xy[2 * here], xy[2 * here + 1], width, compareIfNear);
    if (nextAtSpot[here] === here) continue;
    let v = here;
    do {
      compareIfTwin(v - 1, v - 1);
      compareIfTwin(v, v + 1);
      v = nextAtSpot[v];
    } while (v !== here);
  }
  return withoutForks(lines, [...found.values()]);
}

function overlapOf(lines: Lines, a: number, b: number, width: number): Overlap | undefined {
  const { xy } = lines;
  const [dx, dy] = [xy[2 * a + 2] - xy[2 * a], xy[2 * a + 3] - xy[2 * a + 1]];
  const length = Math.sqrt(dx * dx + dy * dy);
  // The ends of `b`, in metres along `a` and to its side.
  const along = (v: number): number => ((xy[2 * v] - xy[2 * a]) * dx + (xy[2 * v + 1] - xy[2 * a + 1]) * dy) / length;
  const aside = (v: number): number => ((xy[2 * v] - xy[2 * a]) * dy - (xy[2 * v + 1] - xy[2 * a + 1]) * dx) / length;
  const [run, drift] = [along(b + 1) - along(b), aside(b + 1) - aside(b)];
  const ends = [Math.max(0, along(b) + Math.min(0, run)), Math.min(length, along(b) + Math.max(0, run))];
  if (!(ends[1] - ends[0] > SAME_METRES) || Math.abs(run) < PARALLEL * Math.hypot(run, drift)) return undefined;
  const shares = ends.map((metres) => (metres - along(b)) / run);
  const gap = Math.max(...shares.map((share) => Math.abs(aside(b) + share * drift)));
  if (gap > width) return undefined;
  return {
    a: [lines.stationOn(a, ends[0] / length), lines.stationOn(a, ends[1] / length)],
    b: [lines.stationOn(b, shares[0]), lines.stationOn(b, shares[1])],
    gap,
  };
}

/** Keeps the overlaps that are exact, and those of lines that stay together for long, or for all of the shorter one. */
function withoutForks(lines: Lines, overlaps: Overlap[]): Overlap[] {
  const pairOf = ({ a, b }: Overlap): number => lines.lineAt(a[0]) * lines.count + lines.lineAt(b[0]);
  const shared = new Map<number, number>();
  for (const overlap of overlaps) {
    const metres = lines.metresAt(overlap.a[1]) - lines.metresAt(overlap.a[0]);
    shared.set(pairOf(overlap), (shared.get(pairOf(overlap)) ?? 0) + metres);
  }
  return overlaps.filter((overlap) => {
    const { a, b, gap } = overlap;
    const shorter = Math.min(lines.lengthOf(lines.lineAt(a[0])), lines.lengthOf(lines.lineAt(b[0])));
    const least = Math.min(LEAST_METRES, LEAST_SHARE * shorter);
    return a[0] !== a[1] && b[0] !== b[1] && (gap <= SAME_METRES || (shared.get(pairOf(overlap)) ?? 0) >= least);
  });
}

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
