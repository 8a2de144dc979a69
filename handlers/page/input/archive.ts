import { unzipSync } from 'fflate';
import { InputError } from '../../../lib/errors.ts';
import type { Archive } from '../../../lib/read/study/unpack-study.ts';
import { isZip, MAX_INFLATED_BYTES } from './contents.ts';

/** Nothing if the bytes are not a zip that can be listed. No more is inflated than one request could take. */
export function archiveIn(bytes: Uint8Array): Archive | undefined {
  if (!isZip(bytes)) return undefined;
  const sizes = new Map<string, number>();
  try {
    unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(name, originalSize) });
  } catch {
    return undefined;
  }
  let left = MAX_INFLATED_BYTES;
  return {
    names: [...sizes.keys()].filter((name) => !/\/$|^__MACOSX|(^|\/)\.DS_Store$/.test(name)),
    read(wanted) {
      left -= sizes.get(wanted) ?? 0;
      if (left < 0)
        throw new InputError('too_large', `the archive holds over ${MAX_INFLATED_BYTES / 2 ** 20} MB: use the command`);
      return unzipSync(bytes, { filter: ({ name }) => name === wanted })[wanted];
    },
  };
}
