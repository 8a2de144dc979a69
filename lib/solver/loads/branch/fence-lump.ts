// Among many loops, a lump finds a way round any one node that is dropped. So the split is on a whole district.
import { floats } from '../../../arrays.ts';
import { fillDistances, OUTWARD } from '../../graph/state/distances.ts';
import type { Relaxed } from '../bound/fold-places.ts';
import type { Skeleton } from '../state/skeleton.ts';
import { stopAt } from '../tolls/buy-paths.ts';

/** A district holds this share of the lump's value, or less if it would reach too far towards the other plan. */
const SHARE = 0.3;
const CLEARANCE = 0.4;

/** The stops round the node `middle`, of which `over` holds some and `under` none. There may be no such district. */
export function fenceLump(skeleton: Skeleton, middle: number, under: Relaxed, over: Relaxed): number[] {
  const { graph, links, stops, fixedCost, place } = skeleton;
  const stopOf = (v: number): number => stopAt(links, place[v], over.fed[v] - 1);
  const distance = floats(links.size).fill(Infinity);
  const arcLength = floats(2 * links.edges).map((_, arc) => fixedCost[arc >> 1]);
  distance[stopOf(middle)] = 0;
  fillDistances(links, arcLength, distance, OUTWARD, Infinity);

  const worth = floats(links.size);
  for (let v = 0; v < over.fed.length; v++) if (over.fed[v] && !under.fed[v]) worth[stopOf(v)] += graph.value[v];
  const lump: number[] = [];
  let radius = Infinity;
  let missing = 0;
  for (let stop = 0; stop < links.size; stop++) {
    missing += SHARE * worth[stop];
    if (under.fed[stops[stop]]) radius = Math.min(radius, distance[stop]);
    else if (worth[stop] > 0) lump.push(stop);
  }
  if (radius === 0) return [];
  radius *= CLEARANCE;
  for (const stop of lump.sort((a, b) => distance[a] - distance[b])) {
    missing -= worth[stop];
    if (missing <= 0) radius = Math.min(radius, distance[stop]);
  }
  const district: number[] = [];
  for (let stop = 0; stop < links.size; stop++) if (distance[stop] <= radius) district.push(stop);
  return district;
}
