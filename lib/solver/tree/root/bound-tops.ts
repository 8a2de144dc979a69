// Bounds for the plans of a forest with no root, by the node that each has on top.
import { flags, floats, ints } from '../../../arrays.ts';
import { positivePart } from '../../amounts.ts';
import { type Frame, freeFrame, ROUNDING } from '../state/room-left.ts';
import type { Search } from '../state/search.ts';
import type { Tree } from '../state/tree.ts';

export const RULED_OUT = -Infinity;

/** A forest in preorder, and the cut edges that part it into pieces. */
export interface Division {
  forest: Tree;
  frame: Frame;
  /** Where each node's subtree ends. */
  end: Int32Array;
  /** 1 where the edge to the parent is gone. */
  isCut: Uint8Array;
  /** No plan with this node on top scores more; RULED_OUT once none is left that could beat the incumbent. */
  ceiling: Float64Array;
}

/** Also lists every node in `work.list`. */
export function newDivision({ budget, charge, work }: Search, forest: Tree, bound: number): Division {
  const { size, parent, cost, nodeCost } = forest;
  const frame = freeFrame(forest, budget, charge);
  const division = { forest, frame, end: ints(size), isCut: flags(size), ceiling: floats(size) };
  const { end, isCut, ceiling } = division;
  for (let v = size - 1; v >= 0; v--) {
    work.list[v] = v;
    end[v] ||= v + 1;
    const own = nodeCost ? nodeCost[v] : 0;
    isCut[v] = +(parent[v] < 0 || own + cost[v] + (nodeCost ? nodeCost[parent[v]] : 0) > frame.room);
    ceiling[v] = own > frame.room ? RULED_OUT : bound;
    if (parent[v] >= 0) end[parent[v]] ||= end[v];
  }
  return division;
}

/**
 * One pass at a price bounds the plans under every top among the members in `work.list`. Leaves each top's best
 * gain in `work.slack` and its cost in `work.sums`, and returns the top with the highest ceiling.
 */
export function lowerCeilings(search: Search, division: Division, size: number, price: number): number {
  const { work, incumbent, charge } = search;
  const { forest, frame, isCut, ceiling } = division;
  const { parent, cost, value, nodeCost, edgeValue } = forest;
  const { list: members, slack: gain, sums: spent } = work;
  let results = price * frame.room;
  for (let i = 0; i < size; i++) {
    const v = members[i];
    const own = nodeCost ? nodeCost[v] : 0;
    const toll = price * own + charge * own;
    gain[v] = value[v] - toll;
    spent[v] = own;
    if (own > 0) results += toll + value[v];
  }
  for (let i = size - 1; i > 0; i--) {
    const v = members[i];
    if (isCut[v]) continue;
    const toll = price * cost[v] + charge * cost[v];
    const earned = edgeValue ? edgeValue[v] : 0;
    const slack = gain[v] + earned - toll;
    gain[parent[v]] += positivePart(slack);
    spent[parent[v]] += +(slack > 0) * (spent[v] + cost[v]);
    results += Math.abs(gain[parent[v]]) + Math.abs(gain[v]) + Math.abs(earned) + toll;
  }

  const error = price === 0 ? 0 : 2 * ROUNDING * (results + Math.abs(gain[members[0]]));
  const threshold = incumbent.threshold(frame, price) - error;
  let highest = members[0];
  for (let i = 0; i < size; i++) {
    const v = members[i];
    ceiling[v] =
      gain[v] < threshold ? RULED_OUT : Math.min(ceiling[v], incumbent.boundOf(frame, price, gain[v] + error));
    if (ceiling[v] > ceiling[highest]) highest = v;
  }
  return highest;
}
