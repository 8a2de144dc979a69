// Where lines meet without sharing a vertex: where they coincide, cross or nearly touch.
import { MAX_NODES } from '../../../limits.ts';
import { tooManyNodes } from '../../../network/columns.ts';
import { singletons, unite } from '../../../sets.ts';
import { SAME_METRES } from '../../spots.ts';
import type { Lines, Runs, Station } from '../lines.ts';
import type { Segments } from '../segments.ts';
import { findOverlaps, type Overlap } from './overlaps.ts';
import { type Join, snapEnds, snapRoutes } from './snap-ends.ts';

export interface Joining {
  snap: number;
  /** Whether the user chose `snap`. Then every loose end within it is joined, on a map however exact. */
  isSnapChosen: boolean;
  crossings: boolean;
}

export interface Joined {
  joins: Join[];
  overlaps: Overlap[];
  /** The lines, grouped into the networks that they form. */
  networks: Int32Array;
  /** Near misses that would only make short cuts, on a map so exact that they are more likely meant. */
  leftOpen: Join[];
}

/** A map is exact if it has this many shared vertices for each near miss. */
const EXACT_JUNCTIONS = 100;

export function joinLines(lines: Lines, segments: Segments, runs: Runs, joining: Joining): Joined {
  const { spot, nextAtSpot, lineOf } = lines;
  const snap = Math.max(joining.snap, SAME_METRES);
  const [joins, networks] = [[] as Join[], singletons(lines.count)];
  const add = (join: Join): void => {
    if (joins.push(join) > MAX_NODES) throw tooManyNodes({});
    unite(networks, lines.lineAt(join.from), lines.lineAt(join.to));
  };
  let junctions = 0;
  for (let v = 0; v < spot.length; v++) {
    if (spot[v] !== v) unite(networks, lineOf[v], lineOf[spot[v]]);
    else if (nextAtSpot[v] !== v) junctions++;
  }
  const overlaps = findOverlaps(lines, segments, runs.isTraced, snap);
  for (const { a, b } of overlaps) for (const end of [0, 1]) add({ from: a[end], to: b[end], metres: 0 });
  const merged = joins.slice();

  // Routes and the grid were drawn apart from the streets, so they share no vertex where they cross them.
  const isGrid = (segment: number): boolean => lineOf[segment] >= runs.firstGrid;
  const first = joining.crossings ? 0 : lines.firstVertex[runs.firstRoute];
  joinCrossings(lines, segments, first, (a, b) => joining.crossings || !(isGrid(a) && isGrid(b)), add);

  const shortCuts = snapEnds({ lines, segments, networks, add }, snap, merged);
  const isExact = !joining.isSnapChosen && junctions >= EXACT_JUNCTIONS * shortCuts.length;
  const isOpen = ({ from, to }: Join): boolean => isExact && lines.lineAt(Math.max(from, to)) < runs.firstRoute;
  for (const join of shortCuts) if (!isOpen(join)) add(join);
  snapRoutes({ lines, segments, networks, add }, runs, joins);
  return { joins, overlaps, networks, leftOpen: shortCuts.filter(isOpen) };
}

/** Joins each segment from `first` on to the earlier ones that it crosses or touches, unless they share a vertex. */
function joinCrossings(
  lines: Lines,
  segments: Segments,
  first: Station,
  mayJoin: (a: number, b: number) => boolean,
  add: (join: Join) => void,
): void {
  const { xy, spot } = lines;
  const meets = (vertex: number, segment: number): boolean =>
    spot[vertex] === spot[segment] || spot[vertex] === spot[segment + 1];
  for (let b = first; b < spot.length; b++) {
    if (!lines.isSegment(b)) continue;
    const [ex, ey] = [xy[2 * b + 2] - xy[2 * b], xy[2 * b + 3] - xy[2 * b + 1]];
    segments.eachBeside(b, SAME_METRES, (a) => {
      if (a >= b || meets(a, b) || meets(a + 1, b) || !mayJoin(a, b)) return;
      const [ox, oy] = [xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]];
      const [dx, dy] = [xy[2 * a + 2] - xy[2 * a], xy[2 * a + 3] - xy[2 * a + 1]];
      const turn = dx * ey - dy * ex;
      const shareOfA = (ox * ey - oy * ex) / turn;
      const shareOfB = (ox * dy - oy * dx) / turn;
      if (isOn(shareOfA, dx, dy) && isOn(shareOfB, ex, ey))
        add({ from: lines.stationOn(a, shareOfA), to: lines.stationOn(b, shareOfB), metres: 0 });
    });
  }
}

const isOn = (share: number, dx: number, dy: number): boolean =>
  Math.max(-share, share - 1) * Math.sqrt(dx * dx + dy * dy) <= SAME_METRES;
