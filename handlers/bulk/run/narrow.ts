// Finds the line that kills a worker. A slice on which workers die is cut into parts, and so are they, until the line
// is alone. Once it has failed at every try there, it gets an error line, and the file goes on without it.
import type { Store } from '../aws/store.ts';
import { errorLine } from '../solve/lines.ts';
import { savePiece } from '../stored/result-pieces.ts';
import { Failure } from '../stored/status.ts';
import type { SliceTask } from '../stored/tasks.ts';
import { markFile, readText } from '../stored/working-files.ts';
import { surveyLines } from '../streams/lines.ts';
import { withBlock } from '../streams/memory.ts';
import type { Invocation } from './invocation.ts';
import { solveSlice } from './slice.ts';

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

/** For a slice that failed at every try. Gives false if a fault is to blame, and not its lines. */
export async function rescueSlice(invocation: Invocation, task: SliceTask, lastFault?: string): Promise<boolean> {
  const { store, telemetry } = invocation;
  const mark = markFile(task, task);
  const died = await store.head(mark);
  if (!died && lastFault) return false;
  // With no mark, no worker may have seen the slice. Writing one shows that the bucket works, before more is queued.
  if (!died) await store.put(mark, Buffer.alloc(0));
  await solveSlice(invocation, task, async () => {
    const { lines, filled } = await survey(store, task);
    if (!died || filled.length > 1) return cutUp(store, task);
    const error = new Failure('exhausted', 'the worker died on this line at every try: it may need more memory');
    const chunks = filled.map((line) => Buffer.from(`${JSON.stringify(errorLine(error, line))}\n`));
    const counts = { optimal: 0, feasible: 0, error: chunks.length };
    await savePiece(store, task, { from: task.from, to: task.to, lines, counts, chunks });
    telemetry.info('line given up', { ...task.source, run: task.run }, { Instances: chunks.length, Faults: 1 });
    return task.to;
  });
  return true;
}

/** Leaves the whole slice to be handed on. */
async function cutUp(store: Store, task: SliceTask): Promise<number> {
  if ((await store.list(markFile(task))).length <= MAX_MARKS) return task.from;
  throw new Failure('exhausted', `workers died on more than ${MAX_MARKS} slices: they may need more memory`);
}

function survey(store: Store, task: SliceTask): ReturnType<typeof surveyLines> {
  return withBlock((block) => surveyLines(readText(store, task, block), task));
}
