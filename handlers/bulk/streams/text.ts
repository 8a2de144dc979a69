// From an object's bytes to JSON Lines in UTF-8, as a stream. The library's own detector says what the bytes are.

import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../../lib/errors.ts';
import {
  DETECT_BYTES,
  damagedGzip,
  encodingOf,
  GZIP_LAYERS,
  isGzip,
  markedEncoding,
} from '../../../lib/formats/bytes/detect.ts';
import { sniffJsonLines } from '../../../lib/formats/json/lines.ts';
import { contentOf } from '../../../lib/read/sniff.ts';
import { Peekable } from './chunks.ts';
import { listAsLines } from './list.ts';

export interface Bytes {
  chunks: Peekable;
  /** Whether these are the object's own bytes, so that any part can be read by range. */
  verbatim: boolean;
}

export interface Text extends Bytes {
  /** Whether it opens with a byte-order mark, which overrules the option `encoding`. Text from UTF-16 always does. */
  marked: boolean;
}

const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const FIRST_LOOK_BYTES = 2 ** 20;
const OPENING_BYTES = 2 ** 16;
const OPENS_LIST = /^\[\s*\{/;
/** One instance, laid out over many lines. */
const OPENS_DOCUMENT = /^\{\s*\n\s*"/;
const NAMED_AS_LINES = /\.(jsonl|ndjson)(\.gz)?$/i;

export async function inflated(bytes: AsyncIterable<Buffer>): Promise<Bytes> {
  let chunks = new Peekable(bytes);
  let layers = 0;
  for (; layers < GZIP_LAYERS && isGzip(await chunks.peek(DETECT_BYTES)); layers++)
    chunks = new Peekable(inflate(chunks));
  return { chunks, verbatim: layers === 0 };
}

/** Gives nothing for a file of one instance, and then leaves it unread. `maxBytes` is the limit for one instance. */
export async function jsonLinesIn(
  file: Bytes,
  name: string,
  maxBytes: number,
  named?: string,
): Promise<Text | undefined> {
  const first = await file.chunks.peek(FIRST_LOOK_BYTES);
  const decoder = new TextDecoder(encodingOf(first, named));
  const isWide = decoder.encoding.startsWith('utf-16');
  const narrow = (bytes: Buffer): Buffer => (isWide ? Buffer.from(decoder.decode(bytes)) : bytes);
  const head = narrow(first);
  const opening = head.toString('utf8', 0, OPENING_BYTES).trimStart();
  // Whatever its name, a map file is one instance, though a GeoJSON sequence has a feature on each line.
  if (!['json', 'geojson', 'text'].includes(contentOf(opening, { maxBytes, warnings: [] }).kind)) return undefined;

  const isNamed = NAMED_AS_LINES.test(name) && !OPENS_DOCUMENT.test(opening);
  const hasLines = sniffJsonLines(head);
  const isList = !hasLines && OPENS_LIST.test(opening) && (isNamed || /"(nodes|edges)"\s*:\s*\[/.test(opening));
  const endsInReturns = !head.includes('\n') && head.includes('}\r{');
  // The first line may be longer than the first look, and one instance is read whole in any case.
  const holdsMany =
    isNamed || hasLines || isList || endsInReturns || sniffJsonLines(narrow(await file.chunks.peek(maxBytes)));
  if (!holdsMany) return undefined;

  let { chunks } = file;
  if (isWide) chunks = new Peekable(transcode(chunks, decoder.encoding));
  if (isList) chunks = new Peekable(listAsLines(chunks));
  else if (endsInReturns) chunks = new Peekable(withNewlines(chunks));
  return {
    chunks,
    verbatim: file.verbatim && chunks === file.chunks,
    marked: isWide || Boolean(markedEncoding(first)),
  };
}

async function* inflate(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    // An error in either stream reaches this loop, so the callback has nothing to do.
    yield* pipeline(Readable.from(chunks, { objectMode: false }), createGunzip({ chunkSize: 2 ** 18 }), () => {});
  } catch (error) {
    throw String((error as NodeJS.ErrnoException).code).startsWith('Z_') ? damagedGzip(error as Error) : error;
  }
}

async function* transcode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new InputError('malformed', `found bytes that are not ${encoding} text`);
    }
  };
  yield BYTE_ORDER_MARK;
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

async function* withNewlines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    for (let at = chunk.indexOf('\r'); at >= 0; at = chunk.indexOf('\r', at)) chunk[at] = 0x0a;
    yield chunk;
  }
}
