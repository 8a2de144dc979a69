// Stores text that had to be inflated or converted, for the slices to read by range.
import { InputError } from '../../../lib/errors.ts';
import { Failure } from '../stored/status.ts';
import { type Run, type StoredText, startOf } from '../stored/tasks.ts';
import { segmentFile } from '../stored/working-files.ts';
import { blocksOf } from '../streams/chunks.ts';
import { freeDroppedBuffers, withBlock } from '../streams/memory.ts';
import type { Text } from '../streams/text.ts';
import type { Invocation } from './invocation.ts';
import { checkLive } from './ownership.ts';

const MAX_FILE_BYTES = 20 * 2 ** 30;
/** Lambda stops a chain of about 16 invocations, and the slices and the join need the others. */
export const UNPACKING_ROUNDS = 4;

/**
 * Gives nothing if time runs short. The next start then inflates its way past the stored segments, which is several
 * times faster than storing them.
 */
export function unpack(
  invocation: Invocation,
  run: Run,
  text: Text,
  segmentBytes: number,
): Promise<StoredText | undefined> {
  const { store } = invocation;
  return withBlock(async (block) => {
    const stored = new Set((await store.list(segmentFile(run))).map(({ key }) => key));
    let size = 0;
    for await (const segment of blocksOf(invocation.inTime(text.chunks), block.subarray(0, segmentBytes))) {
      const file = segmentFile(run, size);
      size += segment.length;
      checkSize(size);
      freeDroppedBuffers();
      if (stored.has(file.key)) continue;
      await store.put(file, segment);
      if (invocation.isLate()) return undefined;
    }
    return { size, unpacked: true, segmentBytes };
  });
}

export async function unpackFurther(invocation: Invocation, run: Run, rounds: number): Promise<void> {
  if (rounds >= UNPACKING_ROUNDS) {
    const advice = 'upload it as plain UTF-8 JSON Lines, or split it';
    throw new Failure('out_of_time', `the file was not unpacked after ${rounds} runs of the function: ${advice}`);
  }
  await checkLive(invocation.store, run);
  await invocation.handOn([{ ...startOf(run), rounds }]);
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new InputError('too_large', `the file holds more than ${MAX_FILE_BYTES / 2 ** 30} GB of text: split it`);
}
