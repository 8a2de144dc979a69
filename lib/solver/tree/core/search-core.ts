// Searches one core: with state lists, or with a dense method as soon as that promises to be quicker.

import type { Meter } from '../../meter.ts';
import { tableFor } from '../dense/fill-table.ts';
import { type DenseMethod, toGrid } from '../dense/scale-to-grid.ts';
import { bitsetFor } from '../dense/shift-bitset.ts';
import { type Frame, rootedFrame } from '../state/room-left.ts';
import type { Search } from '../state/search.ts';
import type { Tree } from '../state/tree.ts';
import { type RestBound, restBounds } from './bound-rest.ts';
import { ListSearch } from './meet-lists.ts';
import { markWalk, toWalk, type Walk } from './order-walk.ts';

/**
 * Gives the incumbent the core's best plan, if that is better. `price` should be near the core's own.
 * Returns false if it gave up, to stay within `mostWork`.
 */
export function searchCore(search: Search, core: Tree, price: number, mostWork: number): boolean {
  const { incumbent, meter, work, tuning } = search;
  const frame = rootedFrame(core, search.budget);
  if (frame.room < 0) return true;
  const walk = toWalk(core);
  const bounds = restBounds(walk, frame, price, incumbent);
  if (!bounds) return true;

  const lists = new ListSearch(walk, frame.room, bounds, meter);
  const giveUpAt = meter.work + mostWork;
  advanceWhile(lists, meter, tuning.denseAfter, giveUpAt);
  const candidate = lists.stepsLeft > 0 ? denseMethod(search, walk, frame, bounds[0]) : undefined;
  const dense = candidate && candidate.work <= mostWork ? candidate : undefined;
  advanceWhile(lists, meter, dense?.work ?? Infinity, giveUpAt);
  const finished = lists.stepsLeft === 0;
  let takes = finished ? lists.join(incumbent.target - frame.baseValue) : undefined;
  lists.close();
  if (!finished) {
    if (!dense) return false;
    takes = dense.run(meter);
  }
  if (takes) {
    markWalk(walk, takes, work.fate);
    incumbent.offer(core, work.fate, work);
  }
  return true;
}

/** Stops early if the steps left, at the lists' present length, would take `workLeft` or more. */
function advanceWhile(lists: ListSearch, meter: Meter, workLeft: number, giveUpAt: number): void {
  while (lists.stepsLeft > 0 && meter.work < giveUpAt) {
    const { nextWork } = lists;
    if (nextWork * lists.stepsLeft >= workLeft) return;
    meter.spendAhead(nextWork);
    lists.advance();
  }
}

function denseMethod(
  { incumbent, tuning }: Search,
  walk: Walk,
  frame: Frame,
  main: RestBound,
): DenseMethod | undefined {
  // No walk is worth more than `gain + price * cost`. The margin covers the rounding of this line.
  const added = incumbent.leastValue - frame.baseValue;
  const leastCost = (added * (1 - 1e-9) - main.gain * (1 + 1e-9)) / main.price;
  const grid = toGrid(walk, frame, Math.max(0, leastCost), incumbent.target);
  return bitsetFor(grid, tuning.bitsPerState) ?? tableFor(grid, tuning.cellsPerState);
}
