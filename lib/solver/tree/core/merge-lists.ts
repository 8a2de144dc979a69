// The inner loop of the core search.
import type { StateList, StateStore } from './store-states.ts';

export const NO_STEP = -1;

/** What a merge does to the states of its two lists, and which of them it lets through. */
export class Move {
  /** Added to each state of the second list. */
  cost = 0;
  value = 0;
  /** The step to note on the trail of each state from the first list, and from the second; or NO_STEP. */
  firstDeparts = NO_STEP;
  secondDeparts = NO_STEP;
  room = 0;
  /** A state must have `value - price * cost >= need` at each of three prices. */
  readonly prices = new Float64Array(3);
  readonly needs = new Float64Array(3);
}

/** Merges two lists by cost into a new one, without the states that are dominated, too dear or cannot win. */
export function merge(first: StateList, second: StateList, move: Move, store: StateStore): StateList {
  const { cost: addedCost, value: addedValue, firstDeparts, secondDeparts, room, prices, needs } = move;
  const { cost: firstCost, value: firstValue, trail: firstTrail } = first;
  const { cost: secondCost, value: secondValue, trail: secondTrail } = second;
  const { 0: price0, 1: price1, 2: price2 } = prices;
  const { 0: need0, 1: need1, 2: need2 } = needs;
  store.makeRoomForLinks((firstDeparts < 0 ? 0 : first.length) + (secondDeparts < 0 ? 0 : second.length));
  const merged = store.list(first.length + second.length);
  const { cost: mergedCost, value: mergedValue, trail: mergedTrail } = merged;
  const { trail } = store;
  let { links } = store;
  firstCost[first.length] = Infinity;
  secondCost[second.length] = Infinity;

  let length = 0;
  let bestValue = -Infinity;
  let lastCost = -1;
  for (let i = 0, j = 0; ; ) {
    let cost = secondCost[j] + addedCost;
    let value: number;
    let link: number;
    let departs: number;
    if (firstCost[i] <= cost) {
      cost = firstCost[i];
      value = firstValue[i];
      link = firstTrail[i++];
      departs = firstDeparts;
    } else {
      value = secondValue[j] + addedValue;
      link = secondTrail[j++];
      departs = secondDeparts;
    }
    if (cost > room) break;
    if (value <= bestValue) continue;
    bestValue = value;
    if (value - price0 * cost < need0 || value - price1 * cost < need1 || value - price2 * cost < need2) continue;
    if (cost === lastCost) length--;
    if (departs >= 0) {
      trail[2 * links] = departs;
      trail[2 * links + 1] = link;
      link = links++;
    }
    lastCost = cost;
    mergedCost[length] = cost;
    mergedValue[length] = value;
    mergedTrail[length++] = link;
  }
  merged.length = length;
  store.links = links;
  return merged;
}
