// Carries out tasks, and decides what each kind of trouble means for the run.
import { nameOf } from '../../telemetry.ts';
import { httpStatusOf } from '../aws/s3-client.ts';
import { describe, Failure, isFinal, readStatus } from '../stored/status.ts';
import { encodeTask, type Run, type StartTask, startOf, type Task } from '../stored/tasks.ts';
import { removeWorkingFiles } from '../stored/working-files.ts';
import { type Invocation, outOfTime } from './invocation.ts';
import { join } from './join.ts';
import { rescueSlice, retrySlice } from './narrow.ts';
import { abandon, checkLive, claim, disown, NotLive, update } from './ownership.ts';
import { finish } from './publish.ts';
import { solveSlice } from './slice.ts';
import { start } from './start.ts';

type Park = (body: string) => Promise<void>;

/** Throws only for a passing fault, after which the task must be delivered again. */
export async function perform(invocation: Invocation, first: Task, isRetry = false): Promise<void> {
  const { backlog } = invocation;
  if (invocation.msLeft() <= 0) throw outOfTime();
  backlog.length = 0;
  for (let task: Task | undefined = first; task; task = backlog.shift()) {
    const { type, source } = task;
    invocation.telemetry.info('task', { type, ...source, run: 'run' in task ? task.run : undefined });
    await step(invocation, task, isRetry);
  }
}

/**
 * For a task that the queue gave up on. Unless one line is to blame, it fails the run, once `park` has kept a message
 * that would start it again.
 */
export async function giveUp(invocation: Invocation, task: Task, park: Park): Promise<void> {
  const { store } = invocation;
  try {
    await store.head(task.source);
  } catch (error) {
    // Access is denied, or the object is encrypted with a key of the uploader's own.
    if (httpStatusOf(error) !== 403 && httpStatusOf(error) !== 400) throw error;
    await park(encodeTask(startOf(task)));
    const message = `S3 refused to give the input, with status ${httpStatusOf(error)}`;
    return abandon(store, task, await readStatus(store, task), message);
  }
  const run = task.type === 'start' ? (await claimWork(invocation, task))?.run : task;
  if (!run) return;
  await attempt(invocation, run, async () => {
    const live = await checkLive(store, run);
    if (task.type === 'slice' && (await rescueSlice(invocation, task, live))) return;
    await park(encodeTask(startOf(run)));
    const { lastFault } = live.seen.status;
    const what =
      task.type === 'slice'
        ? `the slice at ${task.isStudy ? 'scenarios' : 'bytes'} ${task.from}-${task.to}`
        : `the ${task.type}`;
    const why = lastFault
      ? `the last fault was ${lastFault}`
      : 'the worker died, could not write to the bucket, or was not invoked';
    throw new Failure('exhausted', `${what} failed at every try: ${why}`);
  });
}

async function step(invocation: Invocation, task: Task, isRetry: boolean): Promise<void> {
  const inTime = (run: Run, work: () => Promise<void>): Promise<void> =>
    attempt(invocation, run, async () => {
      invocation.checkTime();
      await work();
    });
  if (task.type === 'slice') return inTime(task, () => (isRetry ? retrySlice : solveSlice)(invocation, task));
  if (task.type === 'join') return inTime(task, () => join(invocation, task));
  const claimed = await claimWork(invocation, task);
  if (claimed) await inTime(claimed.run, () => start(invocation, claimed, task.rounds));
}

/** A run whose slices are all in the queue needs no second start. Without a queue, they died with their invocation. */
async function claimWork({ store, queueUrl }: Invocation, task: StartTask): ReturnType<typeof claim> {
  if (task.resume && (await readStatus(store, task))?.status.state !== 'running') return undefined;
  const claimed = await claim(store, task);
  return queueUrl && claimed?.status.progress ? undefined : claimed;
}

async function attempt(invocation: Invocation, run: Run, work: () => Promise<void>): Promise<void> {
  try {
    await work().catch((error) => settle(invocation, run, error));
  } catch (error) {
    if (!(error instanceof NotLive)) throw error;
    await standDown(invocation, run);
  }
}

/** Whatever went wrong, both ways out throw `NotLive` if the run is over, for then that was the cause. */
async function settle({ store, telemetry }: Invocation, run: Run, thrown: unknown): Promise<void> {
  if (thrown instanceof NotLive) throw thrown;
  const archived = nameOf(thrown) === 'InvalidObjectState';
  const error = archived ? new Failure('unreadable', 'the input is archived: restore it first') : thrown;
  if (!isFinal(error)) {
    await update(store, run, () => ({ lastFault: nameOf(error) })).catch((other) => {
      if (other instanceof NotLive) throw other;
    });
    throw error;
  }
  await finish(store, run, { error: describe(error) });
  const fields = { ...run.source, run: run.run, code: error.code };
  if (error.code === 'exhausted') telemetry.fault('failed', error, fields);
  // A bug was logged where it was caught. All else, such as a missing or archived file, is the uploader's to mend.
  else telemetry.info('failed', fields, { Instances: 1, InputErrors: error.code === 'internal' ? 0 : 1 });
  await removeWorkingFiles(store, run);
}

/** Clears up after a run that is over, and sees to it that the source as it is now gets its own. */
async function standDown(invocation: Invocation, run: Run): Promise<void> {
  const { store, backlog } = invocation;
  backlog.length = 0;
  const seen = await disown(store, run);
  await removeWorkingFiles(store, run);
  // A run that failed waits to be sent again, and another that is running needs no help. A start checks all else.
  const inHand = seen?.status.state === (seen?.run === run.run ? 'failed' : 'running');
  if (!inHand) await invocation.handOn([startOf(run)]);
}
