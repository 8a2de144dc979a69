import { InputError } from '../../../lib/errors.ts';
import type { Allowance } from '../../../lib/limits.ts';
import type { Problem } from '../../../lib/network/problem.ts';
import { allowanceFor } from '../../allowance.ts';

/** With less than this for each scenario, a study is refused. */
const LEAST_SHARE_MS = 5;
/** So it is if a share of less than this ends a search, since such plans would not be worth comparing. */
const FAIR_SHARE_MS = 100;
/** Until reading has taken this long in all, its pace is mostly that of loading code. */
const TELLING_MS = 500;

/** Gives each scenario an even share of the time that is left. What one does not use goes to those after it. */
export class SharedTime {
  readonly #count: number;
  readonly #timeLeft: () => number;
  #index = 0;
  #begun = 0;
  #readingMs = 0;
  /** When the search in hand runs out of a share that is too short to be fair. */
  #unfairEnd = Infinity;

  constructor(count: number, timeLeft: () => number) {
    this.#count = count;
    this.#timeLeft = timeLeft;
    this.begin(0);
  }

  begin(index: number): void {
    [this.#index, this.#begun, this.#unfairEnd] = [index, Date.now(), Infinity];
    if (this.#count > 1 && this.#shareMs(index) < LEAST_SHARE_MS) throw this.#tooMany();
  }

  /** Called once the scenario has been read. */
  allow(problem: Problem): Allowance {
    this.#readingMs += Date.now() - this.#begun;
    const share = Math.max(1, this.#shareMs(this.#index + 1));
    const allowance = allowanceFor(problem, share);
    // A search ends a little ahead of its limit.
    if (this.#count > 1 && share < FAIR_SHARE_MS && allowance.timeLimitMs === share)
      this.#unfairEnd = Date.now() + share / 2;
    return allowance;
  }

  checkShareWasFair(): void {
    if (Date.now() > this.#unfairEnd) throw this.#tooMany();
  }

  /** Keeps back the time to read the scenarios that are not among the `read`. */
  #shareMs(read: number): number {
    const readingLeft = this.#readingMs > TELLING_MS ? (this.#readingMs / read) * (this.#count - read) : 0;
    return (this.#timeLeft() - readingLeft) / (this.#count - this.#index);
  }

  #tooMany(): InputError {
    const advice = 'send the study through POST /jobs or the bucket, where workers share them, or use the command';
    return new InputError('too_large', `${this.#count} scenarios need more time than one request has: ${advice}`);
  }
}
