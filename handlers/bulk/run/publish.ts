// How a live run writes its results and ends.
import { formatTable, type Output, type OutputFormat } from '../../../lib/write/formats.ts';
import type { Location } from '../aws/s3-client.ts';
import type { Store } from '../aws/store.ts';
import type { Answered } from '../solve/instance.ts';
import type { Answer } from '../solve/solver.ts';
import { resultFile } from '../stored/keys.ts';
import { askedOf, echo } from '../stored/request.ts';
import { type Counts, type Status, writeStatus } from '../stored/status.ts';
import type { Run } from '../stored/tasks.ts';
import type { Chunks } from '../streams/chunks.ts';
import { checkLive, despiteConflicts } from './ownership.ts';

/** A stream, which may be asked for again, or objects for S3 to concatenate. */
export type Content = { counts: Counts } & ({ chunks: () => Chunks } | { objects: readonly Location[] });

/** A key ends in the format's name, and then in a file's usual ending if that differs. `text` has never had one. */
const kinds = Object.fromEntries([
  ['jsonl', { type: 'application/x-ndjson', ending: 'jsonl' }],
  ...formatTable.map(({ name, type, endings: [usual] }) => {
    return [name, { type, ending: name === 'text' || usual === `.${name}` ? name : name + usual }];
  }),
]) as Record<OutputFormat | 'jsonl', { type: string; ending: string }>;

/**
 * Writes one of the run's results, unless another delivery of the same task has: a time limit can make the two differ,
 * so the first stays. Gives the counts of the one that stays.
 */
export function publish(
  store: Store,
  run: Run,
  format: keyof typeof kinds,
  content: Content,
): Promise<{ result: string; counts: Counts; isEarlier?: boolean }> {
  const file = resultFile(run, kinds[format].ending);
  return despiteConflicts(async (isRetry) => {
    // If the run was overtaken, its working files are gone, and every further try would meet the same conflict.
    if (isRetry) await checkLive(store, run);
    const before = await store.head(file);
    if (before?.metadata.run === run.run)
      return { result: file.key, counts: JSON.parse(before.metadata.counts), isEarlier: true };
    // An older result is removed, and never written over. A successor's may have the very same ETag, and then a worker
    // that woke late would put its stale answer under the successor's status.
    if (before) await checkLive(store, run).then(() => store.removeSeen(file, before));
    const options = {
      contentType: kinds[format].type,
      metadata: { run: run.run, counts: JSON.stringify(content.counts) },
      replacing: () => checkLive(store, run).then(() => undefined),
    };
    if ('objects' in content) await store.concatenate(file, content.objects, options);
    else await store.write(file, content.chunks(), options);
    return { result: file.key, counts: content.counts };
  });
}

/** Ends a run, and leaves no result beside its status but those that the status names. */
export function finish(
  store: Store,
  run: Run,
  {
    result,
    formatted,
    counts,
    error,
    ...ended
  }: Pick<Status, 'result' | 'formatted' | 'counts' | 'error' | 'warnings'>,
): Promise<void> {
  const others = Object.values(kinds)
    .map(({ ending }) => resultFile(run, ending))
    .filter(({ key }) => key !== result && key !== formatted);
  return despiteConflicts(async () => {
    // What was there before the check is no successor's.
    const stale = await Promise.all(others.map((file) => store.head(file)));
    const { seen, object } = await checkLive(store, run);
    // A run that version 1 began has yet to say what was asked of it.
    const { source, warnings } = seen.status.source.options
      ? seen.status
      : echo(run.source.key, run.etag, await askedOf(store, run.source, object));
    const status: Status = {
      state: error ? 'failed' : 'succeeded',
      source,
      result,
      counts,
      formatted,
      error,
      warnings: ended.warnings?.length ? ended.warnings : warnings,
    };
    for (const [index, old] of stale.entries()) if (old) await store.removeSeen(others[index], old);
    await writeStatus(store, run, run, status, seen);
  });
}

/** Bytes are not copied, since there may be hundreds of megabytes. */
const bufferOf = (output: Output): Buffer =>
  typeof output === 'string' ? Buffer.from(output) : Buffer.from(output.buffer, output.byteOffset, output.length);

/** Publishes the answer to one network, in JSON and in any other format, and ends the run. */
export async function publishInstance(store: Store, run: Run, own: Answered, format?: OutputFormat): Promise<void> {
  const content = (output: Output): Content => ({ chunks: () => [bufferOf(output)], counts: own.counts });
  const publishJson = () => publish(store, run, 'json', content(`${JSON.stringify(own.answer)}\n`));
  let json = await publishJson();
  let { answer, write } = own;

  // The answer that an earlier delivery left is the one that stays, so that is the one to write in the other format.
  const file = resultFile(run, kinds.json.ending);
  const stored = json.isEarlier && (await store.get(file));
  if (stored) {
    const earlier: Answer = JSON.parse(`${stored.body}`);
    const writeEarlier = own.writerOf(earlier);
    if (writeEarlier) [answer, write] = [earlier, writeEarlier];
    else {
      // An earlier release read the input another way.
      await checkLive(store, run);
      await store.removeSeen(file, stored);
      json = await publishJson();
    }
  }
  const formatted = format && (await publish(store, run, format, content(await write(format)))).result;
  // A table or a picture has no place for the warnings, such as that the search ran out of time.
  await finish(store, run, { ...json, formatted, warnings: answer.warnings });
}
