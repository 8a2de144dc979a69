// Hands jobs to another thread, which runs `work/main.ts`.
import { Worker } from 'node:worker_threads';
import { type Fault, InputError } from '../../lib/errors.ts';
import type { SavedStudy } from '../../lib/options/study.ts';
import type { Warning } from '../../lib/warnings.ts';
import type { Output } from '../../lib/write/formats.ts';
import type { Task } from './arguments.ts';

export interface TaskJob {
  kind: 'task';
  task: Task;
  study: SavedStudy;
  /** From opening the study. */
  warnings: Warning[];
  program: string;
  shared: SharedArrayBuffer;
}

export type Job = TaskJob | { kind: 'scenarios'; study: SavedStudy; shared: SharedArrayBuffer };

export interface Done {
  output: Output;
  /** For the terminal, where the output goes to a file. */
  summary?: string;
  /** The warnings that are not in what the user is shown. */
  notes: string[];
  /** Of an inspection, which is an answer all the same. */
  fault?: Fault;
}

export type Reply = { answer: unknown } | { fault: Fault };

/** Smaller files may lie in a buffer that Node shares. */
const LEAST_MOVED_BYTES = 2 ** 20;

/** Does one job. */
export class Thread {
  private readonly worker: Worker;
  private readonly failure: Promise<never>;

  constructor(program: URL) {
    this.worker = new Worker(program);
    this.failure = new Promise((_, reject) => this.worker.once('error', (error) => reject(explained(error))));
    this.failure.catch(() => {});
  }

  /** With `givesFiles`, the study's large files are moved and not copied, and are of no more use here. */
  async ask<Answer>(job: Job, givesFiles = false): Promise<Answer> {
    const files = givesFiles ? [job.study.input, ...job.study.fileNames.keys()] : [];
    const moved = files.flatMap((file) =>
      typeof file !== 'string' && file.length >= LEAST_MOVED_BYTES && file.length === file.buffer.byteLength
        ? [file.buffer as ArrayBuffer]
        : [],
    );
    const replied = new Promise<Reply>((resolve) => this.worker.once('message', resolve));
    this.worker.postMessage(job, [...new Set(moved)]);
    const reply = await Promise.race([replied, this.failure]);
    if ('answer' in reply) return reply.answer as Answer;
    const { code, message, fix } = reply.fault;
    throw new InputError(code, message, {}, fix);
  }

  end(): void {
    void this.worker.terminate();
  }
}

function explained(error: unknown): unknown {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
  return new InputError(
    'too_large',
    'ran out of memory; give Node more, as with NODE_OPTIONS=--max-old-space-size=8000',
  );
}
