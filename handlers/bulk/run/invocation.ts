import type { LambdaContext } from '../../context.ts';
import { type Telemetry, telemetryFor } from '../../telemetry.ts';
import { send } from '../aws/queue.ts';
import { Store } from '../aws/store.ts';
import { setting } from '../settings.ts';
import { Failure } from '../stored/status.ts';
import { encodeTask, type Task } from '../stored/tasks.ts';

const LONGEST_INVOCATION_MS = 900_000;

/** What one invocation works with: its time, the bucket, and somewhere to hand tasks on. */
export class Invocation {
  readonly store: Store;
  readonly telemetry: Telemetry;
  readonly queueUrl = setting('queueUrl');
  /** Without a queue, tasks wait here for this same invocation. */
  readonly backlog: Task[] = [];
  /** Until Lambda ends the invocation. */
  readonly remainingMs: () => number;
  readonly #wholeMs: number;

  constructor(context: LambdaContext) {
    const end = Date.now() + LONGEST_INVOCATION_MS;
    this.remainingMs = () => context.getRemainingTimeInMillis?.() ?? end - Date.now();
    this.#wholeMs = this.remainingMs();
    const timeoutMs = () => Math.max(1000, Math.min(20_000, this.remainingMs() / 4));
    this.store = new Store(timeoutMs, () => Math.max(timeoutMs(), this.msLeft()));
    this.telemetry = telemetryFor('bulk', context.awsRequestId);
  }

  /** The time for work, less what is kept back for saving it. */
  msLeft(): number {
    return this.remainingMs() - Math.min(15_000, this.#wholeMs / 5);
  }

  /** Whether a long step should stop at its next chance, and leave the rest to an invocation with all its time. */
  isLate(): boolean {
    return Boolean(this.queueUrl) && this.msLeft() < this.#wholeMs / 3;
  }

  /** With a queue, running out of time is a passing fault: the next delivery has a whole invocation. */
  checkTime(): void {
    if (this.msLeft() > 0) return;
    if (this.queueUrl) throw outOfTime();
    throw new Failure(
      'out_of_time',
      'the function ran out of time and has no queue to share the file through: give it one, or more time, or split the file',
    );
  }

  async handOn(tasks: readonly Task[]): Promise<void> {
    if (this.queueUrl) await send(this.queueUrl, tasks.map(encodeTask));
    else this.backlog.push(...tasks);
  }

  /** Passes a stream on while there is time. */
  async *inTime(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.checkTime();
      yield chunk;
    }
  }
}

export function outOfTime(): Error {
  return Object.assign(new Error('the invocation has no time left'), { name: 'OutOfTime' });
}
