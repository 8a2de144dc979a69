// Cuts the lines wherever something joins them. The cuts are nodes, and the pieces between them are edges.

import { find, singletons, unite } from '../../sets.ts';
import { SAME_METRES } from '../spots.ts';
import type { Join } from './join-lines.ts';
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
}

/**
 * Cuts at the lines' ends, at the vertices that they share, at `joins` and at `feet`. A stop is cut only if no other
 * cut is beside it, so that naming a node by its rounded position does not move it.
 */
export function cutLines(
  lines: Lines,
  joins: readonly Join[],
  feet: readonly Station[],
  stops: readonly Station[],
): Pieces {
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
  if (newStops.length > 0) cuts = new Float64Array(wanted.concat(newStops)).sort();
  const followsOn = (cut: number): boolean => cut > 0 && lines.lineAt(cuts[cut]) === lines.lineAt(cuts[cut - 1]);

  // Cuts that are as good as one place are one node.
  const groups = singletons(cuts.length);
  for (let cut = 0; cut < cuts.length; cut++) {
    const station = cuts[cut];
    if (Number.isInteger(station) && spot[station] !== station) unite(groups, cut, cutAt(spot[station]));
    if (followsOn(cut) && isBeside(station, cuts[cut - 1])) unite(groups, cut, cut - 1);
  }
  for (const { from, to, metres } of joins) if (metres === 0) unite(groups, cutAt(from), cutAt(to));

  const nodeOfCut = new Int32Array(cuts.length);
  const nodeAt = (station: Station): number => nodeOfCut[cutAt(station)];
  const pieces: Pieces = { stations: [], nodeAt, start: [], end: [], from: [], to: [], centimetres: [] };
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
  return pieces;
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
