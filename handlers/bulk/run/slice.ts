// The second step of a run over JSON Lines or a study: solve the lines or scenarios of one slice, and save a piece.
import { maxInputBytes } from '../../allowance.ts';
import { Conflict } from '../aws/s3-client.ts';
import type { ObjectInfo, Store } from '../aws/store.ts';
import { answerLines } from '../solve/lines.ts';
import { answerScenarios } from '../solve/scenarios.ts';
import { readFiles } from '../stored/named-files.ts';
import { askedOf, requestForLines, requestOf, withOptions } from '../stored/request.ts';
import { chainOf, listPieces, savePiece, totalOf } from '../stored/result-pieces.ts';
import { type Run, runOf, type SliceTask } from '../stored/tasks.ts';
import { readText } from '../stored/working-files.ts';
import { cut } from '../streams/lines.ts';
import { holdYoungHeap, withBlock } from '../streams/memory.ts';
import { inflated } from '../streams/text.ts';
import type { Invocation } from './invocation.ts';
import { checkLive, type Live, update } from './ownership.ts';

/**
 * What a slice leaves undone is cut into this many. Lambda stops a chain of about 16 invocations, and a slice of
 * under 20^6 bytes can be cut so only six times.
 */
export const HAND_OVER_PARTS = 20;

/** Stands around the solving of a slice. It gives where the saved piece ends, or the slice's start if there is none. */
export type Guard = (solve: () => Promise<number>) => Promise<number>;

export async function solveSlice(invocation: Invocation, task: SliceTask, guard?: Guard): Promise<void> {
  const { store } = invocation;
  const live = await checkLive(store, task);
  // An earlier delivery may have saved its piece and died before it handed on the rest.
  const saved = (await listPieces(store, task, task.from)).find(({ to }) => to <= task.to);
  const solve = () => solveAndSave(invocation, task, live);
  await handOnRest(invocation, task, saved?.to ?? (await (guard ? guard(solve) : solve())));

  // Listings are strongly consistent, so whichever slice saves last sees them all.
  const pieces = await listPieces(store, task);
  if (chainOf(pieces, task.size)) return invocation.handOn([{ type: 'join', ...runOf(task), size: task.size }]);
  const { bytes: done, counts } = totalOf(pieces);
  await update(store, task, ({ progress }) =>
    progress && progress.done < done ? { counts, progress: { ...progress, done } } : undefined,
  ).catch((error) => {
    // Other slices are reporting the same progress.
    if (!(error instanceof Conflict)) throw error;
  });
}

export function handOnRest(invocation: Invocation, task: SliceTask, from: number): Promise<void> {
  const rest = from < task.to ? cut({ from, to: task.to }, HAND_OVER_PARTS) : [];
  return invocation.handOn(rest.map((span) => ({ ...task, ...span })));
}

async function solveAndSave(invocation: Invocation, task: SliceTask, { seen, object }: Live): Promise<number> {
  const { store } = invocation;
  const asked = await askedOf(store, task.source, object);
  const request = withOptions(
    task.isStudy ? requestOf(asked) : requestForLines(asked, task.marked),
    await readFiles(store, asked.files, seen.status.source),
  );
  if (!task.isStudy) holdYoungHeap();
  return withBlock(async (output) => {
    const answers = task.isStudy
      ? await answerScenarios(invocation, await readStudy(store, task, object), task, request, output)
      : await withBlock((input) => answerLines(invocation, readText(store, task, input), task, request, output));
    await savePiece(store, task, answers);
    return answers.to;
  });
}

export async function readStudy(store: Store, { source, etag }: Run, { size }: ObjectInfo): Promise<Buffer> {
  return (await inflated(store.read({ ...source, etag }, 0, size))).chunks.peek(maxInputBytes());
}
