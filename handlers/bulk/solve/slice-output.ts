import { LineWriter } from '../streams/chunks.ts';
import type { Surroundings } from './solver.ts';

/** A slice stops taking work after this long, so that a slow file spreads over more workers. */
const SLICE_MS = 60_000;
/** Or once it holds this much output, since a line can be many times the size of its input. */
const SLICE_OUTPUT_BYTES = 32 * 2 ** 20;

/** The result lines of one slice. */
export class SliceOutput extends LineWriter {
  readonly #surroundings: Surroundings;
  readonly #stopAt: number;

  constructor(surroundings: Surroundings, into?: Buffer) {
    super(into);
    const msLeft = surroundings.msLeft();
    this.#surroundings = surroundings;
    this.#stopAt = surroundings.queueUrl ? Math.max(msLeft - SLICE_MS, msLeft * 0.75) : 0;
  }

  /** Whether the rest is to be left to other slices. Never before the first line. */
  isFull(): boolean {
    return this.size > 0 && (this.size > SLICE_OUTPUT_BYTES || this.#surroundings.msLeft() < this.#stopAt);
  }
}
