// What the part of a walk that a state has not covered can add to it, at three prices.
import { flags, floats } from '../../../arrays.ts';
import type { Incumbent } from '../state/incumbent.ts';
import { type Frame, type PricedBound, ROUNDING } from '../state/room-left.ts';
import type { Walk } from './order-walk.ts';

/** How far the side prices lie from the main one, in gaps per mean edge cost. */
const SPREAD = 0.5;

export interface RestBound extends PricedBound {
  /** The priced gain that a whole walk needs, lowered to cover rounding. */
  threshold: number;
  /** The greatest priced gain from each step to the end, and from the start to each step. */
  ahead: Float64Array;
  behind: Float64Array;
}

/** The main price judges a state's losses so far. The side prices catch states that spend far too much or too little. */
export function restBounds(walk: Walk, frame: Frame, price: number, incumbent: Incumbent): RestBound[] | undefined {
  const main = restBoundAt(walk, price, incumbent.threshold(frame, price));
  const gap = main.ahead[0] - main.threshold;
  if (gap < 0) return undefined;
  let total = 0;
  for (let step = 0; step < walk.length; step++) total += walk.cost[step];
  const spread = total > 0 ? (SPREAD * gap * walk.length) / total : 0;
  const low = Math.max(0, price - spread);
  const high = price + spread;
  return [
    main,
    restBoundAt(walk, low, incumbent.threshold(frame, low)),
    restBoundAt(walk, high, incumbent.threshold(frame, high)),
  ];
}

function restBoundAt({ length, skip, cost, value }: Walk, price: number, threshold: number): RestBound {
  const ahead = floats(length + 1);
  const behind = floats(length + 1).fill(-Infinity, 1);
  let results = Math.abs(threshold);
  for (let step = length - 1; step >= 0; step--) {
    ahead[step] = Math.max(ahead[skip[step]], ahead[step + 1] + value[step] - price * cost[step]);
    results += ahead[step] + Math.abs(value[step]) + price * cost[step];
  }
  for (let step = 0; step < length; step++) {
    behind[step + 1] = Math.max(behind[step + 1], behind[step] + value[step] - price * cost[step]);
    behind[skip[step]] = Math.max(behind[skip[step]], behind[step]);
    results += Math.abs(behind[step]);
  }
  const error = 2 * ROUNDING * results;
  return { price, gain: ahead[0] + error, threshold: threshold - error, ahead, behind };
}

/** 1 for each step at which the best priced walk from there takes the node. */
export function pricedTakes({ length, skip }: Walk, { ahead }: RestBound): Uint8Array {
  const takes = flags(length);
  for (let step = 0; step < length; step++) takes[step] = +(ahead[step] > ahead[skip[step]]);
  return takes;
}
