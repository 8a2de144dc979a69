// The first step of a run: tell one instance from many, then solve the file or cut it into slices.
import { posix } from 'node:path';
import type { File } from '../../../lib/options/inputs.ts';
import { maxInputBytes } from '../../allowance.ts';
import type { Store } from '../aws/store.ts';
import { setting } from '../settings.ts';
import { answerInstance } from '../solve/instance.ts';
import { answerLines } from '../solve/lines.ts';
import { countScenarios } from '../solve/scenarios.ts';
import { readFiles } from '../stored/named-files.ts';
import { type Request, refuseFormat, requestForLines, requestOf, withOptions } from '../stored/request.ts';
import { savePiece } from '../stored/result-pieces.ts';
import type { Status } from '../stored/status.ts';
import type { Run, SliceTask } from '../stored/tasks.ts';
import { cut } from '../streams/lines.ts';
import { BLOCK_BYTES } from '../streams/memory.ts';
import { inflated, jsonLinesIn, type Text } from '../streams/text.ts';
import type { Invocation } from './invocation.ts';
import { type Claim, update } from './ownership.ts';
import { finish, publish, publishInstance } from './publish.ts';
import { handOnRest } from './slice.ts';
import { checkSize, unpack, unpackFurther } from './unpack.ts';

export const SLICE_BYTES = 24 * 2 ** 20;
/** Each slice of a study reads its map, so a study is first cut into no more than the stack's usual workers. */
const STUDY_SLICES = 50;
/** Nor is it cut finer than one slice for this many scenarios. */
const LEAST_SCENARIOS = 4;

export async function start(invocation: Invocation, claim: Claim, rounds = 0): Promise<void> {
  const { store } = invocation;
  const { run, object, asked, status } = claim;
  checkSize(object.size);
  const request = requestOf(asked);
  const file = await inflated(store.read({ ...run.source, etag: run.etag }, 0, object.size));
  const text = await jsonLinesIn(file, run.source.key, maxInputBytes(), request.options.encoding);
  if (text) return startLines(invocation, claim, text, rounds);

  const whole = withOptions(request, await readFiles(store, asked.files, status.source));
  const bytes = await file.chunks.peek(maxInputBytes());
  const scenarios = await countScenarios(bytes, whole);
  if (scenarios > 0) {
    refuseFormat(request, 'a study with scenarios gives only JSON Lines; use POST /compare or the command for others');
    return startScenarios(invocation, run, scenarios);
  }
  const answered = await answerInstance(invocation, bytes, whole, fileNamesOf(claim, bytes, whole));
  await publishInstance(store, run, answered, request.format);
}

/** For a report or a packed study to call the files by. A job's keys are no names. */
function fileNamesOf({ run, asked }: Claim, input: Buffer, { options }: Request): Map<File, string> {
  if (asked.isJob) return new Map();
  const others = asked.files.map(({ name, key }) => [options[name] as File, posix.basename(key)] as const);
  return new Map([[input, posix.basename(run.source.key)], ...others]);
}

async function startLines(invocation: Invocation, claim: Claim, text: Text, rounds: number): Promise<void> {
  const { run, object, asked, status, isNew } = claim;
  const { store } = invocation;
  const request = withOptions(requestForLines(asked, text.marked), await readFiles(store, asked.files, status.source));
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
  await noteProgress(store, run, { done: first?.to ?? 0, total: size });
}

async function startScenarios(invocation: Invocation, run: Run, size: number): Promise<void> {
  const whole: SliceTask = {
    type: 'slice',
    ...run,
    size,
    unpacked: false,
    marked: false,
    isStudy: true,
    from: 0,
    to: size,
  };
  const slices = invocation.queueUrl ? Math.min(STUDY_SLICES, Math.ceil(size / LEAST_SCENARIOS)) : 1;
  await invocation.handOn(cut(whole, slices).map((span) => ({ ...whole, ...span })));
  await noteProgress(invocation.store, run, { done: 0, total: size });
}

/** Comes last in a start, since `progress` tells a repeated event that every slice is on its way. */
function noteProgress(store: Store, run: Run, first: Status['progress']): Promise<void> {
  return update(store, run, ({ progress }) => (progress ? undefined : { progress: first }));
}
