// Where lines meet without sharing a vertex: at near misses, and at crossings.
import { MAX_NODES } from '../../limits.ts';
import { tooManyNodes } from '../../network/columns.ts';
import { find, singletons, unite } from '../../sets.ts';
import { SAME_METRES } from '../spots.ts';
import type { Foot, Lines, Station } from './lines.ts';
import { Walk } from './walk.ts';

/** Two stations that are joined: one place if `metres` is 0, else by drawing the line that ends at `from` on to `to`. */
export interface Join {
  from: Station;
  to: Station;
  metres: number;
}

export interface Joining {
  snap: number;
  /** Whether the user chose `snap`. Then every loose end within it is joined, on a map however exact. */
  isSnapChosen: boolean;
  crossings: boolean;
}

export interface Joined {
  joins: Join[];
  /** The lines, grouped into the networks that they form. */
  networks: Int32Array;
  /** Near misses that would only make short cuts, on a map so exact that they are more likely meant. */
  leftOpen: Join[];
}

/** A gap that is `snap` wide in a projection may be a hair wider on the ground. */
const SLACK = 0.001;
/** No one means a gap this narrow. */
const SLIP_METRES = 0.1;
/** A map is exact if it has this many shared vertices for each near miss. */
const EXACT_JUNCTIONS = 100;

export function joinLines(lines: Lines, { snap, isSnapChosen, crossings }: Joining): Joined {
  const { spot, nextAtSpot, lineOf } = lines;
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
  if (crossings) joinCrossings(lines, add);
  const shortCuts = snapEnds(lines, Math.max(snap, SAME_METRES), networks, add);
  const isExact = !isSnapChosen && junctions >= EXACT_JUNCTIONS * shortCuts.length;
  if (!isExact) shortCuts.forEach(add);
  return { joins, networks, leftOpen: isExact ? shortCuts : [] };
}

/**
 * Joins ends to the lines within `radius`, but for those that a short walk reaches already. An end beside the middle
 * of a line of its own network may be over a tunnel or under a bridge. If it is loose, that join is returned, not made.
 */
function snapEnds(lines: Lines, radius: number, networks: Int32Array, add: (join: Join) => void): Join[] {
  const { xy, lineOf, spot } = lines;
  const walk = new Walk(lines, 2 * radius);
  const arms = armsOf(lines);
  const shortCuts: Join[] = [];
  const isMeant = (end: number, { station, metres }: Foot): boolean => {
    const [line, along] = [lines.lineAt(station), lines.metresAt(station)];
    if (find(networks, line) !== find(networks, lineOf[end])) return true;
    if (Math.min(along, lines.lengthOf(line) - along) <= radius) return true;
    // Two arms that end right on a line are the side streets of a crossroads.
    return arms[spot[end]] <= 1 ? metres <= SLIP_METRES : arms[spot[end]] === 2 && metres <= SAME_METRES;
  };
  const snapEnd = (end: number): void => {
    const x = xy[2 * end];
    const y = xy[2 * end + 1];
    const feet: Foot[] = [];
    const widest = radius + SLACK;
    lines.eachSegmentIn(x - widest, y - widest, x + widest, y + widest, (segment) => {
      if (spot[segment] === spot[end] || spot[segment + 1] === spot[end]) return;
      const foot = lines.footOn(segment, x, y);
      if (foot.metres <= widest) feet.push(foot);
    });
    if (feet.length === 0) return;
    walk.restart(end);
    for (const foot of feet.sort((a, b) => a.metres - b.metres || a.station - b.station)) {
      if (walk.reaches(foot.station)) continue;
      const join = { from: end, to: foot.station, metres: foot.metres > SAME_METRES ? foot.metres : 0 };
      if (isMeant(end, foot)) add(join);
      else if (arms[spot[end]] <= 1) shortCuts.push(join);
      else continue;
      walk.link(end, foot.station);
    }
  };
  const ends = endsOf(lines);
  for (const end of ends) if (arms[spot[end]] <= 1) snapEnd(end);
  for (const end of ends) if (arms[spot[end]] > 1) snapEnd(end);
  return shortCuts;
}

/** By spot: how many ways lead from it along the lines. */
function armsOf({ spot, lineOf }: Lines): Int32Array {
  const arms = new Int32Array(spot.length);
  for (let v = 0; v + 1 < spot.length; v++) {
    if (lineOf[v] !== lineOf[v + 1] || spot[v] === spot[v + 1]) continue;
    arms[spot[v]]++;
    arms[spot[v + 1]]++;
  }
  return arms;
}

/** One for each spot where any line ends. */
function endsOf({ count, firstVertex, spot }: Lines): number[] {
  const ends: number[] = [];
  const isListed = new Uint8Array(spot.length);
  for (let line = 0; line < count; line++)
    for (const end of [firstVertex[line], firstVertex[line + 1] - 1]) {
      if (!isListed[spot[end]]) ends.push(end);
      isListed[spot[end]] = 1;
    }
  return ends;
}

/** Joins every two segments that cross or touch, unless they share a vertex. */
function joinCrossings(lines: Lines, add: (join: Join) => void): void {
  const { xy, lineOf, spot } = lines;
  const meets = (vertex: number, segment: number): boolean =>
    spot[vertex] === spot[segment] || spot[vertex] === spot[segment + 1];
  for (let a = 0; a + 1 < lineOf.length; a++) {
    if (lineOf[a] !== lineOf[a + 1]) continue;
    const [x, y, endX, endY] = xy.subarray(2 * a, 2 * a + 4);
    const [dx, dy] = [endX - x, endY - y];
    const [left, right] = [Math.min(x, endX) - SAME_METRES, Math.max(x, endX) + SAME_METRES];
    const [bottom, top] = [Math.min(y, endY) - SAME_METRES, Math.max(y, endY) + SAME_METRES];
    lines.eachSegmentIn(left, bottom, right, top, (b) => {
      if (b <= a || meets(a, b) || meets(a + 1, b)) return;
      const [ox, oy] = [xy[2 * b] - x, xy[2 * b + 1] - y];
      const [ex, ey] = [xy[2 * b + 2] - xy[2 * b], xy[2 * b + 3] - xy[2 * b + 1]];
      const turn = dx * ey - dy * ex;
      const shareOfA = (ox * ey - oy * ex) / turn;
      const shareOfB = (ox * dy - oy * dx) / turn;
      if (isOn(shareOfA, Math.hypot(dx, dy)) && isOn(shareOfB, Math.hypot(ex, ey)))
        add({ from: lines.stationOn(a, shareOfA), to: lines.stationOn(b, shareOfB), metres: 0 });
    });
  }
}

const isOn = (share: number, length: number): boolean => Math.max(-share, share - 1) * length <= SAME_METRES;
