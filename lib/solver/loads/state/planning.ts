import type { Limits, Meter } from '../../meter.ts';
import type { Aim } from './aim.ts';

/** What every step that makes plans works with. */
export interface Planning {
  aim: Aim;
  limits: Limits;
  meter: Meter;
  /** Whether no size and no capacity can matter, so that every cost is a straight line. */
  isLinear: boolean;
  /** About how many plans a subtree's list holds. More is slower, and finds more of the plans just under a step. */
  listLength: number;
  /** Once the meter has counted this much work, the task in hand should wind up. */
  lastStart: number;
  /** The latest price of the budget. */
  price: number;
  /** By edge of the root: about what its capacity is worth, as a cost for each unit of load. */
  scarcity: Map<number, number>;
}
