// Prices the budget on a skeleton and all that hangs from it.
import { positivePart } from '../../amounts.ts';
import { type Frame, ROUNDING } from '../state/room-left.ts';
import type { Search } from '../state/search.ts';
import type { Skeleton } from './find-skeleton.ts';
import type { Decision, Weights } from './weigh-skeleton.ts';

const MOST_PRICES = 24;
/** The secant is quick where many small nodes make the cost fall smoothly with the price, and may stall elsewhere. */
const SECANT_PRICES = 8;
/** The first price need only bring the bound this near to its lowest, in mean gains of a node. */
const CLOSE_ENOUGH = 0.1;

/** What the tasks of one search over a skeleton share. */
export interface Linked {
  skeleton: Skeleton;
  weights: Weights;
  frame: Frame;
}

/** A best plan at some price. */
interface Line {
  price: number;
  value: number;
  cost: number;
  /** Not 0 for the nodes, and the edges, of the skeleton that it holds. */
  nodes: Uint8Array;
  edges: Uint8Array;
}

export interface PricedSkeleton {
  /** The price that gave the tightest bound. */
  price: number;
  bound: number;
  /** The last plans found on each side of the budget, or of the target. */
  over: Line | undefined;
  under: Line | undefined;
}

/**
 * Gives `weights` each node's and edge's gain at `price`, and puts what the node's gain costs in `work.sums`.
 * Returns the most by which rounding can then change the weight of a plan.
 */
export function setWeights({ work, charge }: Search, { skeleton, weights, frame }: Linked, price: number): number {
  const { size, parent, cost, value, edgeCost, edgeValue } = skeleton;
  const { slack: gain, sums: spent } = work;
  const toll = price + charge;
  gain.set(value);
  spent.fill(0, 0, value.length);
  let results = price * frame.room;
  for (let v = value.length - 1; v >= size; v--) {
    const slack = gain[v] - toll * cost[v];
    gain[parent[v]] += positivePart(slack);
    spent[parent[v]] += +(slack > 0) * (spent[v] + cost[v]);
    results += Math.abs(gain[parent[v]]) + Math.abs(gain[v]) + toll * cost[v];
  }
  let total = 0;
  for (let v = 0; v < size; v++) {
    weights.prize[v] = gain[v] - toll * cost[v];
    spent[v] += cost[v];
    total += Math.abs(gain[v]) + toll * cost[v];
  }
  for (let edge = 1; edge < edgeCost.length; edge++) {
    weights.weight[edge] = edgeValue[edge] - toll * edgeCost[edge];
    total += Math.abs(edgeValue[edge]) + toll * edgeCost[edge];
  }
  return 2 * ROUNDING * (results + total * edgeCost.length);
}

/** The most that a plan can score if none has a greater priced gain; `-Infinity` if none can beat the incumbent. */
export function boundOf({ incumbent }: Search, { frame }: Linked, price: number, gain: number): number {
  return gain === -Infinity || gain < incumbent.threshold(frame, price)
    ? -Infinity
    : incumbent.boundOf(frame, price, gain);
}

/**
 * Steps away from `guess` until it has a plan on each side of the budget, or of the target, and then closes in.
 * Gives nothing if no plan that keeps to the decisions can beat the incumbent.
 */
export function priceSkeleton(
  search: Search,
  linked: Linked,
  decisions: Decision | undefined,
  guess: number,
): PricedSkeleton | undefined {
  const { weights, frame } = linked;
  const { incumbent } = search;
  const { target } = incumbent;
  const excess = ({ value, cost }: Line): number => (target < Infinity ? value - target + 0.5 : cost - frame.room);
  const best: PricedSkeleton = { price: guess, bound: Infinity, over: undefined, under: undefined };
  let [price, stride, tightest] = [guess, decisions ? 1.02 : 1.5, Infinity];
  let last: Line | undefined;
  for (let pass = 0; pass < MOST_PRICES; pass++) {
    const error = setWeights(search, linked, price);
    const gain = weights.weigh(decisions);
    best.bound = Math.min(best.bound, boundOf(search, linked, price, gain + error));
    if (!incumbent.mayBeBeatenAt(best.bound)) return undefined;
    const line = lineOf(search, linked, price, gain);
    const isOver = excess(line) > 0;
    best[isOver ? 'over' : 'under'] = line;
    const height = target < Infinity ? (gain - target) / price : gain + price * frame.room;
    if (height < tightest) [tightest, best.price] = [height, price];

    const { over, under } = best;
    if (over && under && last) {
      const isBetween = (next: number): boolean => next > over.price * (1 + 1e-9) && next < under.price * (1 - 1e-9);
      // The bound is lowest no farther off than where the two plans' lines cross.
      const crossing = (over.value - under.value) / (over.cost - under.cost);
      const toGain = Math.abs(excess(line) * (crossing - price)) / (target < Infinity ? price : 1);
      if (!isBetween(crossing) || (!decisions && toGain < (CLOSE_ENOUGH * gain) / linked.skeleton.parent.length)) break;
      const secant = price * (last.price / price) ** (excess(line) / (excess(line) - excess(last)));
      price = pass < SECANT_PRICES && isBetween(secant) ? secant : crossing;
    } else if (price * frame.room < 0.5 && !isOver) break;
    else price = isOver ? price * stride : price / stride;
    stride = Math.min(stride * stride, 1000);
    last = line;
  }
  return best;
}

function lineOf({ work }: Search, { skeleton, weights }: Linked, price: number, gain: number): Line {
  const used = weights.trace();
  let cost = 0;
  for (let v = 0; v < skeleton.size; v++) if (weights.state[v]) cost += work.sums[v];
  for (let edge = 1; edge < used.length; edge++) cost += used[edge] * skeleton.edgeCost[edge];
  return { price, value: gain + price * cost, cost, nodes: weights.state.slice(), edges: used };
}
