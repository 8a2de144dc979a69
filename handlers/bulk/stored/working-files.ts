// What a run keeps under work/ until it ends: its text, if the source had to be unpacked, and marks of slices in hand.
// The pieces of its result are there too.
import type { Location } from '../aws/s3-client.ts';
import type { Store } from '../aws/store.ts';
import { leadOf, type Span } from '../streams/lines.ts';
import { prefixes } from './keys.ts';
import type { Run, SliceTask, StoredText } from './tasks.ts';

type Folder = Pick<Run, 'run' | 'output'>;

/** Read past a span's end at first, in the hope that its last line ends there. */
const OVERHANG_BYTES = 2 ** 16;

export function workingFile({ run, output }: Folder, name: string): Location {
  return { bucket: output.bucket, key: `${prefixes.work}v1/${run}/${name}` };
}

export async function removeWorkingFiles(store: Store, run: Folder): Promise<void> {
  const folder = workingFile(run, '');
  const keys = (await store.list(folder)).map(({ key }) => key);
  await store.remove(folder.bucket, keys);
}

/** The segment of unpacked text that starts at the byte `from`, or with none their folder. */
export function segmentFile(run: Folder, from?: number): Location {
  return workingFile(run, `segments/${from ?? ''}`);
}

/** Version 1 kept unpacked text in this one file. */
export function wholeTextFile(run: Folder): Location {
  return workingFile(run, 'text');
}

/** A run's text from the lead of a span on, as `linesOf` takes it. Each chunk overwrites the one before, in `block`. */
export async function* readText(store: Store, text: Run & StoredText & Span, block: Buffer): AsyncGenerator<Buffer> {
  const { size, segmentBytes } = text;
  async function* read(from: number, to: number): AsyncGenerator<Buffer> {
    if (!segmentBytes)
      yield* store.read(text.unpacked ? wholeTextFile(text) : { ...text.source, etag: text.etag }, from, to, block);
    else
      for (let start = from - (from % segmentBytes); start < to; start += segmentBytes)
        yield* store.read(
          segmentFile(text, start),
          Math.max(0, from - start),
          Math.min(segmentBytes, to - start),
          block,
        );
  }
  const likelyEnd = Math.min(text.to + OVERHANG_BYTES, size);
  yield* read(leadOf(text), likelyEnd);
  yield* read(likelyEnd, size);
}

/** There while a worker solves a slice that has failed before. One that stays tells of a worker that died. */
export function markFile(run: Folder, slice?: SliceTask): Location {
  return workingFile(run, `marks/${slice ? `${slice.from}-${slice.to}` : ''}`);
}
