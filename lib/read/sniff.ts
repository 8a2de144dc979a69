// The first step for every input: inflate it, bring its text to UTF-8, and tell what kind of file it is.
import { createRequire } from 'node:module';
import { InputError, quote } from '../errors.ts';
import { type Content, headOf, type Kind } from '../formats/bytes/content.ts';
import { damagedGzip, GZIP_LAYERS, isGzip } from '../formats/bytes/detect.ts';
import { refuseForeignBytes } from '../formats/bytes/foreign.ts';
import { toUtf8 } from '../formats/bytes/to-utf8.ts';
import { kindOfJson } from '../formats/json/kind.ts';
import { sizeInWords } from '../limits.ts';
import type { Warning } from '../warnings.ts';

export interface Unpacking {
  encoding?: string;
  maxBytes: number;
  /** Gains what had to be assumed. */
  warnings: Warning[];
  path?: string;
}

export function contentOf(input: string | Uint8Array, unpacking: Unpacking): Content {
  const { warnings, path } = unpacking;
  const bytes = bytesOf(input, unpacking.maxBytes);
  const magic = bytes.toString('latin1', 0, 512);
  if (magic.startsWith('PK\x03\x04')) return { kind: 'zip', bytes, path };
  if (magic.startsWith('SQLite format 3\0')) return { kind: 'sqlite', bytes, path };
  refuseForeignBytes(magic, path);
  const { utf8, encoding } = toUtf8(bytes, typeof input === 'string' ? 'utf-8' : unpacking.encoding, warnings, path);
  const text = unfenced(utf8);
  return { kind: kindOfText(text), bytes: text, encoding, path };
}

/** Text that is pasted from Markdown comes between two lines of backticks. Its lines keep their numbers. */
function unfenced(utf8: Buffer): Buffer {
  if (utf8[0] !== 0x60) return utf8;
  const opening = /^```\w*(?=[\r\n])/.exec(utf8.toString('latin1', 0, 20));
  const closing = /[\r\n]```\s*$/.exec(utf8.subarray(-20).toString('latin1'));
  return opening && closing ? utf8.subarray(opening[0].length, -closing[0].length) : utf8;
}

/** Only what JSON can go on with counts as its start, so that a table may have a title such as `{draft}` or `[1] Plan`. */
const opensJson = /^(\/[/*].*\s*)?(\{\s*("|'|\/[/*]|\w+\s*:|\}\s*$|$)|\[\s*([[{"]|\]\s*$|[\d.]+\s*(,|\]\s*$)|$))/;

function kindOfText(utf8: Buffer): Kind {
  const head = headOf(utf8);
  if (head.startsWith('\x1e')) return 'geojson-seq';
  if (head.startsWith('<')) return /<(\w+:)?kml\b/.test(head) ? 'kml' : 'text';
  return opensJson.test(head) ? kindOfJson(utf8) : 'text';
}

/** Inflated, and within the size limit. */
function bytesOf(input: string | Uint8Array, maxBytes: number): Buffer {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input))
    throw new InputError('invalid', `expected the input as a string or bytes, but found ${quote(input)}`);
  if (input.length > maxBytes) throw tooLarge('is', maxBytes);
  if (typeof input === 'string') return Buffer.from(input);
  let bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  for (let layer = 0; layer < GZIP_LAYERS && isGzip(bytes); layer++) bytes = inflate(bytes, maxBytes);
  return bytes;
}

function inflate(bytes: Buffer, maxBytes: number): Buffer {
  // Loaded here because most requests hold no gzip, and a cold start would pay for it.
  const zlib: typeof import('node:zlib') = createRequire(process.execPath)('node:zlib');
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: 2 ** 18 });
  } catch (error) {
    const isPastLimit = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw isPastLimit ? tooLarge('inflates to', maxBytes) : damagedGzip(error as Error);
  }
}

function tooLarge(verb: string, maxBytes: number): InputError {
  return new InputError(
    'too_large',
    `the input ${verb} more than ${sizeInWords(maxBytes)}, the limit for one instance`,
  );
}
