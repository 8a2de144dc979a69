// Turns any tree into a good plan: it reroutes and chooses in turn, for as long as that helps.
import type { Limits } from '../../meter.ts';
import type { Aim } from '../state/aim.ts';
import type { Layout } from '../state/layout.ts';
import { Chooser, type Choosing } from './choose-nodes.ts';
import { reroute } from './reroute.ts';
import { settle } from './settle.ts';
import { solveLinear } from './solve-linear.ts';
import { respan } from './span-rest.ts';

export interface Planning extends Choosing {
  aim: Aim;
  limits: Limits;
  /** The latest price of the budget. */
  price: number;
}

const MOST_TRIALS = 12;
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

/** The best plan that it finds in the layout's tree. */
export function fitGoal(layout: Layout, planning: Planning, stride = 1.05): Layout {
  const { aim } = planning;
  const chooser = new Chooser(layout, planning);
  const tried: { taken: Uint8Array; value: number; cost: number; price: number }[] = [];
  let { price } = planning;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    chooser.choose(price);
    const { value, cost } = layout;
    const isKnown = tried[0] && tried[1] && tried.some((plan) => plan.cost === cost);
    tried[+(aim.excess(layout) > 0)] = { taken: layout.taken.slice(), value, cost, price };
    const [under, over] = tried;
    const before = price;
    if (under && over) {
      if (isKnown || over.cost - under.cost < 0.01 * over.cost) break;
      price = (over.value - under.value) / (over.cost - under.cost);
      if (!(price > over.price && price < under.price)) price = Math.sqrt(over.price * under.price);
    } else price = over ? Math.min(aim.highestPrice, price * stride) : Math.max(aim.lowestPrice, price / stride);
    stride *= stride;
    if (price === before) break;
  }
  planning.price = price;

  let best = { taken: layout.taken.slice(), score: -Infinity };
  const consider = (): void => {
    settle(layout, aim, planning);
    const score = aim.scoreOf(layout);
    if (score > best.score) best = { taken: layout.taken.slice(), score };
  };
  const restore = (taken: Uint8Array): void => {
    layout.taken.set(taken);
    layout.price();
  };
  for (const plan of tried) {
    if (!plan) continue;
    restore(plan.taken);
    consider();
  }
  restore(best.taken);
  aim.offer(layout);
  if (tried[0] && tried[1]) {
    solveLinear(layout, aim, planning, planning.limits);
    consider();
    restore(best.taken);
    aim.offer(layout);
  }
  return layout;
}
