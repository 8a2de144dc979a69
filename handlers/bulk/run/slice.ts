// The second step of a run over JSON Lines: solve the lines of one slice, and save them as a piece.
import { Conflict } from '../aws/s3-client.ts';
import type { ObjectInfo } from '../aws/store.ts';
import { answerLines } from '../solve/lines.ts';
import { askedOf, requestForLines } from '../stored/request.ts';
import { chainOf, listPieces, savePiece, totalOf } from '../stored/result-pieces.ts';
import { runOf, type SliceTask } from '../stored/tasks.ts';
import { readText } from '../stored/working-files.ts';
import { cut } from '../streams/lines.ts';
import { holdYoungHeap, withBlock } from '../streams/memory.ts';
import type { Invocation } from './invocation.ts';
import { checkLive, update } from './ownership.ts';

/**
 * What a slice leaves undone is cut into this many. Lambda stops a chain of about 16 invocations, and a slice of
 * under 20^6 bytes can be cut so only six times.
 */
export const HAND_OVER_PARTS = 20;

/** Stands around the solving of a slice. It gives where the saved piece ends, or the slice's start if there is none. */
export type Guard = (solve: () => Promise<number>) => Promise<number>;

export async function solveSlice(invocation: Invocation, task: SliceTask, guard?: Guard): Promise<void> {
  const { store } = invocation;
  const { object } = await checkLive(store, task);
  // An earlier delivery may have saved its piece and died before it handed on the rest.
  const saved = (await listPieces(store, task, task.from)).find(({ to }) => to <= task.to);
  const solve = () => solveAndSave(invocation, task, object);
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

async function solveAndSave(invocation: Invocation, task: SliceTask, object: ObjectInfo): Promise<number> {
  const { store } = invocation;
  holdYoungHeap();
  const request = requestForLines(await askedOf(store, task.source, object), task.marked);
  return withBlock(async (output) => {
    const answers = await withBlock((input) =>
      answerLines(invocation, readText(store, task, input), task, request, output),
    );
    await savePiece(store, task, answers);
    return answers.to;
  });
}
