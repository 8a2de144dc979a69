// Closes the gaps between the ends of lines and the lines that they nearly touch.
import { find } from '../../../sets.ts';
import { SAME_METRES } from '../../spots.ts';
import type { Foot, Lines, Runs, Station } from '../lines.ts';
import type { Segments } from '../segments.ts';
import { Walk } from './walk.ts';

/** Two stations that are joined: one place if `metres` is 0, else by drawing the line that ends at `from` on to `to`. */
export interface Join {
  from: Station;
  to: Station;
  metres: number;
}

interface Snapping {
  lines: Lines;
  segments: Segments;
  /** The lines, grouped by the joins so far. */
  networks: Int32Array;
  add(join: Join): void;
}

/** A gap that is `snap` wide in a projection may be a hair wider on the ground. */
const SLACK = 0.001;
/** No one means a gap this narrow. */
const SLIP_METRES = 0.1;
/** A route is drawn by hand, to the side of a street or of a junction. */
const ROUTE_METRES = 20;

const joinOf = (end: number, { station, metres }: Foot): Join => ({
  from: end,
  to: station,
  metres: metres > SAME_METRES ? metres : 0,
});

/**
 * Joins ends to the lines within `radius`, but for those that a short walk reaches already, along the lines and the
 * joins in `made`. An end beside the middle of a line of its own network may be over a tunnel or under a bridge. If
 * it is loose, that join is returned, not made.
 */
export function snapEnds({ lines, segments, networks, add }: Snapping, radius: number, made: Join[]): Join[] {
  const { xy, lineOf, spot } = lines;
  const walk = new Walk(lines, 2 * radius, segments.work);
  for (const { from, to } of made)
    if (Number.isInteger(from)) walk.link(from, to);
    else if (Number.isInteger(to)) walk.link(to, from);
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
    segments.eachAround(x, y, radius + SLACK, (segment) => {
      if (spot[segment] === spot[end] || spot[segment + 1] === spot[end]) return;
      const foot = lines.footOn(segment, x, y);
      if (foot.metres <= radius + SLACK) feet.push(foot);
    });
    if (feet.length === 0) return;
    walk.restart(end);
    for (const foot of feet.sort((a, b) => a.metres - b.metres || a.station - b.station)) {
      if (walk.reaches(foot.station)) continue;
      if (isMeant(end, foot)) add(joinOf(end, foot));
      else if (arms[spot[end]] <= 1) shortCuts.push(joinOf(end, foot));
      else continue;
      walk.cross(end, foot.station);
    }
  };
  const ends = endsOf(lines);
  for (const end of ends) if (arms[spot[end]] <= 1) snapEnd(end);
  for (const end of ends) if (arms[spot[end]] > 1) snapEnd(end);
  return shortCuts;
}

/** Joins each end of a route that no vertex and none of `joins` has joined to the nearest other line. */
export function snapRoutes({ lines, segments, add }: Snapping, { firstRoute, firstGrid }: Runs, joins: Join[]): void {
  if (firstRoute === firstGrid) return;
  const { xy, firstVertex, nextAtSpot } = lines;
  const joined = new Set(joins.flatMap(({ from, to }) => [from, to]));
  const others = new Uint8Array(lines.count).fill(1);
  for (let line = firstRoute; line < firstGrid; line++) {
    others[line] = 0;
    for (const end of [firstVertex[line], firstVertex[line + 1] - 1]) {
      if (nextAtSpot[end] !== end || joined.has(end)) continue;
      const foot = segments.nearest(xy[2 * end], xy[2 * end + 1], ROUTE_METRES, others);
      if (!foot) continue;
      add(joinOf(end, foot));
      joined.add(foot.station);
    }
    others[line] = 1;
  }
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
