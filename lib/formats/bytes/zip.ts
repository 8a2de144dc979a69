// Opens zip archives within limits, which are checked before anything is inflated.
import zlib from 'node:zlib';
import { InputError, quote } from '../../errors.ts';
import { sizeInWords } from '../../limits.ts';
import { type Entry, entriesOf } from './zip-directory.ts';

export const MAX_ZIP_FILES = 1000;
const [STORED, DEFLATED] = [0, 8];

/** How many more bytes may be unpacked. An archive shares it with those inside it. */
export interface Room {
  readonly maxBytes: number;
  left: number;
}

export class Zip {
  /** The files, less folders and what macOS adds. */
  readonly names: string[];
  private readonly bytes: Buffer;
  private readonly room: Room;
  private readonly path?: string;
  private readonly entries = new Map<string, Entry>();

  /** `encoding` is that of names that are not UTF-8. */
  constructor(bytes: Buffer, room: Room, path?: string, encoding?: string) {
    this.bytes = bytes;
    this.room = room;
    this.path = path;
    let count = 0;
    try {
      for (const entry of entriesOf(bytes, encoding)) {
        if (++count > MAX_ZIP_FILES)
          throw new InputError('too_large', `the archive holds more than ${MAX_ZIP_FILES} files, the limit`, { path });
        if (/(^|\/)(__MACOSX\/|\._)|\/$/.test(entry.name)) continue;
        if (this.entries.has(entry.name))
          throw new InputError('malformed', `the archive holds ${quote(entry.name)} twice`, { path });
        this.entries.set(entry.name, entry);
      }
    } catch (error) {
      throw error instanceof InputError ? error : this.damaged('its list of files cannot be read');
    }
    this.names = [...this.entries.keys()];
  }

  file(name: string): Buffer {
    const { path, room } = this;
    const entry = this.entries.get(name) as Entry;
    if (entry.hasPassword || (entry.method !== STORED && entry.method !== DEFLATED)) {
      const fault = entry.hasPassword ? 'has a password' : 'is packed by a method other than Deflate';
      throw new InputError('malformed', `${quote(name)} ${fault}; zip it again plainly`, { path });
    }
    room.left -= Math.max(entry.size, entry.packedSize);
    if (room.left < 0) {
      const reason = `the archive unpacks to more than ${sizeInWords(room.maxBytes)}, the limit for one instance`;
      throw new InputError('too_large', reason, { path });
    }
    const file = unpacked(this.bytes, entry);
    // Node has had `crc32` since 20.15.
    if (file?.length === entry.size && (!zlib.crc32 || zlib.crc32(file) === entry.checksum)) return file;
    throw this.damaged(`${quote(name)} fails its checksum`);
  }

  private damaged(detail: string): InputError {
    return new InputError('malformed', `the zip archive is damaged or cut short: ${detail}`, { path: this.path });
  }
}

/** A file that is only stored is not copied. Nothing if it is damaged, or larger than its entry says. */
function unpacked(archive: Buffer, { offset, method, packedSize, size }: Entry): Buffer | undefined {
  try {
    const start = offset + 30 + archive.readUInt16LE(offset + 26) + archive.readUInt16LE(offset + 28);
    const packed = archive.subarray(start, start + packedSize);
    if (method === STORED || size === 0) return packed.subarray(0, size);
    return zlib.inflateRawSync(packed, {
      maxOutputLength: size,
      chunkSize: Math.max(size + 1, zlib.constants.Z_MIN_CHUNK),
    });
  } catch {
    return undefined;
  }
}
