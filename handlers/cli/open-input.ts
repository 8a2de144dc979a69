// Brings whatever the command line names to one study: loose files, a plain study, or a packed one.
import { basename, dirname, isAbsolute, join } from 'node:path';
import { MAX_BYTES } from '../../lib/limits.ts';
import type { File } from '../../lib/options/inputs.ts';
import type { SavedStudy } from '../../lib/options/study.ts';
import { mayBePlain, openStudy } from '../../lib/read/study/open-study.ts';
import { maySpanFiles, withSidecars } from '../../lib/read/study/sidecars.ts';
import type { Warning } from '../../lib/warnings.ts';
import type { Task } from './arguments.ts';
import { isStream, namesBeside, readFile, readStream } from './files.ts';

export interface Opened {
  study: SavedStudy;
  /** Every file that was read. */
  paths: string[];
  warnings: Warning[];
}

export async function studyOf({ file, files, options }: Task): Promise<Opened> {
  const paths: string[] = [];
  const warnings: Warning[] = [];
  const readOne = (path: string): Uint8Array => {
    paths.push(path);
    return readFile(path);
  };
  const read = (path: string): Uint8Array =>
    maySpanFiles(path)
      ? withSidecars(basename(path), namesBeside(path), (name) => readOne(join(dirname(path), name)))
      : readOne(path);

  const fileNames = new Map<File, string>();
  const named = async (path: string): Promise<Uint8Array> => {
    const bytes = isStream(path) ? await readStream(path) : read(path);
    if (path !== '-') fileNames.set(bytes, basename(path));
    return bytes;
  };
  const input = await named(file);
  const given = { ...options };
  for (const [name, path] of files) given[name] = await named(path);

  const beside = (name: string): Uint8Array => read(isAbsolute(name) ? name : join(dirname(file), name));
  const plain = mayBePlain(input) ? await import('../../lib/read/study/unpack-study.ts') : undefined;
  const json = plain?.studyJsonIn(input);
  const study =
    plain && json ? plain.readStudy(json, beside, given, warnings) : await openStudy(input, given, MAX_BYTES, warnings);
  if (study.input !== input) fileNames.delete(input);
  for (const [bytes, name] of fileNames) study.fileNames.set(bytes, name);
  return { study, paths, warnings };
}
