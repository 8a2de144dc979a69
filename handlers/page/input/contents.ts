// What is made of a file's bytes: its text, for showing, and a copy for sending. Each is made once.
import { Gunzip, strToU8 } from 'fflate';
import type { File } from '../../../lib/options/inputs.ts';

/** Past this, a gzipped file is not inflated, and is left for the server to judge. */
export const MAX_INFLATED_BYTES = 64 * 2 ** 20;
const GZIP_FROM = 100_000;
const CHUNK_BYTES = 2 ** 14;

const bytesOf = (file: File): Uint8Array => (typeof file === 'string' ? strToU8(file) : file);
export const isZip = ([first, second]: Uint8Array): boolean => first === 0x50 && second === 0x4b;
const isGzip = ([first, second]: Uint8Array): boolean => first === 0x1f && second === 0x8b;

export function oncePerFile<Made>(make: (bytes: Uint8Array) => Made): (file: File) => Made {
  const made = new WeakMap<Uint8Array, Made>();
  return (file) => {
    const bytes = bytesOf(file);
    if (!made.has(bytes)) made.set(bytes, make(bytes));
    return made.get(bytes) as Made;
  };
}

export const blobOf = oncePerFile((bytes) => new Blob([bytes as Uint8Array<ArrayBuffer>]));

/** Gzip lets about ten times as much through the cap on a request. */
export const sendable = oncePerFile(async (bytes) => {
  const blob = blobOf(bytes);
  if (bytes.length < GZIP_FROM || isGzip(bytes) || isZip(bytes)) return blob;
  return new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).blob();
});

/** Empty if the gzip data is broken, or too large. */
export function inflated(bytes: Uint8Array): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const gunzip = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  try {
    for (let at = 0; at < bytes.length && size <= MAX_INFLATED_BYTES; at += CHUNK_BYTES)
      gunzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  } catch {
    return new Uint8Array();
  }
  if (size > MAX_INFLATED_BYTES) return new Uint8Array();
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    whole.set(chunk, filled);
    filled += chunk.length;
  }
  return whole;
}

/** Empty if the file is not text. */
export const textOf = oncePerFile((bytes) => {
  const text = decode(inflated(bytes));
  return text.includes('\0') ? '' : text;
});

function decode(bytes: Uint8Array): string {
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[String(bytes.subarray(0, 2))];
  try {
    return new TextDecoder(marked, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
