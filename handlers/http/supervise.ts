// Answers a request on a second thread, and stops that thread before the function runs out of memory or time.
// The limits on bytes, nodes and answers refuse most such input before any work. This catches what they cannot foresee,
// such as a few thousand lines that cross in millions of places.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../lib/errors.ts';
import type { HttpRequest } from './request/event.ts';
import { findRoute, type Outcome, respond } from './router.ts';

/** Shares of the function's memory: where the work is stopped, and where its thread is too full to be used again. */
const [STOP_AT, RETIRE_AT] = [0.8, 0.4];
/** The share that any request may add, as far as the share that the process may hold in all. */
const [LEAST_ROOM, MOST] = [0.1, 0.97];
/** Of the time that is kept back after the search, this much may go into writing the answer. */
const GRACE_MS = 1500;
const WATCH_MS = 10;
/** In a smaller function, a second thread would itself take much of the memory. */
const LEAST_MEMORY_BYTES = 256 * 2 ** 20;

interface Task {
  request: HttpRequest;
  deadline: number;
}

type Report = { outcome: Outcome } | { refusal: Pick<InputError, 'code' | 'message' | 'fix'> } | { fault: unknown };

const THREAD = `import('node:worker_threads').then(({ parentPort, workerData }) =>
  parentPort.on('message', async (task) => parentPort.postMessage(await (await import(workerData)).work(task))))`;

let idle: Worker | undefined;

export async function supervise(request: HttpRequest, timeLeft: () => number, memoryBytes: number): Promise<Outcome> {
  // In a bundle of the user's own, this code has no file to itself for a thread to load.
  const isOwnFile = /\/supervise[^/]*$/.test(import.meta.url);
  if (!isOwnFile || memoryBytes < LEAST_MEMORY_BYTES) return respond(findRoute(request), request, timeLeft);

  const thread = idle ?? new Worker(THREAD, { eval: true, execArgv: [], workerData: import.meta.url });
  idle = undefined;
  let report: Report | undefined;
  try {
    report = await watch(thread, { request, deadline: Date.now() + timeLeft() }, memoryBytes);
  } finally {
    if (report && !idle && process.memoryUsage.rss() < RETIRE_AT * memoryBytes) {
      thread.unref();
      idle = thread;
    } else await thread.terminate();
  }
  if ('outcome' in report) return report.outcome;
  if ('fault' in report) throw report.fault;
  // The message names the place already.
  throw Object.assign(new InputError(report.refusal.code, ''), report.refusal);
}

async function watch(thread: Worker, task: Task, memoryBytes: number): Promise<Report> {
  const tooMuch = (what: string): InputError =>
    new InputError('too_large', `this input needs more than ${what}: send it through POST /jobs, or use the command`);
  const outOfMemory = tooMuch(`the function's ${memoryBytes / 2 ** 20} MB of memory`);
  // The process may keep what a stopped thread freed. That is used again, and must not count against this request.
  const held = process.memoryUsage.rss() / memoryBytes;
  const mostBytes = Math.max(STOP_AT, Math.min(MOST, held + LEAST_ROOM)) * memoryBytes;
  let timer: NodeJS.Timeout | undefined;
  const stopped = new Promise<never>((_, stop) => {
    timer = setInterval(() => {
      if (process.memoryUsage.rss() > mostBytes) stop(outOfMemory);
      if (Date.now() > task.deadline + GRACE_MS) stop(tooMuch('the time that one request may take'));
    }, WATCH_MS);
  });
  try {
    thread.postMessage(task);
    return (await Promise.race([once(thread, 'message'), stopped]))[0];
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory : error;
  } finally {
    clearInterval(timer);
  }
}

/** Runs on the second thread. A message keeps the bytes of the body, but not its class. */
export async function work({ request: sent, deadline }: Task): Promise<Report> {
  const request = { ...sent, body: Buffer.from(sent.body) };
  try {
    return { outcome: await respond(findRoute(request), request, () => Math.max(1, deadline - Date.now())) };
  } catch (error) {
    return error instanceof InputError ? { refusal: { ...error, message: error.message } } : { fault: error };
  }
}
