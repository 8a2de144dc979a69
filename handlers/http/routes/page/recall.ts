// Every request carries the study's files. A warm process knows them by their content, and so does not decode or join
// them again. A cold one gives the same answers, more slowly.
import { createHash } from 'node:crypto';
import { type File, filesIn } from '../../../../lib/options/inputs.ts';
import type { Option } from '../../../../lib/options/table.ts';
import type { Reading } from '../../../../lib/reading.ts';
import { Memo } from '../../../../lib/records/memo.ts';
import { memoryBytes } from '../../../allowance.ts';
import type { HttpRequest } from '../../request/event.ts';
import { openUpload, readUpload, type Upload } from '../../request/upload.ts';

export interface KnownUpload extends Upload {
  memo: Memo;
  /** Equal for equal files in the same places. */
  digest: string;
}

/** Of the function's memory. If more than this is in use as a request begins, all is forgotten, to give it room. */
const MOST_SHARE = 0.25;
/** Stands for the function's memory, outside Lambda. */
const USUAL_MEMORY_BYTES = 4 * 2 ** 30;
const MOST_FILES = 12;

/** One study at a time. The memo knows a file by its object, so the first object that held each content is kept. */
let kept = { input: '', files: new Map<string, File>(), memo: new Memo() };

const digestOf = (file: File): string => createHash('sha256').update(file).digest('base64');

function isCrowded(): boolean {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return kept.files.size > MOST_FILES || heapUsed + arrayBuffers > MOST_SHARE * (memoryBytes() ?? USUAL_MEMORY_BYTES);
}

export async function recallUpload(request: HttpRequest, known: readonly Option[]): Promise<KnownUpload> {
  const upload = await readUpload(request, known);
  const given: [string, File][] = [['input', upload.input], ...filesIn(upload.options)];
  const digests = given.map(([, file]) => digestOf(file));
  if (digests[0] !== kept.input || isCrowded()) kept = { input: digests[0], files: new Map(), memo: new Memo() };
  const recalled = given.map(([name, file], i): [string, File] => {
    kept.files.set(digests[i], kept.files.get(digests[i]) ?? file);
    return [name, kept.files.get(digests[i]) as File];
  });
  const { input, ...files } = Object.fromEntries(recalled);
  const digest = given.map(([name], i) => `${name} ${digests[i]}`).join();
  return { ...upload, input, options: { ...upload.options, ...files }, memo: kept.memo, digest };
}

/** The page states the goal in full, so a budget or a target that it leaves out is not taken from the input. */
export async function openQuestion(upload: Upload): Promise<Reading> {
  const reading = await openUpload(upload);
  const { problem, options } = reading;
  const noTarget = options.target === undefined && { target: undefined, targetShare: undefined };
  return { ...reading, problem: { ...problem, budget: options.budget, ...noTarget } };
}
