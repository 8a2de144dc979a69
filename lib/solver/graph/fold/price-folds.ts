// Replays the folds at one price, and undoes them to turn a plan on the skeleton into one on the part.
import { flags, floats } from '../../../arrays.ts';
import { type Hung, OUTSIDE } from '../state/links.ts';
import { type Choice, type Totals, toChoice } from '../state/part.ts';
import { type Folds, LEAF, PARALLEL, SERIES } from './order-folds.ts';

/**
 * The most that can be gained within each node and each folded edge. All are multiples of one power of two, small
 * enough that their sums are exact. Values are rounded up to it and tolls down, so no gain is too low.
 */
export interface Gains {
  /** Less the toll on what the part has spent. */
  base: number;
  prize: Float64Array;
  /** By half: if its node is in the plan, and the other end is not. */
  side: Float64Array;
  /** By edge: if both ends are in the plan, and the edge does not join them. */
  both: Float64Array;
  /** By edge: if it joins them. */
  through: Float64Array;
  /** With no root: the best plan that holds no node of the skeleton, and a node of that plan. */
  innerGain: number;
  innerStart: number;
}

export function priceFolds(folds: Folds, price: number, totals: Totals): Gains {
  const { part, steps, stepCount, ends, edgeCount } = folds;
  const { size, edges } = part.links;
  const { value, cost, nodeCost, edgeValue } = part;
  const grid = 2 ** (Math.ceil(Math.log2(totals.value + totals.loss + price * totals.cost + 1)) - 51);
  const perGrid = 1 / grid;
  const prize = floats(size);
  const side = floats(2 * edgeCount);
  const both = floats(edgeCount);
  const through = floats(edgeCount);
  for (let v = 0; v < size; v++) prize[v] = Math.ceil(value[v] * perGrid) * grid;
  if (nodeCost) for (let v = 0; v < size; v++) prize[v] -= Math.floor(price * nodeCost[v] * perGrid) * grid;
  for (let e = 0; e < edges; e++) through[e] = -Math.floor(price * cost[e] * perGrid) * grid;
  if (edgeValue) for (let e = 0; e < edges; e++) through[e] += Math.ceil(edgeValue[e] * perGrid) * grid;

  let innerGain = -Infinity;
  let innerStart = -1;
  for (let i = 0, f = edges; i < 4 * stepCount; i += 4) {
    const kind = steps[i];
    const v = steps[i + 1];
    const a = steps[i + 2];
    const b = steps[i + 3];
    let inner = prize[v];
    if (kind === LEAF) {
      prize[ends[a ^ 1]] += Math.max(side[a ^ 1], through[a >> 1] + prize[v]);
      inner += side[a];
    } else if (kind === SERIES) {
      const overA = through[a >> 1] + prize[v];
      const overB = through[b >> 1] + prize[v];
      side[2 * f] = Math.max(side[a ^ 1], overA + side[b]);
      side[2 * f + 1] = Math.max(side[b ^ 1], overB + side[a]);
      both[f] = Math.max(side[a ^ 1] + side[b ^ 1], overA + both[b >> 1], overB + both[a >> 1]);
      through[f++] = overA + through[b >> 1];
      inner += side[a] + side[b];
    } else if (kind === PARALLEL) {
      side[2 * f] = side[a] + side[b];
      side[2 * f + 1] = side[a ^ 1] + side[b ^ 1];
      both[f] = both[a >> 1] + both[b >> 1];
      through[f++] = Math.max(through[a >> 1] + both[b >> 1], both[a >> 1] + through[b >> 1]);
      continue;
    }
    if (inner > innerGain && part.root < 0) {
      innerGain = inner;
      innerStart = v;
    }
  }
  const base = -Math.floor(price * part.spent * perGrid) * grid;
  return { base, prize, side, both, through, innerGain, innerStart };
}

/** The best plan that holds just this tree of the skeleton. Without a tree, the best that holds none of it. */
export function unfold(folds: Folds, gains: Gains, tree: Hung | undefined): Choice {
  const { part, steps, stepCount, ends, edgeCount, skeleton } = folds;
  const { prize, side, both, through } = gains;
  const taken = flags(part.links.size);
  const joins = flags(edgeCount);
  const start = tree ? skeleton.node[tree.order[0]] : gains.innerStart;
  taken[start] = 1;
  for (let v = 0; tree && v < skeleton.links.size; v++) {
    if (tree.arc[v] !== OUTSIDE) taken[skeleton.node[v]] = 1;
    if (tree.arc[v] >= 0) joins[skeleton.edge[tree.arc[v] >> 1]] = 1;
  }

  for (let i = 4 * stepCount - 4, f = edgeCount; i >= 0; i -= 4) {
    const kind = steps[i];
    const v = steps[i + 1];
    const a = steps[i + 2];
    const b = steps[i + 3];
    if (kind === LEAF) {
      if (taken[ends[a ^ 1]] && through[a >> 1] + prize[v] > side[a ^ 1]) taken[v] = joins[a >> 1] = 1;
    } else if (kind === PARALLEL) {
      if (joins[--f]) joins[(through[a >> 1] + both[b >> 1] === through[f] ? a : b) >> 1] = 1;
    } else if (kind === SERIES) {
      const fromA = taken[ends[a ^ 1]];
      const fromB = taken[ends[b ^ 1]];
      if (joins[--f]) taken[v] = joins[a >> 1] = joins[b >> 1] = 1;
      else if (fromA && fromB) {
        if (both[f] === side[a ^ 1] + side[b ^ 1]) continue;
        taken[v] = joins[(both[f] === through[a >> 1] + prize[v] + both[b >> 1] ? a : b) >> 1] = 1;
      } else if (fromA && side[2 * f] > side[a ^ 1]) taken[v] = joins[a >> 1] = 1;
      else if (fromB && side[2 * f + 1] > side[b ^ 1]) taken[v] = joins[b >> 1] = 1;
    }
  }
  return toChoice(part, start, taken, joins);
}

/** The skeleton at a price: a Steiner tree problem with prizes. */
export interface Prizes {
  skeleton: Folds['skeleton'];
  /** For each node, and then for each edge: its bonus, which is earned if either end is in the plan. A node's may be negative. */
  prize: Float64Array;
  /** Of each edge. It is negative where the edge's own value outweighs its toll. */
  toll: Float64Array;
}

export function prizesOf({ skeleton }: Folds, { prize: within, side, both, through }: Gains): Prizes {
  const { size, edges, ends } = skeleton.links;
  const prize = floats(size + edges);
  const toll = floats(edges);
  for (let v = 0; v < size; v++) prize[v] = within[skeleton.node[v]];
  for (let e = 0; e < edges; e++) {
    const f = skeleton.edge[e];
    prize[ends[2 * e]] += both[f] - side[2 * f + 1];
    prize[ends[2 * e + 1]] += both[f] - side[2 * f];
    prize[size + e] = side[2 * f] + side[2 * f + 1] - both[f];
    toll[e] = both[f] - through[f];
  }
  return { skeleton, prize, toll };
}
