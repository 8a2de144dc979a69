// Lagrangian relaxation of the budget in a rooted tree.

import { positivePart } from '../amounts.ts';
import type { Incumbent } from './state/incumbent.ts';
import { type Frame, type PricedBound, ROUNDING } from './state/room-left.ts';
import type { Tree } from './state/tree.ts';
import type { Workspace } from './state/workspace.ts';

export interface Pricing {
  /** Gives the tightest bound. 0 if all that is worth having fits. */
  price: number;
  /** What the plan in `work.taken` leaves unspent. */
  left: number;
  /** The break group is `work.list` up to here: the nodes that just pay their way at the price, but do not fit. */
  groupSize: number;
}

export interface Priced extends PricedBound {
  tree: Tree;
  frame: Frame;
}

/**
 * The best plans at rising prices are nested. So each pass splits the undecided nodes at their own mean ratio,
 * settles one side for good, and goes on with the other: the whole search costs a few passes over the tree.
 * If `byValue`, then `room` and what is left of it are amounts of value, and not of cost.
 */
export function findPrice(tree: Tree, room: number, work: Workspace, byValue = false): Pricing {
  const { size, parent, cost, value } = tree;
  const { taken, slack, list: group, otherList: refused } = work;
  let groupSize = size - 1;
  let groupCost = 0;
  let groupValue = 0;
  let left = room;
  taken[0] = 1;
  for (let v = 1; v < size; v++) {
    group[v - 1] = v;
    slack[v] = 0;
    groupCost += cost[v];
    groupValue += value[v];
  }

  for (;;) {
    const price = (byValue ? groupValue : groupCost) <= left || groupValue <= 0 ? 0 : groupValue / groupCost;
    for (let i = groupSize - 1; i >= 0; i--) {
      const v = group[i];
      const gain = slack[v] + value[v] - price * cost[v];
      slack[v] = gain;
      slack[parent[v]] += positivePart(gain);
    }

    let acceptedSize = 0;
    let refusedSize = 0;
    let acceptedCost = 0;
    let acceptedValue = 0;
    for (let i = 0; i < groupSize; i++) {
      const v = group[i];
      const accepted = +(slack[v] > 0) & taken[parent[v]];
      taken[v] = accepted;
      slack[v] = 0;
      group[acceptedSize] = v;
      refused[refusedSize] = v;
      acceptedSize += accepted;
      refusedSize += 1 - accepted;
      acceptedCost += accepted * cost[v];
      acceptedValue += accepted * value[v];
    }

    const load = byValue ? acceptedValue : acceptedCost;
    if (load > left) {
      groupSize = acceptedSize;
      groupCost = acceptedCost;
      groupValue = acceptedValue;
      // Values net of fees may be negative, and round to a total of nothing: then no higher price is left to try.
      if (refusedSize > 0 || (price === 0 && groupValue > 0)) continue;
      for (let i = 0; i < groupSize; i++) taken[group[i]] = 0;
      return { price, left, groupSize };
    }
    left -= load;
    if (price === 0) return { price, left, groupSize: 0 };
    groupSize = refusedSize;
    groupCost -= acceptedCost;
    groupValue -= acceptedValue;
    for (let i = 0; i < groupSize; i++) group[i] = refused[i];
    if (acceptedSize === 0) return { price, left, groupSize };
  }
}

/** As `findPrice`, for the plan that falls just short of adding `lacking` in value. At a price of 0 none adds it. */
export function findTargetPrice(tree: Tree, lacking: number, work: Workspace): Pricing {
  const { price, left, groupSize } = findPrice(tree, lacking - 1, work, true);
  return { price, left: (left + 0.5) / price, groupSize };
}

/** Fills `work.slack`, and returns the greatest priced gain of any plan, raised to cover rounding. */
export function pricedGain({ size, parent, cost, value }: Tree, price: number, { slack }: Workspace): number {
  // Each operation is off by a fraction of its result, so the sum of all results bounds the error.
  let results = 0;
  slack.fill(0, 0, size);
  for (let v = size - 1; v > 0; v--) {
    const toll = price * cost[v];
    const gain = slack[v] + value[v] - toll;
    const above = slack[parent[v]] + positivePart(gain);
    slack[v] = gain;
    slack[parent[v]] = above;
    results += above + toll + Math.abs(value[v]);
  }
  return slack[0] + 2 * ROUNDING * results;
}

/** Fills `work.penalty` from `work.slack`. To go against a node, a plan must first reach its parent. */
export function findPenalties({ size, parent }: Tree, { slack, penalty, sums: entry }: Workspace): void {
  entry[0] = 0;
  for (let v = 1; v < size; v++) {
    const above = entry[parent[v]];
    penalty[v] = above + Math.abs(slack[v]);
    entry[v] = above + positivePart(-slack[v]);
  }
}

/** The most that a plan may lose against the priced plan, and still beat the incumbent. */
export function gapOf({ frame, price, gain }: Priced, incumbent: Incumbent): number {
  // Penalties near the gap are sums of up to two million rounded terms.
  return (gain - incumbent.threshold(frame, price)) * (1 + 1e-9);
}
