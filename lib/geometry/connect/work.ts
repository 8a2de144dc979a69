// Bounds the work of joining a map, so that no input or option can stall it.
import { InputError } from '../../errors.ts';

/** A step is about the work of looking at one segment. This many take a second or two. */
const FREE_STEPS = 20_000_000;
/** A search of a real map takes far fewer, so the allowance grows with the map. */
const STEPS_PER_SEARCH = 200;

export class Work {
  private left = FREE_STEPS;

  /** Begins a new task, with a full allowance. */
  restart(): void {
    this.left = FREE_STEPS;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    const advice = 'lower the option "snap", "reach" or "links", or remove lines that lie on each other';
    throw new InputError('too_large', `too many lines lie within reach of one spot; ${advice}`);
  }

  spendOnSearch(steps: number): void {
    this.spend(steps - STEPS_PER_SEARCH);
  }
}
