// Turns any tree into a good plan: it reroutes and chooses in turn, for as long as that helps.
import type { Limits } from '../../meter.ts';
import type { Aim } from '../state/aim.ts';
import type { Layout } from '../state/layout.ts';
import { fitGoal } from './fit-goal.ts';
import type { Choosing } from './choose-nodes.ts';
import { reroute } from './reroute.ts';
import { settle } from './settle.ts';
import { respan } from './span-rest.ts';

export interface Planning extends Choosing {
  aim: Aim;
  limits: Limits;
  /** The latest price of the budget. */
  price: number;
}

const MOST_ROUNDS = 4;

export function improve(start: Layout, planning: Planning): Layout {
  const { aim, required, meter } = planning;
  let layout = start;
  let score = -Infinity;
  reroute(layout, required, planning.price, meter);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    layout = fitGoal(layout, planning);
    const { cost, overload } = layout;
    if (round > 0 && aim.scoreOf(layout) <= score) break;
    score = aim.scoreOf(layout);
    layout = respan(layout);
    reroute(layout, required, planning.price, meter);
    if (layout.cost >= cost && layout.overload >= overload) break;
    settle(layout, aim, planning);
    aim.offer(layout);
  }
  return layout;
}

export { fitGoal };
