// The multipliers of the bound: what a unit of load pays to use an arc of the skeleton, on top of the arc's slope.
import { floats, ints } from '../../../arrays.ts';
import type { Skeleton } from './skeleton.ts';

/** The loads of a place that pay tolls of their own. The place's other loads pay only the common ones. */
export interface Groups {
  /** By node. */
  member: Uint8Array;
  /** By place: the sum of its members' loads, and the least of them. */
  load: Float64Array;
  least: Float64Array;
}

/** Any tolls from 0 up give a true bound. They are never changed in place, so branches can share them. */
export interface Tolls {
  /** By arc: what every load pays. */
  common: Float64Array;
  commonStride: Float64Array;
  commonDrift: Float64Array;
  /** The entries of a place's group run from `start[place]` up to `start[place + 1]`. */
  start: Int32Array;
  /** By entry: the arc, what the group pays there besides, and the way that this has lately been moving. */
  arc: Int32Array;
  own: Float32Array;
  drift: Float32Array;
  /** By arc: about how much load has lately wanted it. */
  demand: Float64Array;
}

export function toGroups({ graph, links, place }: Skeleton, member: Uint8Array): Groups {
  const load = floats(links.size + links.edges);
  const least = floats(load.length).fill(Infinity);
  for (let v = 0; v < member.length; v++) {
    if (!member[v] || graph.load[v] === 0) continue;
    load[place[v]] += graph.load[v];
    least[place[v]] = Math.min(least[place[v]], graph.load[v]);
  }
  return { member, load, least };
}

export function noTolls({ links }: Skeleton): Tolls {
  const byArc = (): Float64Array => floats(2 * links.edges);
  return {
    common: byArc(),
    commonStride: byArc(),
    commonDrift: byArc(),
    demand: byArc(),
    start: ints(links.size + links.edges + 1),
    arc: ints(0),
    own: new Float32Array(0),
    drift: new Float32Array(0),
  };
}
