// Searches a walk from both ends with state lists, and joins them where they meet. Where no bound prunes, each
// side holds about the square root of the states that one side alone would.
import type { Meter } from '../../meter.ts';
import { pricedTakes, type RestBound } from './bound-rest.ts';
import { joinCheapest, joinRichest } from './join-lists.ts';
import { Move, merge, NO_STEP } from './merge-lists.ts';
import type { Walk } from './order-walk.ts';
import { NO_TRAIL, StateList, StateStore } from './store-states.ts';

const empty = new StateList(1);
const move = new Move();

export class ListSearch {
  /** Steps before `front` are covered from the start, and those from `back` on from the end. */
  private front = 0;
  private back: number;
  /** By step: the ways to arrive there, and the ways from there to the end. */
  private readonly arriving: (StateList | undefined)[];
  private readonly leaving: (StateList | undefined)[];
  private readonly takes: Uint8Array;
  private readonly store: StateStore;
  private readonly walk: Walk;
  private readonly room: number;
  private readonly restBounds: RestBound[];

  constructor(walk: Walk, room: number, restBounds: RestBound[], meter: Meter) {
    const { length } = walk;
    this.walk = walk;
    this.room = room;
    this.restBounds = restBounds;
    this.back = length;
    this.store = new StateStore(meter);
    this.takes = pricedTakes(walk, restBounds[0]);
    this.arriving = new Array(length + 1).fill(undefined);
    this.leaving = new Array(length + 1).fill(undefined);
    this.arriving[0] = this.origin();
    this.leaving[length] = this.origin();
  }

  get stepsLeft(): number {
    return this.back - this.front;
  }

  /** The states that `advance` would handle. */
  get nextWork(): number {
    return 1 + Math.min(this.forwardWork(), this.backwardWork());
  }

  /** Covers one more step, on the side where that is cheaper. */
  advance(): void {
    if (this.forwardWork() <= this.backwardWork()) this.stepForward(this.front++);
    else this.stepBackward(--this.back);
  }

  /**
   * Once no steps are left: the choices of the best walk that the bounds let through, if any. That is the most
   * valuable one, or where `enough` is finite, the cheapest that is worth so much.
   */
  join(enough: number): Uint8Array | undefined {
    const best = { value: -Infinity, cost: Infinity, headLink: NO_TRAIL, tailLink: NO_TRAIL };
    for (let step = this.front; step <= this.walk.length; step++) {
      const heads = this.arriving[step];
      const tails = this.leaving[step];
      if (!heads || !tails) continue;
      if (enough < Infinity) joinCheapest(heads, tails, enough, best);
      else joinRichest(heads, tails, this.room, best);
    }
    if (best.cost > this.room) return undefined;
    this.store.applyDepartures(best.headLink, this.takes);
    this.store.applyDepartures(best.tailLink, this.takes);
    return this.takes;
  }

  close(): void {
    this.store.close();
  }

  private forwardWork(): number {
    const { arriving, front } = this;
    return 2 * (arriving[front]?.length ?? 0) + (arriving[this.walk.skip[front]]?.length ?? 0);
  }

  private backwardWork(): number {
    const { leaving, back } = this;
    return (leaving[back] as StateList).length + (leaving[this.walk.skip[back - 1]] as StateList).length;
  }

  private origin(): StateList {
    const list = this.store.list(1);
    list.cost[0] = 0;
    list.value[0] = 0;
    list.trail[0] = NO_TRAIL;
    list.length = 1;
    return list;
  }

  private stepForward(step: number): void {
    const { arriving, store } = this;
    const here = arriving[step];
    if (!here) return;
    const skip = this.walk.skip[step];
    const isLeaf = skip === step + 1;
    const waiting = arriving[skip];
    this.aim(step + 1, true);
    this.choose(step);
    const onward = merge(isLeaf ? here : empty, here, move, store);
    arriving[step + 1] = onward;
    if (!isLeaf || waiting) {
      // The second merge only gathers what arrives at `skip`.
      this.aim(skip, true);
      move.cost = 0;
      move.value = 0;
      move.secondDeparts = NO_STEP;
      if (isLeaf) move.firstDeparts = NO_STEP;
      arriving[skip] = merge(isLeaf ? onward : here, waiting ?? empty, move, store);
      if (isLeaf) store.release(onward);
      if (waiting) store.release(waiting);
    }
    store.release(here);
  }

  private stepBackward(step: number): void {
    const { leaving, store } = this;
    const { firstSource } = this.walk;
    const skip = this.walk.skip[step];
    const skipped = leaving[skip] as StateList;
    const onward = leaving[step + 1] as StateList;
    this.aim(step, false);
    this.choose(step);
    leaving[step] = merge(skipped, onward, move, store);
    if (firstSource[step + 1] === step) store.release(onward);
    if (skip > step + 1 && firstSource[skip] === step) store.release(skipped);
  }

  /** Sets the move to skip the node with the first list, and to take it with the second. */
  private choose(step: number): void {
    move.cost = this.walk.cost[step];
    move.value = this.walk.value[step];
    move.firstDeparts = this.takes[step] ? step : NO_STEP;
    move.secondDeparts = this.takes[step] ? NO_STEP : step;
  }

  /** Sets the move to keep the states at `step` that could still lead to a better plan. */
  private aim(step: number, forward: boolean): void {
    move.room = this.room;
    for (let i = 0; i < 3; i++) {
      const { price, threshold, ahead, behind } = this.restBounds[i];
      move.prices[i] = price;
      move.needs[i] = threshold - (forward ? ahead : behind)[step];
    }
  }
}
