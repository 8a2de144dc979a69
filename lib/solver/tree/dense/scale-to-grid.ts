// The dense methods have a cell for every cost. They serve cores whose state lists would hold nearly as many.
import { floats } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import type { Walk } from '../core/order-walk.ts';
import type { Frame } from '../state/room-left.ts';

/** A constant, and not the search's own cap, so that every machine takes the same way to the same plan. */
export const MOST_DENSE_BYTES = 128 * 2 ** 20;

/** A walk with its amounts divided by the frame's steps. */
export interface Grid extends Walk {
  /** No walk within the budget costs more. */
  room: number;
  /** No walk that costs less can match the incumbent. */
  leastCost: number;
  /** More value than this is worth no further cost. */
  enough: number;
  /** Without regard to sign. */
  totalValue: number;
}

export interface DenseMethod {
  /** What `run` will take, in list states. */
  work: number;
  /** Returns the choices of the best walk. */
  run(meter: Meter): Uint8Array;
}

export function toGrid(walk: Walk, frame: Frame, leastCost: number, target: number): Grid {
  const { room: budget, baseValue, costStep, valueStep } = frame;
  const cost = floats(walk.length);
  const value = floats(walk.length);
  let totalCost = 0;
  let totalValue = 0;
  for (let step = 0; step < walk.length; step++) {
    cost[step] = walk.cost[step] / costStep;
    value[step] = walk.value[step] / valueStep;
    totalCost += cost[step];
    totalValue += Math.abs(value[step]);
  }
  const room = Math.min(totalCost, budget / costStep);
  const enough = Math.ceil((target - baseValue) / valueStep);
  const { length, node, skip, firstSource } = walk;
  const least = Math.min(room, Math.floor(leastCost / costStep));
  return { length, node, skip, firstSource, cost, value, room, leastCost: least, enough, totalValue };
}
