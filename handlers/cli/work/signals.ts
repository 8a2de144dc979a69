// What the threads of the command tell each other while they are busy, through shared memory.

const [STOP, SEARCHING, TAKEN, DONE, TOTAL, LIMIT_SECONDS] = [0, 1, 2, 3, 4, 5];

export class Signals {
  readonly shared: SharedArrayBuffer;
  private readonly cells: Int32Array;

  constructor(shared: SharedArrayBuffer = new SharedArrayBuffer(6 * Int32Array.BYTES_PER_ELEMENT)) {
    this.shared = shared;
    this.cells = new Int32Array(shared);
  }

  readonly isStopped = (): boolean => Atomics.load(this.cells, STOP) === 1;

  stop(): void {
    Atomics.store(this.cells, STOP, 1);
  }

  /** From now on, stopping gives an answer. */
  beginSearch({ scenarios = 0, timeLimitMs = 0 }): void {
    Atomics.store(this.cells, TOTAL, scenarios);
    Atomics.store(this.cells, LIMIT_SECONDS, Math.min(2 ** 30, Math.ceil(timeLimitMs / 1000)));
    Atomics.store(this.cells, SEARCHING, 1);
  }

  /** A turn that no thread has had, which may be past the last. */
  take(): number {
    return Atomics.add(this.cells, TAKEN, 1);
  }

  finishOne(): void {
    Atomics.add(this.cells, DONE, 1);
  }

  get progress(): { isSearching: boolean; done: number; total: number; limitSeconds: number } {
    const [searching, done, total, limitSeconds] = [SEARCHING, DONE, TOTAL, LIMIT_SECONDS].map((cell) =>
      Atomics.load(this.cells, cell),
    );
    return { isSearching: searching === 1, done, total, limitSeconds };
  }
}
