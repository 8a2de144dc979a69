// Finds a tree of stops that comes close to the bound of the dual ascent, among the arcs that it made free.
import { flags, floats, ints } from '../../../arrays.ts';
import { queue } from '../../graph/state/distances.ts';
import { NONE, ROOT } from '../state/graph.ts';
import type { Dual, Prizes } from './ascend-dual.ts';

export interface StopTree {
  held: Uint8Array;
  /** The arc into each stop that free arcs reach, held or not. */
  into: Int32Array;
}

export function growTree(prizes: Prizes, dual: Dual): StopTree {
  const { size } = prizes.skeleton.links;
  const { order, into } = spanFreeArcs(prizes, dual);
  const rank = floats(size).fill(-Infinity);
  for (let i = 0; i < order.length; i++) rank[order[i]] = -i;
  // A segment's bonus goes to one of its stops: first to the earlier, and then to the one that is surer to be held.
  const sureness = prune(prizes, order, into, rank);
  for (let v = 0; v < size; v++) if (sureness[v] > 0) rank[v] = sureness[v];
  const margin = prune(prizes, order, into, rank);
  const held = flags(size);
  for (let v = 0; v < size; v++) held[v] = +(margin[v] > 0);
  return { held, into };
}

/** Always takes the arc that became free first, so each set of the ascent is spanned before it is entered again. */
function spanFreeArcs({ skeleton }: Prizes, { reduced, freedAt }: Dual): { order: Int32Array; into: Int32Array } {
  const { size, ends, first, around } = skeleton.links;
  const [order, into] = [ints(size), ints(size).fill(NONE)];
  let count = 0;
  queue.clear();
  for (let v = ROOT; v !== NONE; ) {
    order[count++] = v;
    for (let i = first[v]; i < first[v + 1]; i++) {
      const out = around[i] ^ 1;
      if (reduced[out] === 0 && into[ends[out]] === NONE) queue.push(out, freedAt[out]);
    }
    for (v = NONE; v === NONE && queue.length > 0; ) {
      const arc = queue.pop() as number;
      if (into[ends[arc]] !== NONE) continue;
      v = ends[arc];
      into[v] = arc;
    }
  }
  return { order: order.subarray(0, count), into };
}

/** By stop: the least that any subtree on its way from the root gains. It is worth holding if that is above 0. */
function prune(
  { skeleton, prize, toll }: Prizes,
  order: Int32Array,
  into: Int32Array,
  rank: Float64Array,
): Float64Array {
  const { size, edges, ends } = skeleton.links;
  const gain = floats(size);
  for (let t = 0; t < size + edges; t++) {
    const h = 2 * (t - size);
    const v = t < size ? t : ends[rank[ends[h]] >= rank[ends[h + 1]] ? h : h + 1];
    gain[v] += skeleton.required[t] ? Infinity : prize[t];
  }
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    gain[v] -= toll[into[v]];
    if (gain[v] > 0) gain[ends[into[v] ^ 1]] += gain[v];
  }
  const margin = floats(size);
  margin[ROOT] = Infinity;
  for (let i = 1; i < order.length; i++) margin[order[i]] = Math.min(gain[order[i]], margin[ends[into[order[i]] ^ 1]]);
  return margin;
}
