// The list of files at the end of a zip archive. Libraries hide each file's checksum, and the encoding of its name.
import { isUtf8 } from 'node:buffer';
import { type Decoder, decoderOf } from './code-pages.ts';

export interface Entry {
  name: string;
  hasPassword: boolean;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  /** Where its own header stands. */
  offset: number;
}

const [ENTRY, ZIP64_LOCATOR] = [0x02014b50, 0x07064b50];
/** The fields that an entry may add: its sizes in 64 bits, and its name in UTF-8. */
const [ZIP64, UNICODE_PATH] = [0x0001, 0x7075];
/** In place of a figure that is given in 64 bits. */
const WIDENED = 0xffffffff;
const UTF8_FLAG = 0x800;

/** Throws a `RangeError` if the directory is damaged. Windows writes names in its DOS code page, and does not say which. */
export function* entriesOf(bytes: Buffer, encoding?: string): Generator<Entry> {
  const legacy = (decoderOf(encoding ?? '') ?? decoderOf('850')) as Decoder;
  const end = bytes.lastIndexOf('PK\x05\x06', -22, 'latin1');
  if (end < 0) throw new RangeError();
  let [count, at] = [bytes.readUInt16LE(end + 10), bytes.readUInt32LE(end + 16)];
  if (end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const wide = Number(bytes.readBigUInt64LE(end - 12));
    [count, at] = [32, 48].map((field) => Number(bytes.readBigUInt64LE(wide + field)));
  }
  for (; count > 0; count--) {
    if (bytes.readUInt32LE(at) !== ENTRY) throw new RangeError();
    const [flags, method, nameBytes, extraBytes, commentBytes] = [8, 10, 28, 30, 32].map((field) =>
      bytes.readUInt16LE(at + field),
    );
    const extra = bytes.subarray(at + 46 + nameBytes, at + 46 + nameBytes + extraBytes);
    let widened = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const narrow = bytes.readUInt32LE(at + field);
      return narrow === WIDENED ? Number(fieldIn(extra, ZIP64).readBigUInt64LE(8 * widened++)) : narrow;
    });
    const unicode = fieldIn(extra, UNICODE_PATH).subarray(5);
    const raw = unicode.length > 0 ? unicode : bytes.subarray(at + 46, at + 46 + nameBytes);
    const name = flags & UTF8_FLAG || isUtf8(raw) ? raw.toString() : legacy.decode(raw);
    yield {
      name,
      hasPassword: (flags & 1) === 1,
      method,
      checksum: bytes.readUInt32LE(at + 16),
      packedSize,
      size,
      offset,
    };
    at += 46 + nameBytes + extraBytes + commentBytes;
  }
}

/** Empty if there is none. */
function fieldIn(extra: Buffer, id: number): Buffer {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2))
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
  return Buffer.alloc(0);
}
