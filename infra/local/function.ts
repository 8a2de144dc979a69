import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Invocation, Outcome } from './runtime.ts';

export interface FunctionOptions {
  /** The path of a built handler. */
  bundle: string;
  /** All of the environment: the function sees nothing of the user's own. */
  environment: Record<string, string>;
  timeoutMs: number;
  /** As on Lambda, the handler is told this, and Node gets the flags for it. Buffers are not capped. */
  memoryMb?: number;
  /** The most processes at once. Further invocations wait their turn. */
  concurrency: number;
  /** Passes the handler's logs and metrics on to standard output. */
  verbose?: boolean;
}

/** The flags that Lambda gives Node: a tenth of the memory for the young generation, and the rest for the old. */
export function lambdaFlags(memoryMb: number): string[] {
  const young = Math.floor(memoryMb / 10);
  return ['--expose-gc', `--max-semi-space-size=${Math.floor(young / 2)}`, `--max-old-space-size=${memoryMb - young}`];
}

/** Runs a handler as Lambda does: one invocation to a process, kept warm, and killed at the time-out. */
export class LocalFunction {
  readonly #options: FunctionOptions;
  readonly #processes = new Set<ChildProcess>();
  readonly #warm = new Set<ChildProcess>();
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #stopped = false;

  constructor(options: FunctionOptions) {
    this.#options = options;
  }

  async invoke<Result>(event: unknown): Promise<Result> {
    while (this.#running >= this.#options.concurrency) await new Promise<void>((wake) => this.#waiting.push(wake));
    this.#running++;
    try {
      const outcome = await this.#run(event);
      if ('error' in outcome) throw new Error(`the function failed: ${outcome.error}`);
      return outcome.result as Result;
    } finally {
      this.#running--;
      this.#waiting.shift()?.();
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#processes].map((child) => child.kill('SIGKILL') && once(child, 'exit')));
  }

  #run(event: unknown): Promise<Outcome> {
    if (this.#stopped) return Promise.resolve({ error: 'it has been stopped' });
    const { timeoutMs } = this.#options;
    const [child = this.#start()] = this.#warm;
    this.#warm.delete(child);

    return new Promise((resolve) => {
      const onExit = () => finish({ error: 'its process ended' });
      const onMessage = (outcome: Outcome) => {
        this.#warm.add(child);
        finish(outcome);
      };
      const timer = setTimeout(() => {
        child.kill('SIGKILL');
        finish({ error: `it timed out after ${timeoutMs} ms` });
      }, timeoutMs);
      function finish(outcome: Outcome): void {
        clearTimeout(timer);
        child.off('exit', onExit).off('message', onMessage);
        resolve(outcome);
      }
      child.on('exit', onExit).on('message', onMessage);
      child.send({ event, deadline: Date.now() + timeoutMs } satisfies Invocation, (error) => error && onExit());
    });
  }

  #start(): ChildProcess {
    const { bundle, environment, memoryMb, verbose } = this.#options;
    const child = fork(new URL('./runtime.ts', import.meta.url), [bundle], {
      env: { ...environment, AWS_LAMBDA_FUNCTION_MEMORY_SIZE: memoryMb?.toString() },
      execArgv: memoryMb ? lambdaFlags(memoryMb) : [],
      stdio: ['ignore', verbose ? 'inherit' : 'ignore', 'inherit', 'ipc'],
    });
    this.#processes.add(child);
    return child.once('exit', () => {
      this.#processes.delete(child);
      this.#warm.delete(child);
    });
  }
}
