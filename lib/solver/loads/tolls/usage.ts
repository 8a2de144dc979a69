// What the relaxed plan builds, and where its loads go by their own paths.
import { floats } from '../../../arrays.ts';
import type { Skeleton } from '../state/skeleton.ts';
import { type Paths, stopAt } from './buy-paths.ts';
import type { Groups } from './tolls.ts';

export interface Usage {
  /** By arc of the skeleton: how far it is built, and the load whose paths use it. */
  built: Float64Array;
  flow: Float64Array;
  /** At `2 * place + side`: the group's load that is fed from there. */
  drawn: Float64Array;
  /** All the load that is fed. */
  served: number;
}

/** A relaxed plan, and its share of a mix. */
export interface Ingredient {
  fed: Uint8Array;
  into: Int32Array;
  share: number;
}

export function usageOf(skeleton: Skeleton, { member }: Groups, paths: Paths, mix: Ingredient[]): Usage {
  const { graph, links, stops, place } = skeleton;
  const [built, flow, drawn] = [floats(2 * links.edges), floats(2 * links.edges), floats(paths.own.length)];
  // By stop: the load that takes the common path to it.
  const common = floats(links.size);
  let served = 0;
  for (const { fed, into, share } of mix) {
    if (share === 0) continue;
    for (let stop = 1; stop < links.size; stop++) if (fed[stops[stop]]) built[into[stop]] += share;
    for (let v = 0; v < fed.length; v++) {
      if (!fed[v] || graph.load[v] === 0) continue;
      const load = share * graph.load[v];
      served += load;
      if (member[v]) drawn[2 * place[v] + fed[v] - 1] += load;
      else common[stopAt(links, place[v], fed[v] - 1)] += load;
    }
  }
  for (let k = 0; k < drawn.length; k++) {
    if (drawn[k] === 0) continue;
    if (paths.start[k] === paths.start[k + 1]) common[stopAt(links, k >> 1, k & 1)] += drawn[k];
    for (let i = paths.start[k]; i < paths.start[k + 1]; i++) flow[paths.arcs[i]] += drawn[k];
  }
  for (let i = paths.order.length - 1; i > 0; i--) {
    const arc = paths.lastArc[paths.order[i]];
    flow[arc] += common[paths.order[i]];
    common[links.ends[arc ^ 1]] += common[paths.order[i]];
  }
  return { built, flow, drawn, served };
}
