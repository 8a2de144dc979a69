// The first step for every input: inflate it, bring its text to UTF-8, and tell what kind of file it is.

import { createRequire } from 'node:module';
import { InputError, quote } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { InputFormat } from '../../records/context.ts';
import type { Warning } from '../../warnings.ts';
import { kindOfJson } from '../json/kind.ts';
import { damagedGzip, GZIP_LAYERS, isGzip } from './detect.ts';
import { refuseForeignBytes } from './foreign.ts';
import { toUtf8 } from './to-utf8.ts';

/** `text` is a table, contest text, or nothing that we know. `layers` have been read already. */
export type Kind = 'zip' | 'sqlite' | 'kml' | 'geojson-seq' | 'geojson' | 'json' | 'text' | 'layers';

export interface Content {
  kind: Kind;
  /** Inflated. Unless the kind is `zip` or `sqlite`, they are valid UTF-8 with no byte-order mark. */
  bytes: Buffer;
  /** What the text came in. */
  encoding?: string;
  /** Tells a second file's messages from the first's. */
  path?: string;
  layers?: Layer[];
  /** The file's own format, where this is what was found inside it. */
  format?: InputFormat;
  /** For a table that we wrote ourselves, such as a workbook's sheet. */
  dialect?: { delimiter: string; decimal?: 'point' | 'comma' };
}

export const isMap = ({ kind }: Content): boolean => kind === 'geojson' || kind === 'geojson-seq' || kind === 'layers';

/** Whether it may hold several layers or sheets. */
export const holdsSeveral = ({ kind }: Content): boolean => kind === 'zip' || kind === 'sqlite' || kind === 'kml';

export interface Unpacking {
  encoding?: string;
  maxBytes: number;
  /** Gains what had to be assumed. */
  warnings: Warning[];
  path?: string;
}

const HEAD_BYTES = 4096;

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

/** The start of the text, from its first character that is not white space. */
export function headOf(utf8: Buffer): string {
  let start = 0;
  while (utf8[start] === 0x20 || (utf8[start] >= 9 && utf8[start] <= 13)) start++;
  return utf8.toString('utf8', start, start + HEAD_BYTES).trimStart();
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
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MB` : `${maxBytes} bytes`;
  return new InputError('too_large', `the input ${verb} more than ${limit}, the limit for one instance`);
}
