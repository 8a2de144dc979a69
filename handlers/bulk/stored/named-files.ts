// The files that go with an upload, such as its nodes or its price list: under tables/, or beside a job's input.
import { InputError, quote } from '../../../lib/errors.ts';
import type { InputName } from '../../../lib/options/inputs.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { maxInputBytes } from '../../allowance.ts';
import { httpStatusOf, type Location } from '../aws/s3-client.ts';
import type { ObjectInfo, Store } from '../aws/store.ts';
import { prefixes } from './keys.ts';
import { percentDecoded } from './metadata.ts';
import { Failure, type UploadNote } from './status.ts';

export interface NamedFile extends Location {
  name: InputName;
  /** Absent if the file is not there, or is not ours to read. */
  object?: ObjectInfo;
}

/** Looks for the key as it is written, and then percent-decoded. */
export async function findTable(store: Store, bucket: string, name: InputName, written: string): Promise<NamedFile> {
  const decoded = percentDecoded(written);
  for (const key of new Set([written, decoded])) {
    const object = key.startsWith(prefixes.tables) ? await store.head({ bucket, key }).catch(ifBadKey) : undefined;
    if (object) return { name, bucket, key, object };
  }
  return { name, bucket, key: decoded };
}

/** S3 answers 400 to a key that it could not hold. Users write these keys, so that is no fault of ours. */
function ifBadKey(error: unknown): undefined {
  if (httpStatusOf(error) !== 400) throw error;
}

/** Whether the files are those that a status speaks of. One that is missing, then or now, tells nothing. */
export function areSameFiles(noted: UploadNote, files: readonly NamedFile[]): boolean {
  return files.every(({ name, object }) => !noted[name] || !object || noted[name].etag === object.etag);
}

/** Their contents, as the options of their names. Each must still be as the run's status `noted` it. */
export async function readFiles(store: Store, files: readonly NamedFile[], noted: UploadNote): Promise<ParseOptions> {
  const contents: ParseOptions = {};
  let bytes = 0;
  for (const file of files) {
    const found = `option "${file.name}": found ${quote(file.key)}`;
    if (!file.object && !file.key.startsWith(prefixes.tables))
      throw new InputError('invalid', `${found}, expected a key that starts with ${prefixes.tables}`);
    bytes += file.object?.size ?? 0;
    if (bytes > maxInputBytes())
      throw new InputError('too_large', `${found}, which brings the named files over ${maxInputBytes() / 2 ** 20} MB`);
    const object = file.object && (await store.get(file));
    if (!object) throw new Failure('unreadable', `${found}, which is not in the bucket: upload that file first`);
    if (!areSameFiles(noted, [{ ...file, object }]))
      throw new Failure('unreadable', `${found}, which was replaced while it was in use: upload the input again`);
    contents[file.name] = object.body;
  }
  return contents;
}
