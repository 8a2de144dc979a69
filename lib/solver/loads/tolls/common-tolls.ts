// The tolls that every load pays: a share of what sizes cost, and a price on each capacity that binds.
import { floats } from '../../../arrays.ts';
import { ROOT } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';
import type { Scarcity } from './tolls.ts';
import type { Usage } from './usage.ts';

/** The share of the sizes' least slope that every load pays. More gives a better first bound, and a worse last one. */
const COMMON_SHARE = 0.35;
/** The first move of a source's toll, as a share of what load is worth, and the least, as a share of the toll. */
const FIRST_MOVE = 0.05;
const LEAST_MOVE = 0.002;
const GROWTH = 1.3;
/** The move of an edge's toll for an excess as large as its capacity, and the most such moves that it makes at once. */
const EDGE_MOVE = 0.1;
const MOST_PULL = 2;

/** By arc. */
export function commonTolls({ skeleton, most, leastSize }: Scope, scarcity: Scarcity): Float64Array {
  const { capacity, rate } = skeleton.graph.sizes;
  const common = scarcity.toll.slice();
  for (let a = 0; a < common.length && rate.length > 1; a++) {
    let slope = Infinity;
    for (let size = leastSize[a] + 1; size < rate.length && capacity[size - 1] < most[a]; size++)
      slope = Math.min(slope, (rate[size] - rate[leastSize[a]]) / Math.min(capacity[size], most[a]));
    if (slope < Infinity) common[a] += COMMON_SHARE * slope * skeleton.sizedLength[a >> 1];
  }
  return common;
}

/**
 * Raises the toll of each arc that is asked to carry too much, and lowers that of each with room. `worth` is what a
 * unit of load is worth, as a cost.
 */
export function moveScarcity(
  { skeleton, most }: Scope,
  before: Scarcity,
  { flow, built }: Usage,
  worth: number,
  step: number,
): Scarcity {
  const [toll, move] = [floats(most.length), floats(most.length)];
  for (let a = 0; a < most.length; a++) {
    const excess = flow[a] - (before.toll[a] > 0 ? built[a] : 1) * most[a];
    if (excess <= 0 && before.toll[a] === 0) continue;
    if (skeleton.links.ends[a ^ 1] === ROOT) {
      // A source's toll must be just right. Its move grows while it keeps its direction, and halves when it turns.
      const last = Math.abs(before.move[a]);
      const length = last === 0 ? FIRST_MOVE * worth : before.move[a] * excess > 0 ? GROWTH * last : last / 2;
      move[a] = Math.sign(excess) * Math.max(length, LEAST_MOVE * before.toll[a]);
    } else {
      // Paths swing from one edge to another, so an edge's toll follows the mean of its excess.
      const pull = Math.min(MOST_PULL, excess / Math.max(1, most[a]));
      move[a] = (before.move[a] + step * EDGE_MOVE * worth * pull) / 2;
    }
    toll[a] = Math.max(0, before.toll[a] + move[a]);
  }
  return { toll, move };
}
