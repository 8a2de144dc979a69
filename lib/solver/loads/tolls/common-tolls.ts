// The tolls that every load pays: a share of what sizes cost, and a price on each capacity that binds.
import { floats } from '../../../arrays.ts';
import { ROOT } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';
import { P } from '../tune.ts';
import type { Scarcity } from './tolls.ts';
import type { Usage } from './usage.ts';

/** By arc. A larger share of the sizes' slope gives a better first bound, and a worse last one. */
export function commonTolls({ skeleton, most, leastSize }: Scope, scarcity: Scarcity): Float64Array {
  const { capacity, rate } = skeleton.graph.sizes;
  const common = scarcity.toll.slice();
  for (let a = 0; a < common.length && rate.length > 1; a++) {
    let slope = Infinity;
    for (let size = leastSize[a] + 1; size < rate.length && capacity[size - 1] < most[a]; size++)
      slope = Math.min(slope, (rate[size] - rate[leastSize[a]]) / Math.min(capacity[size], most[a]));
    if (slope < Infinity) common[a] += P.common * slope * skeleton.sizedLength[a >> 1];
  }
  return common;
}

/**
 * Raises the toll of each arc that is asked to carry too much, and lowers that of each with room. A move grows while
 * it keeps its direction and halves when it turns, so it finds a toll of any size. `scale` is a typical cost of load.
 */
export function moveScarcity(
  { skeleton, most }: Scope,
  before: Scarcity,
  { flow, built }: Usage,
  scale: number,
): Scarcity {
  const [toll, move] = [floats(most.length), floats(most.length)];
  for (let a = 0; a < most.length; a++) {
    const direction = Math.sign(flow[a] - Math.max(built[a], before.toll[a] > 0 ? 0 : 1) * most[a]);
    if (direction <= 0 && before.toll[a] === 0) continue;
    const last = before.move[a] * direction;
    // Edges in a row all rise at once, so they start with less than a source does.
    const first = scale * (skeleton.links.ends[a ^ 1] === ROOT ? P.first : P.first / 10);
    const length = before.move[a] === 0 ? first : last > 0 ? P.up * last : P.down * Math.abs(before.move[a]);
    move[a] = (direction || 1) * Math.max(length, P.leastMove * before.toll[a]);
    toll[a] = Math.max(0, before.toll[a] + (direction ? move[a] : 0));
  }
  return { toll, move };
}
