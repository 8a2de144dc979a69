// Each arc of the skeleton, if it is built, takes the size and carries the loads that pay it best.
import { floats, ints } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import type { Scope } from '../state/scope.ts';
import type { Groups, Prices } from './tolls.ts';

export interface Sales {
  /** By arc: the cost of its size above the smallest, less the tolls that it takes. No real load costs it less. */
  premium: Float64Array;
  /** By entry of the tolls: the share of the group's load that the arc chose to carry. */
  share: Float32Array;
}

/** Which half of a double holds its high bits. */
const HIGH = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

export function sellArcs(scope: Scope, groups: Groups, tolls: Prices, meter: Meter): Sales {
  const { graph, sizedLength } = scope.skeleton;
  const { capacity, rate } = graph.sizes;
  const arcs = tolls.common.length;
  const { first, keys, words, placeOf } = listByArc(tolls);
  const sales = { premium: floats(arcs), share: new Float32Array(placeOf.length) };
  const { toll } = tolls.own;
  const { load, least } = groups;

  /** Fills `room` from the highest toll down, and returns the takings. */
  const fill = (a: number, room: number, share?: Float32Array): number => {
    let takings = room * tolls.common[a];
    let left = room;
    for (let i = first[a + 1] - 1; i >= first[a] && left > 0; i--) {
      const entry = words[2 * i + 1 - HIGH];
      const place = placeOf[entry];
      if (least[place] > room) continue;
      const sold = Math.min(left, load[place]);
      takings += sold * toll[entry];
      left -= sold;
      if (share) share[entry] = sold / load[place];
    }
    return takings;
  };

  for (let a = 0; a < arcs; a++) {
    if (scope.closed[a]) continue;
    const [length, most] = [sizedLength[a >> 1], scope.most[a]];
    let wanted = 0;
    for (let i = first[a]; i < first[a + 1]; i++) wanted += load[placeOf[words[2 * i + 1 - HIGH]]];
    if (wanted > (length > 0 ? Math.min(most, capacity[0]) : most)) keys.subarray(first[a], first[a + 1]).sort();
    let room = most;
    let premium = 0;
    if (length > 0) {
      const mostTakings = fill(a, most);
      let best = Infinity;
      for (let size = scope.leastSize[a]; size < rate.length; size++) {
        const extra = length * (rate[size] - rate[0]);
        if (extra - mostTakings >= best) break;
        const space = Math.min(capacity[size], most);
        const net = extra - (space === most ? mostTakings : fill(a, space));
        if (net >= best) continue;
        best = net;
        premium = extra;
        room = space;
      }
    }
    sales.premium[a] = premium - fill(a, room, sales.share);
    meter.spend(3 * (first[a + 1] - first[a]) + 1);
  }
  return sales;
}

interface ByArc {
  first: Int32Array;
  /** Each holds a toll in its high half and the entry in its low half, so sorting them as numbers sorts by toll. */
  keys: Float64Array;
  words: Uint32Array;
  placeOf: Int32Array;
}

function listByArc({ common, own: { start, arc, toll } }: Prices): ByArc {
  const count = start[start.length - 1];
  const [first, placeOf, keys] = [ints(common.length + 1), ints(count), floats(count)];
  const words = new Uint32Array(keys.buffer, keys.byteOffset, 2 * count);
  const bits = new Uint32Array(toll.buffer, toll.byteOffset, count);
  for (let i = 0; i < count; i++) first[arc[i]]++;
  for (let a = 0; a < common.length; a++) first[a + 1] += first[a];
  for (let place = 0; place < start.length - 1; place++) {
    for (let i = start[place]; i < start[place + 1]; i++) {
      placeOf[i] = place;
      const at = 2 * --first[arc[i]];
      words[at + HIGH] = bits[i];
      words[at + 1 - HIGH] = i;
    }
  }
  return { first, keys, words, placeOf };
}
