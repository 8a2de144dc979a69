// Tells a study from any other input, cheaply. What it takes to read one is loaded only then.
import { InputError } from '../../errors.ts';
import type { File } from '../../options/inputs.ts';
import { type SavedStudy, STUDY_MEMBER } from '../../options/study.ts';
import type { ParseOptions } from '../../options/types.ts';
import type { Warning } from '../../warnings.ts';

/** Room for the most scenarios, each with a long list of ids. */
const MAX_STUDY_BYTES = 32 * 2 ** 20;

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function mayBePacked(input: File): input is Uint8Array {
  if (!ArrayBuffer.isView(input)) return false;
  const bytes = bufferOf(input);
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04' && bytes.lastIndexOf(STUDY_MEMBER) >= 0;
}

/** Its JSON may be in UTF-8 or UTF-16, and its fields in any order. */
export function mayBePlain(input: File): boolean {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) return false;
  if (input.length > MAX_STUDY_BYTES) return false;
  const head = typeof input === 'string' ? input.slice(0, 4096) : bufferOf(input).toString('latin1', 0, 4096);
  const text = head.replaceAll('\0', '');
  return /^[^\w"]*(\/[/*][^{]*)?\{/.test(text) && /"(study|input|options|scenarios|vary)"\s*:/.test(text);
}

export const studyOfFile = (input: File, options: ParseOptions): SavedStudy => ({
  input,
  options,
  scenarios: [],
  vary: {},
  fileNames: new Map(),
});

/** A packed study, with `options` in place of its own. Any other input becomes a study of that one file. */
export async function openStudy(
  input: File,
  options: ParseOptions,
  maxBytes: number,
  warnings: Warning[],
): Promise<SavedStudy> {
  if (mayBePacked(input)) {
    const [{ Zip }, { unpackStudy }] = await Promise.all([
      import('../../formats/bytes/zip.ts'),
      import('./unpack-study.ts'),
    ]);
    const zip = new Zip(bufferOf(input), { maxBytes, left: maxBytes });
    const study = unpackStudy({ names: zip.names, read: (name) => zip.file(name) }, options, warnings);
    if (study) return study;
  } else if (mayBePlain(input) && (await import('./unpack-study.ts')).studyJsonIn(input)) {
    const reason = `this is a plain study, which names files beside it, so only the command opens it; zip it with them as ${STUDY_MEMBER}, or pack it with --format study`;
    throw new InputError('invalid', reason);
  }
  return studyOfFile(input, options);
}
