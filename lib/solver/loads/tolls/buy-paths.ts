// Each group of loads takes its cheapest path from the root, by the slopes and its own tolls.
import { extended, floats, ints } from '../../../arrays.ts';
import { queue } from '../../graph/state/distances.ts';
import type { Links } from '../../graph/state/links.ts';
import type { Meter } from '../../meter.ts';
import { NONE, ROOT } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';
import type { Prices } from './tolls.ts';

/** A segment can be fed from either of its stops, which are its sides 0 and 1. A stop has only side 0. */
export interface Paths {
  /** By stop: what a unit of load with no tolls of its own pays to get there, and the last arc of its path. */
  common: Float64Array;
  lastArc: Int32Array;
  /** The stops in reach, each after those on its path. */
  order: Int32Array;
  /** At `2 * place + side`: what a unit of the group's load pays to get to that side. */
  own: Float64Array;
  /** Its path is in `arcs`, from `start` up to the next. Where that is empty, it is the common one. */
  start: Int32Array;
  arcs: Int32Array;
}

export function stopAt({ size, ends }: Links, place: number, side: number): number {
  return place < size ? place : ends[2 * (place - size) + side];
}

export function buyPaths(scope: Scope, prices: Prices, meter: Meter): Paths {
  const { links, slope } = scope.skeleton;
  const tolls = prices.own;
  const { size, edges, ends } = links;
  const length = floats(2 * edges);
  for (let a = 0; a < length.length; a++) length[a] = scope.closed[a] ? Infinity : slope[a >> 1] + prices.common[a];
  const { common, lastArc, order } = commonPaths(links, length);
  meter.spend(4 * size);

  // Measured against the common paths, a search from a stop heads straight for the root until it meets a toll.
  const detour = floats(2 * edges);
  for (let a = 0; a < length.length; a++) {
    const extra = common[ends[a ^ 1]] + length[a] - common[ends[a]];
    detour[a] = lastArc[ends[a]] === a ? 0 : extra < Infinity ? Math.max(0, extra) : Infinity;
  }
  const tolled = detour.slice();
  const search = new Search(links, tolled);
  const own = floats(2 * (size + edges));
  const start = ints(own.length + 1);
  let arcs = ints(tolls.arc.length + size);
  let count = 0;
  for (let place = 0; place < size + edges; place++) {
    const [from, to] = [tolls.start[place], tolls.start[place + 1]];
    const inner = 2 * (place - size);
    for (let i = from; i < to; i++) tolled[tolls.arc[i]] += tolls.toll[i];
    // Where a plan feeds a segment's loads from one side, it does not build the whole segment to get there.
    if (inner >= 0) tolled[inner] = tolled[inner + 1] = Infinity;
    for (let side = 0; side < 2; side++) {
      const stop = stopAt(links, place, side);
      own[2 * place + side] = common[stop];
      if (from < to && common[stop] < Infinity && (side === 0 || inner >= 0)) {
        const extra = search.toRoot(stop);
        own[2 * place + side] += extra;
        if (count + size > arcs.length) arcs = extended(ints(2 * (count + size)), arcs);
        for (let v = ROOT; v !== stop && extra < Infinity; v = ends[search.onward[v]]) arcs[count++] = search.onward[v];
        meter.spend(2 * search.work);
      }
      start[2 * place + side + 1] = count;
    }
    for (let i = from; i < to; i++) tolled[tolls.arc[i]] = detour[tolls.arc[i]];
    for (let a = inner; a >= 0 && a <= inner + 1; a++) tolled[a] = detour[a];
  }
  return { common, lastArc, order, own, start, arcs };
}

function commonPaths(
  { size, ends, first, around }: Links,
  length: Float64Array,
): Pick<Paths, 'common' | 'lastArc' | 'order'> {
  const [common, lastArc, order] = [floats(size).fill(Infinity), ints(size).fill(NONE), ints(size)];
  let count = 0;
  common[ROOT] = 0;
  queue.clear();
  queue.push(ROOT, 0);
  while (queue.length > 0) {
    const here = queue.values[0];
    const v = queue.pop() as number;
    if (here > common[v]) continue;
    order[count++] = v;
    for (let i = first[v]; i < first[v + 1]; i++) {
      const out = around[i] ^ 1;
      const there = here + length[out];
      if (there >= common[ends[out]]) continue;
      common[ends[out]] = there;
      lastArc[ends[out]] = out;
      queue.push(ends[out], there);
    }
  }
  return { common, lastArc, order: order.subarray(0, count) };
}

/** Dijkstra's method, against the arcs' direction. */
class Search {
  /** By stop: the arc that leads on towards the start of the last search. */
  readonly onward: Int32Array;
  work = 0;
  private readonly links: Links;
  private readonly length: Float64Array;
  private readonly distance: Float64Array;
  private readonly seenIn: Int32Array;
  private turn = 0;

  constructor(links: Links, length: Float64Array) {
    this.links = links;
    this.length = length;
    this.onward = ints(links.size);
    this.distance = floats(links.size);
    this.seenIn = ints(links.size);
  }

  toRoot(stop: number): number {
    const { length, distance, seenIn, onward } = this;
    const { ends, first, around } = this.links;
    const turn = ++this.turn;
    let work = 1;
    let here = 0;
    let v = stop;
    seenIn[stop] = turn;
    distance[stop] = 0;
    queue.clear();
    while (v !== ROOT && v !== NONE) {
      // The nearest neighbour skips the queue, if it would be the first to leave it.
      let next = NONE;
      let nearest = queue.length > 0 ? queue.values[0] : Infinity;
      for (let i = first[v]; i < first[v + 1]; i++) {
        const a = around[i];
        const u = ends[a ^ 1];
        const there = here + length[a];
        if (there >= (seenIn[u] === turn ? distance[u] : Infinity)) continue;
        seenIn[u] = turn;
        distance[u] = there;
        onward[u] = a;
        if (there > nearest) queue.push(u, there);
        else {
          if (next !== NONE) queue.push(next, nearest);
          next = u;
          nearest = there;
        }
      }
      while (next === NONE && queue.length > 0) {
        nearest = queue.values[0];
        const u = queue.pop() as number;
        if (nearest === distance[u]) next = u;
      }
      v = next;
      here = nearest;
      work++;
    }
    this.work = work;
    return v === ROOT ? here : Infinity;
  }
}
