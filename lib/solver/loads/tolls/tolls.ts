// The multipliers of the bound: what a unit of load pays to use an arc of the skeleton, on top of the arc's slope.
import { floats, ints } from '../../../arrays.ts';
import type { Skeleton } from '../state/skeleton.ts';

/** The loads of a place that pay tolls of their own. The place's other loads pay only the common ones. */
export interface Groups {
  /** By node. */
  member: Uint8Array;
  /** By place: the sum of its members' loads, and the least of them. */
  load: Float64Array;
  least: Float64Array;
}

/** By arc: the toll that all loads pay because its capacity is scarce, and its last move, up or down. */
export interface Scarcity {
  toll: Float64Array;
  move: Float64Array;
}

/** The entries of a place's group run from `start[place]` up to `start[place + 1]`. */
export interface OwnTolls {
  start: Int32Array;
  /** By entry: the arc, what the group pays there besides the common toll, and how that has lately been pulled. */
  arc: Int32Array;
  toll: Float32Array;
  pull: Float32Array;
}

/** Any tolls from 0 up give a true bound. They are never changed in place, so branches can share them. */
export interface Tolls {
  scarcity: Scarcity;
  own: OwnTolls;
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
  const zeros = floats(2 * links.edges);
  const none = new Float32Array(0);
  const own = { start: ints(links.size + links.edges + 1), arc: ints(0), toll: none, pull: none };
  return { scarcity: { toll: zeros, move: zeros }, own, demand: zeros };
}

export function bytesOf({ own, demand }: Tolls): number {
  return 3 * demand.byteLength + own.start.byteLength + 3 * own.arc.byteLength;
}

/** What a round charges: `common` by arc for every load, and each group's own tolls on top. */
export interface Prices {
  common: Float64Array;
  own: OwnTolls;
}
