// A thread that does the job which it is sent.
import { parentPort } from 'node:worker_threads';
import { faultOf, InputError } from '../../../lib/errors.ts';
import type { Job, Reply } from '../threads.ts';
import { perform } from './perform.ts';

export function main(): void {
  parentPort?.once('message', async (job: Job) => {
    let reply: Reply;
    try {
      reply = { answer: await answer(job) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reply = { fault: faultOf(error) };
    }
    parentPort?.postMessage(reply);
  });
}

async function answer(job: Job): Promise<unknown> {
  return job.kind === 'task' ? perform(job) : (await import('./compare.ts')).solveShare(job.study, job.shared);
}
