// Finds the line or scenario that kills a worker. A slice on which workers die is cut into parts, and so are they, until
// it is alone. Once it has failed at every try there, it gets an error line, and the file goes on without it.
import type { Store } from '../aws/store.ts';
import { errorLine } from '../solve/lines.ts';
import { failedScenario, nameOfScenario } from '../solve/scenarios.ts';
import { savePiece } from '../stored/result-pieces.ts';
import { Failure } from '../stored/status.ts';
import type { SliceTask } from '../stored/tasks.ts';
import { markFile, readText } from '../stored/working-files.ts';
import { surveyLines } from '../streams/lines.ts';
import { withBlock } from '../streams/memory.ts';
import type { Invocation } from './invocation.ts';
import type { Live } from './ownership.ts';
import { readStudy, solveSlice } from './slice.ts';

/** Each deadly line leaves about five marks. Past this many the cause is not a few lines, and cutting only adds cost. */
export const MAX_MARKS = 2000;

/** For a slice that has been delivered before. It is cut only after a death under a mark, and so never for a fault. */
export function retrySlice(invocation: Invocation, task: SliceTask): Promise<void> {
  const { store } = invocation;
  const mark = markFile(task, task);
  return solveSlice(invocation, task, async (solve) => {
    if ((await store.head(mark)) && (await survey(store, task)).filled.length > 1) return cutUp(store, task);
    await store.put(mark, Buffer.alloc(0));
    // If the mark cannot be removed, the slice's own outcome still counts for more.
    return solve().finally(() => store.remove(mark.bucket, [mark.key]).catch(() => {}));
  });
}

/** For a slice that failed at every try. Gives false if its lines are not to blame, and it has had its last chance. */
export async function rescueSlice(invocation: Invocation, task: SliceTask, { seen, object }: Live): Promise<boolean> {
  const { store, telemetry } = invocation;
  const mark = markFile(task, task);
  if (!(await store.head(mark))) {
    // No worker may have seen the slice. Throttling passes, but a chain that Lambda has stopped stays stopped.
    if (seen.status.lastFault || task.isRequeued) return false;
    // This shows that the bucket works, before more is queued.
    await store.put(mark, Buffer.alloc(0)).then(() => store.remove(mark.bucket, [mark.key]));
    await solveSlice(invocation, { ...task, isRequeued: true }, async () => task.from);
    return true;
  }
  await solveSlice(invocation, task, async () => {
    const { lines, filled } = await survey(store, task);
    if (filled.length > 1) return cutUp(store, task);
    const what = task.isStudy ? 'scenario' : 'line';
    const error = new Failure('exhausted', `the worker died on this ${what} at every try: it may need more memory`);
    const failed = task.isStudy
      ? [failedScenario(await nameOfScenario(await readStudy(store, task, object), task.from), error)]
      : filled.map((line) => errorLine(error, line));
    const chunks = failed.map((line) => Buffer.from(`${JSON.stringify(line)}\n`));
    const counts = { optimal: 0, feasible: 0, error: chunks.length };
    await savePiece(store, task, { from: task.from, to: task.to, lines, counts, chunks });
    telemetry.fault(`${what} given up`, error, { ...task.source, run: task.run });
    return task.to;
  });
  return true;
}

/** Leaves the whole slice to be handed on. */
async function cutUp(store: Store, task: SliceTask): Promise<number> {
  if ((await store.list(markFile(task))).length <= MAX_MARKS) return task.from;
  throw new Failure('exhausted', `workers died on more than ${MAX_MARKS} slices: they may need more memory`);
}

async function survey(store: Store, task: SliceTask): ReturnType<typeof surveyLines> {
  if (task.isStudy) return { lines: 0, filled: [1, 2].slice(0, task.to - task.from) };
  return withBlock((block) => surveyLines(readText(store, task, block), task));
}
