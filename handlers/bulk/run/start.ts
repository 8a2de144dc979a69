// The first step of a run: tell one instance from many, then solve the file or cut it into slices.
import { InputError, quote } from '../../../lib/errors.ts';
import { maxInputBytes } from '../../allowance.ts';
import type { Store } from '../aws/store.ts';
import { setting } from '../settings.ts';
import { type Answered, answerInstance } from '../solve/instance.ts';
import { answerLines } from '../solve/lines.ts';
import { prefixes, resultFile } from '../stored/keys.ts';
import { type Asked, type Request, requestForLines, requestOf, withOptions } from '../stored/request.ts';
import { savePiece } from '../stored/result-pieces.ts';
import { Failure } from '../stored/status.ts';
import { type Run, type SliceTask, type StoredText, startOf } from '../stored/tasks.ts';
import { segmentFile } from '../stored/working-files.ts';
import { blocksOf } from '../streams/chunks.ts';
import { cut } from '../streams/lines.ts';
import { BLOCK_BYTES, freeDroppedBuffers, withBlock } from '../streams/memory.ts';
import { inflated, jsonLinesIn, type Text } from '../streams/text.ts';
import type { Invocation } from './invocation.ts';
import { type Claim, checkLive, update } from './ownership.ts';
import { type Content, finish, publish } from './publish.ts';
import { handOnRest } from './slice.ts';

export const SLICE_BYTES = 24 * 2 ** 20;
const MAX_FILE_BYTES = 20 * 2 ** 30;
/** Lambda stops a chain of about 16 invocations, and the slices and the join need the others. */
export const UNPACKING_ROUNDS = 4;

export async function start(invocation: Invocation, claim: Claim, rounds = 0): Promise<void> {
  const { store } = invocation;
  const { run, object, asked } = claim;
  checkSize(object.size);
  const request = requestOf(asked);
  const file = await inflated(store.read({ ...run.source, etag: run.etag }, 0, object.size));
  const text = await jsonLinesIn(file, run.source.key, maxInputBytes(), request.options.encoding);
  if (text) return startLines(invocation, claim, text, rounds);

  const whole = withOptions(request, { nodes: await readNodes(store, asked) });
  const answered = await answerInstance(invocation, await file.chunks.peek(maxInputBytes()), whole);
  await publishInstance(store, run, answered, request.format);
}

async function publishInstance(
  store: Store,
  run: Run,
  { answer, counts, write }: Answered,
  format: Request['format'],
): Promise<void> {
  const content = (text: string): Content => ({ chunks: () => [Buffer.from(text)], counts });
  const json = await publish(store, run, 'json', content(`${JSON.stringify(answer)}\n`));
  if (!format) return finish(store, run, json);
  // The plan that an earlier delivery left is the one that stays, so that is the one to draw.
  const earlier = json.isEarlier && (await store.get(resultFile(run, 'json')));
  const text = await write(format, earlier ? JSON.parse(`${earlier.body}`) : answer);
  await finish(store, run, { ...json, formatted: (await publish(store, run, format, content(text))).result });
}

async function readNodes(store: Store, { nodes, isJob }: Asked): Promise<Buffer | undefined> {
  if (!nodes) return undefined;
  const found = `option "nodes": found ${quote(nodes.key)}`;
  if (!isJob && !nodes.key.startsWith(prefixes.tables))
    throw new InputError('invalid', `${found}, expected a key that starts with ${prefixes.tables}`);
  if ((nodes.object?.size ?? 0) > maxInputBytes())
    throw new InputError('too_large', `${found}, which is over the limit of ${maxInputBytes() / 2 ** 20} MB`);
  const file = nodes.object && (await store.get(nodes));
  if (!file) throw new Failure('unreadable', `${found}, which is not in the bucket: upload that file first`);
  return file.body;
}

async function startLines(invocation: Invocation, claim: Claim, text: Text, rounds: number): Promise<void> {
  const { run, object, asked, isNew } = claim;
  const { store } = invocation;
  const request = requestForLines(asked, text.marked);
  // A file of one slice is solved here and now, and needs no working files if that goes fast enough. But if an earlier
  // start did not get through, a line may have killed it, and only slices can find that line.
  const sliceBytes = Number(setting('sliceBytes') ?? SLICE_BYTES);
  const head = text.verbatim && object.size > sliceBytes ? undefined : await text.chunks.peek(sliceBytes);
  const now = head && head.length <= sliceBytes && (isNew || head.length === 0);
  const first = now ? await answerLines(invocation, [head], { from: 0, to: head.length }, request) : undefined;
  if (first && first.to === head?.length) {
    await finish(store, run, await publish(store, run, 'jsonl', { chunks: () => first.chunks, counts: first.counts }));
    return;
  }

  const stored = text.verbatim
    ? { size: object.size, unpacked: false }
    : await unpack(invocation, run, text, Math.min(sliceBytes, BLOCK_BYTES));
  if (!stored) return unpackFurther(invocation, run, rounds + 1);
  const { size } = stored;
  const whole: SliceTask = { type: 'slice', ...run, ...stored, marked: text.marked, from: 0, to: size };
  if (first) {
    await savePiece(store, run, first);
    await handOnRest(invocation, whole, first.to);
  } else await invocation.handOn(cut(whole, Math.ceil(size / sliceBytes)).map((span) => ({ ...whole, ...span })));
  // Only now, since `progress` tells a repeated event that every slice is on its way.
  await update(store, run, ({ progress }) =>
    progress ? undefined : { progress: { done: first?.to ?? 0, total: size } },
  );
}

/**
 * Stores text that had to be inflated or converted, for the slices to read by range. Gives nothing if time runs short.
 * The next start then inflates its way past the stored segments, which is several times faster than storing them.
 */
function unpack(invocation: Invocation, run: Run, text: Text, segmentBytes: number): Promise<StoredText | undefined> {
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

async function unpackFurther(invocation: Invocation, run: Run, rounds: number): Promise<void> {
  if (rounds >= UNPACKING_ROUNDS) {
    const advice = 'upload it as plain UTF-8 JSON Lines, or split it';
    throw new Failure('out_of_time', `the file was not unpacked after ${rounds} runs of the function: ${advice}`);
  }
  await checkLive(invocation.store, run);
  await invocation.handOn([{ ...startOf(run), rounds }]);
}

function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new InputError('too_large', `the file holds more than ${MAX_FILE_BYTES / 2 ** 30} GB of text: split it`);
}
