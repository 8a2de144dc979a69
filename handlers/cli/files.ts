// The files that the command reads and writes, with errors in its own words.
import { accessSync, constants, createReadStream, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../lib/errors.ts';
import { MAX_BYTES } from '../../lib/limits.ts';

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function cannot(task: string, error: unknown, words: Record<string, string> = {}): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError('invalid', `cannot ${task}: ${words[code] ?? reasons[code] ?? message}`);
}

const tooLarge = (name: string): InputError =>
  new InputError('too_large', `${name} is more than ${MAX_BYTES / 2 ** 20} MB, the limit for one instance`);

/** Standard input, for `-`, or a pipe or a device, which may never end. */
export async function readStream(file: string): Promise<Uint8Array> {
  const name = file === '-' ? 'standard input' : file;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 20 })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) throw tooLarge(name);
    }
  } catch (error) {
    throw cannot(`read ${name}`, error);
  }
  return Buffer.concat(chunks, size);
}

export function isStream(file: string): boolean {
  try {
    return file === '-' || !statSync(file).isFile();
  } catch {
    return false;
  }
}

export function readFile(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.size > MAX_BYTES) throw tooLarge(path);
    if (!stats.isFile() && !stats.isDirectory())
      throw new InputError('invalid', `cannot read ${path}: it is not a file`);
    return readFileSync(path);
  } catch (error) {
    throw cannot(`read ${path}`, error);
  }
}

/** The names of the files in the same folder, as far as it can be listed. */
export function namesBeside(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    return [];
  }
}

/** Before the work, so that none is lost, and no input either. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new InputError('invalid', `cannot write ${path}: it is a folder`);
    if (inputs.map((input) => statSync(input)).some(({ dev, ino }) => dev === stats?.dev && ino === stats?.ino))
      throw new InputError('invalid', `cannot write ${path}: it is one of the inputs; choose another name`);
    accessSync(stats ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw cannot(`write ${path}`, error, { ENOENT: reasons.ENOTDIR });
  }
}

export function saveOutput(path: string, output: string | Uint8Array): void {
  try {
    writeFileSync(path, output);
  } catch (error) {
    throw cannot(`write ${path}`, error);
  }
}
