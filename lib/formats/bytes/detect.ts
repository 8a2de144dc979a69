// Tells from its first bytes how input is packed and encoded. Whole input and streams are judged by the same rules.
import { InputError } from '../../errors.ts';

/** No answer here depends on more than this many bytes. */
export const DETECT_BYTES = 128;
/** A .gz file may be compressed again on its way. */
export const GZIP_LAYERS = 2;

const startsWith = (head: Uint8Array, ...magic: number[]): boolean => magic.every((byte, i) => head[i] === byte);

export const isGzip = (head: Uint8Array): boolean => startsWith(head, 0x1f, 0x8b);

export function damagedGzip({ code }: NodeJS.ErrnoException): InputError {
  return new InputError(
    'malformed',
    `the gzip data is damaged or cut short: ${code === 'Z_BUF_ERROR' ? 'it ends too soon' : 'it cannot be unpacked'}`,
  );
}

/** The encoding that a byte-order mark states. It overrules the option `encoding`. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, 0xef, 0xbb, 0xbf)) return 'utf-8';
  if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff))
    throw new InputError('malformed', 'expected UTF-8 or UTF-16, but found UTF-32', { line: 1 });
  if (startsWith(head, 0xff, 0xfe)) return 'utf-16le';
  return startsWith(head, 0xfe, 0xff) ? 'utf-16be' : undefined;
}

/** By a mark, else as the user named it, else by the look of UTF-16. Nothing means UTF-8 or a code page. */
export function encodingOf(head: Uint8Array, named?: string): string | undefined {
  return markedEncoding(head) ?? named ?? unmarkedUtf16(head);
}

/** Every format is rich in ASCII, which UTF-16 writes with a zero in every other byte. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const length = Math.min(head.length, DETECT_BYTES);
  let lean = 0;
  for (let i = 0; i < length; i++) if (head[i] === 0) lean += i % 2 ? 1 : -1;
  if (Math.abs(lean) <= length / 8) return undefined;
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}
