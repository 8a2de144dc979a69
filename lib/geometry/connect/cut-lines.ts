// Cuts the lines wherever something joins them. The cuts are nodes, and the pieces between them become edges.

import { find, singletons, unite } from '../../sets.ts';
import { SAME_METRES } from '../spots.ts';
import type { Join } from './join/snap-ends.ts';
import type { Twins } from './join/twins.ts';
import type { Lines, Station } from './lines.ts';

export interface Pieces {
  /** By node: a station at which it stands. */
  stations: Station[];
  /** The node at a station that was cut. */
  nodeAt(station: Station): number;
  /** By piece, in order along each line, and line after line. */
  start: Station[];
  end: Station[];
  from: number[];
  to: number[];
  /** Whole centimetres, which add up to the line's own length. */
  centimetres: number[];
  /** The first of the pieces that coincide with it, which is itself if none does. */
  leader: Int32Array;
}

export interface Cuts {
  joins: readonly Join[];
  feet: readonly Station[];
  /** A stop is cut only if no other cut is beside it, so that naming a node by its rounded position does not move it. */
  stops: readonly Station[];
  /** Absent if no lines coincide. */
  twins?: Twins;
}

/** Cuts at the lines' ends and at the vertices that they share, too. Lines that coincide are cut at the same places. */
export function cutLines(lines: Lines, { joins, feet, stops, twins }: Cuts): Pieces {
  const { firstVertex, lineOf, spot, nextAtSpot } = lines;
  const wanted = [...feet];
  for (const { from, to } of joins) wanted.push(from, to);
  for (let v = 0; v < spot.length; v++)
    if (nextAtSpot[v] !== v || v === firstVertex[lineOf[v]] || v + 1 === firstVertex[lineOf[v] + 1]) wanted.push(v);
  let cuts = new Float64Array(wanted).sort();
  const isBeside = (a: Station, b: Station): boolean => Math.abs(lines.metresAt(a) - lines.metresAt(b)) <= SAME_METRES;
  // Both ends of a line are cut, so the cuts on either side of a station are on its line.
  const cutAt = (station: Station): number => {
    const after = firstFrom(cuts, station);
    return isBeside(cuts[after], station) ? after : after - 1;
  };
  const newStops = stops.filter((stop) => !isBeside(cuts[cutAt(stop)], stop));
  const copies = twins ? copiesOf(wanted.concat(newStops), twins) : [];
  const more = newStops.concat(copies.map(({ to }) => to));
  if (more.length > 0) cuts = new Float64Array(wanted.concat(more)).sort();
  const followsOn = (cut: number): boolean => cut > 0 && lines.lineAt(cuts[cut]) === lines.lineAt(cuts[cut - 1]);

  // Cuts that are as good as one place are one node.
  const groups = singletons(cuts.length);
  for (let cut = 0; cut < cuts.length; cut++) {
    const station = cuts[cut];
    if (Number.isInteger(station) && spot[station] !== station) unite(groups, cut, cutAt(spot[station]));
    if (followsOn(cut) && isBeside(station, cuts[cut - 1])) unite(groups, cut, cut - 1);
  }
  for (const { from, to, metres } of copies.concat(joins)) if (metres === 0) unite(groups, cutAt(from), cutAt(to));

  const nodeOfCut = new Int32Array(cuts.length);
  const nodeAt = (station: Station): number => nodeOfCut[cutAt(station)];
  const pieces: Omit<Pieces, 'leader'> = {
    stations: [],
    nodeAt,
    start: [],
    end: [],
    from: [],
    to: [],
    centimetres: [],
  };
  let measured = 0;
  for (let cut = 0; cut < cuts.length; cut++) {
    const leader = find(groups, cut);
    nodeOfCut[cut] = leader === cut ? pieces.stations.push(cuts[cut]) - 1 : nodeOfCut[leader];
    if (!followsOn(cut)) measured = 0;
    else if (!isBeside(cuts[cut], cuts[cut - 1])) {
      const along = Math.round(100 * lines.metresAt(cuts[cut]));
      pieces.start.push(cuts[cut - 1]);
      pieces.end.push(cuts[cut]);
      pieces.from.push(nodeOfCut[cut - 1]);
      pieces.to.push(nodeOfCut[cut]);
      pieces.centimetres.push(along - measured);
      measured = along;
    }
  }
  return { ...pieces, leader: leadersOf(pieces, twins) };
}

/** Copies cuts to the lines that coincide with theirs, and on once more, since two lines may each lie on a third. */
function copiesOf(cuts: Station[], twins: Twins): Join[] {
  const copies: Join[] = [];
  for (const from of new Set(cuts))
    for (const to of twins.of(from)) {
      copies.push({ from, to, metres: 0 });
      for (const next of twins.of(to))
        if (Math.floor(next) !== Math.floor(from)) copies.push({ from, to: next, metres: 0 });
    }
  return copies;
}

/** Pieces coincide if they join the same two nodes, and their middles lie on another line. */
function leadersOf({ stations, start, end, from, to }: Omit<Pieces, 'leader'>, twins?: Twins): Int32Array {
  const leaders = singletons(from.length);
  const byEnds = new Map<number, number>();
  for (let piece = 0; twins && piece < from.length; piece++) {
    if (twins.of((start[piece] + end[piece]) / 2).length === 0) continue;
    const ends = Math.min(from[piece], to[piece]) * stations.length + Math.max(from[piece], to[piece]);
    leaders[piece] = byEnds.get(ends) ?? piece;
    byEnds.set(ends, leaders[piece]);
  }
  return leaders;
}

function firstFrom(sorted: Float64Array, least: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
