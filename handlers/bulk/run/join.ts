// The last step of a run that has slices: join the pieces into the result, and number its error lines.
import type { Location } from '../aws/s3-client.ts';
import { MAX_PARTS, MIN_PART_BYTES, type Store } from '../aws/store.ts';
import {
  chainOf,
  listPieces,
  type Piece,
  type PlacedPiece,
  partFile,
  readPieces,
  totalOf,
} from '../stored/result-pieces.ts';
import type { JoinTask } from '../stored/tasks.ts';
import { readText, removeWorkingFiles, wholeTextFile } from '../stored/working-files.ts';
import { surveyLines } from '../streams/lines.ts';
import { withBlock } from '../streams/memory.ts';
import type { Invocation } from './invocation.ts';
import { checkLive } from './ownership.ts';
import { finish, publish } from './publish.ts';

export async function join(invocation: Invocation, task: JoinTask): Promise<void> {
  const { store } = invocation;
  await checkLive(store, task);
  const chain = chainOf(await listPieces(store, task), task.size);
  if (!chain) throw Object.assign(new Error('working files are missing'), { name: 'MissingPieces' });
  const { counts } = totalOf(chain);

  const published = await withBlock(async (block) => {
    const groups = groupsOf(await place(store, task, chain, block));
    const chunks = () => invocation.inTime(readPieces(store, groups[0], block));
    if (groups.length === 1) return publish(store, task, 'jsonl', { chunks, counts });
    const objects = await storeParts(invocation, task, groups, block);
    return objects && publish(store, task, 'jsonl', { objects, counts });
  });
  if (!published) return invocation.handOn([task]);
  await finish(store, task, published);
  await removeWorkingFiles(store, task);
}

/** A slice cannot know how many lines come before it, so it numbers its own from 1. */
async function place(store: Store, task: JoinTask, chain: Piece[], block: Buffer): Promise<PlacedPiece[]> {
  const isNumbered = ({ counts, lines }: Piece): boolean => counts.error > 0 && lines !== undefined;
  const last = chain.findLastIndex(isNumbered);
  const placed: PlacedPiece[] = [];
  let before = 0;
  for (const [index, piece] of chain.entries()) {
    placed.push({ ...piece, shift: isNumbered(piece) ? before : 0 });
    if (index < last) before += piece.lines ?? (await countLines(store, task, piece, block));
  }
  return placed;
}

/** The pieces of version 1 do not say how many lines they stand for. */
async function countLines(store: Store, task: JoinTask, { from, to }: Piece, block: Buffer): Promise<number> {
  const text = { ...task, from, to, unpacked: Boolean(await store.head(wholeTextFile(task))) };
  return (await surveyLines(readText(store, text, block), text)).lines;
}

/** Runs of pieces, each but the last large enough to be a part of a multipart upload. */
function groupsOf(pieces: PlacedPiece[]): PlacedPiece[][] {
  const least = Math.max(MIN_PART_BYTES, pieces.reduce((sum, { size }) => sum + size, 0) / (MAX_PARTS - 1));
  const groups: PlacedPiece[][] = [[]];
  let bytes = 0;
  for (const piece of pieces) {
    if (piece.size === 0) continue;
    if (bytes >= least) {
      groups.push([]);
      bytes = 0;
    }
    groups[groups.length - 1].push(piece);
    bytes += piece.size;
  }
  return groups;
}

/**
 * An object for each group, for S3 to concatenate. Most pieces serve as they are, and are never downloaded. Gives
 * nothing if time runs short: the next invocation finds what this one has stored.
 */
async function storeParts(
  invocation: Invocation,
  task: JoinTask,
  groups: PlacedPiece[][],
  block: Buffer,
): Promise<Location[] | undefined> {
  const { store } = invocation;
  const stored = new Set((await store.list(partFile(task))).map(({ key }) => key));
  const parts = groups.map((group) => (group.length === 1 && group[0].shift === 0 ? group[0] : partFile(task, group)));
  for (const [index, part] of parts.entries()) {
    if (part === groups[index][0] || stored.has(part.key)) continue;
    await store.write(part, invocation.inTime(readPieces(store, groups[index], block)));
    if (invocation.isLate()) return undefined;
  }
  return parts;
}
