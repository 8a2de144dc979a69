// Finds where one line lies on another, as an existing pipe does on its street. There the two are one route.
import { SAME_METRES } from '../../spots.ts';
import type { Lines, Station } from '../lines.ts';
import type { Segments } from '../segments.ts';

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
export const STEPS_PER_OVERLAP = 20;
const BATCH_VERTICES = 8;
const BATCH_METRES = 300;

/** Lines coincide whichever way they run, and wherever their vertices are. */
export function findOverlaps(lines: Lines, segments: Segments, isTraced: Uint8Array, snap: number): Overlap[] {
  const { spot, nextAtSpot, lineOf } = lines;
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
  eachBesideSpot(lines, segments, width, (here, other) => {
    let v = here;
    do {
      compare(v - 1, other);
      compare(v, other);
      v = nextAtSpot[v];
    } while (v !== here);
  });
  eachTwin(lines, compare);
  return withoutForks(lines, [...found.values()]);
}

/** Visits each spot with each segment of another line that passes within `width` of it, and does not end there. */
function eachBesideSpot(
  lines: Lines,
  segments: Segments,
  width: number,
  visit: (spot: number, segment: number) => void,
): void {
  const { xy, spot, lineOf } = lines;
  let [first, end] = [0, 0];
  const visitIfBeside = (segment: number): void => {
    if (lineOf[segment] === lineOf[first]) return;
    const left = Math.min(xy[2 * segment], xy[2 * segment + 2]) - width;
    const right = Math.max(xy[2 * segment], xy[2 * segment + 2]) + width;
    const bottom = Math.min(xy[2 * segment + 1], xy[2 * segment + 3]) - width;
    const top = Math.max(xy[2 * segment + 1], xy[2 * segment + 3]) + width;
    for (let v = first; v < end; v++) {
      if (xy[2 * v] < left || xy[2 * v] > right || xy[2 * v + 1] < bottom || xy[2 * v + 1] > top) continue;
      if (spot[v] !== v || spot[segment] === v || spot[segment + 1] === v) continue;
      if (lines.squaredDistance(segment, xy[2 * v], xy[2 * v + 1]) <= width * width) visit(v, segment);
    }
  };
  // Vertices that follow closely along a line share one search.
  for (; first < spot.length; first = end) {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (; lineOf[end] === lineOf[first] && end < first + BATCH_VERTICES; end++) {
      const x = xy[2 * end];
      const y = xy[2 * end + 1];
      if (Math.abs(x - xy[2 * first]) + Math.abs(y - xy[2 * first + 1]) > BATCH_METRES) break;
      if (spot[end] !== end) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    }
    if (left <= right) segments.eachIn(left - width, bottom - width, right + width, top + width, visitIfBeside);
  }
}

/** Visits each segment that has the same two ends as another, with the first of those. */
function eachTwin({ spot, nextAtSpot, lineOf }: Lines, visit: (segment: number, first: number) => void): void {
  /** By spot: the last spot that had a segment to it, and that segment. */
  const [reachedFrom, reachedBy] = [new Int32Array(spot.length).fill(-1), new Int32Array(spot.length)];
  const step = (from: number, to: number): void => {
    if (lineOf[to] !== lineOf[from] || spot[to] <= spot[from]) return;
    if (reachedFrom[spot[to]] === spot[from]) visit(Math.min(from, to), reachedBy[spot[to]]);
    else {
      reachedFrom[spot[to]] = spot[from];
      reachedBy[spot[to]] = Math.min(from, to);
    }
  };
  for (let here = 0; here < spot.length; here++) {
    if (spot[here] !== here || nextAtSpot[here] === here) continue;
    let v = here;
    do {
      step(v, v - 1);
      step(v, v + 1);
      v = nextAtSpot[v];
    } while (v !== here);
  }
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
