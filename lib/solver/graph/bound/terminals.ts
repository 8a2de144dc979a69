// Which terminals of the dual ascent still grow their sets, and which wait on another that they reach for free.
import { flags, ints } from '../../../arrays.ts';
import type { Links } from '../state/links.ts';
import { Turns } from './turns.ts';

export class Terminals {
  readonly active: Uint8Array;
  readonly turns: Turns;
  /** In the order in which they stopped. One that starts again comes again. */
  readonly stopped: number[] = [];
  private readonly links: Links;
  private readonly left: Float64Array;
  private readonly required: Uint8Array;
  /** The terminals that wait on each, as linked lists. */
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  private readonly spent: Int32Array;

  /** `left` is what is left of each prize, as the ascent goes on. */
  constructor(links: Links, left: Float64Array, required: Uint8Array) {
    const count = links.size + links.edges;
    this.links = links;
    this.left = left;
    this.required = required;
    this.active = flags(count);
    this.turns = new Turns(count);
    this.firstWaiting = ints(count).fill(-1);
    this.nextWaiting = ints(count);
    this.spent = ints(count);
  }

  /** Gives `t` a turn, unless it has no prize left and is not required. Returns whether it did. */
  activate(t: number): boolean {
    if (!(this.left[t] > 0 || this.required[t] === 1)) return false;
    const { size, first, ends } = this.links;
    const degree = (v: number): number => first[v + 1] - first[v];
    this.active[t] = 1;
    this.turns.push(t, t < size ? degree(t) : degree(ends[2 * (t - size)]) + degree(ends[2 * (t - size) + 1]) - 2);
    return true;
  }

  stop(t: number): void {
    this.active[t] = 0;
    this.stopped.push(t);
  }

  wait(t: number, other: number): void {
    this.stop(t);
    this.nextWaiting[t] = this.firstWaiting[other];
    this.firstWaiting[other] = t;
  }

  /** `t` has no prize left, so those that waited on it must go on by themselves. */
  retire(t: number): void {
    const { firstWaiting, nextWaiting, spent } = this;
    let count = 0;
    this.stop(t);
    spent[count++] = t;
    while (count > 0) {
      const s = spent[--count];
      for (let w = firstWaiting[s]; w >= 0; w = nextWaiting[w]) if (!this.activate(w)) spent[count++] = w;
      firstWaiting[s] = -1;
    }
  }
}
