// Opens zip archives within limits, which are checked before anything is inflated.
import zlib from 'node:zlib';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError, quote } from '../../errors.ts';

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
  private readonly entries = new Map<string, UnzipFileInfo>();

  constructor(bytes: Buffer, room: Room, path?: string) {
    this.bytes = bytes;
    this.room = room;
    this.path = path;
    let count = 0;
    this.unzip((entry) => {
      if (++count > MAX_ZIP_FILES)
        throw new InputError('too_large', `the archive holds more than ${MAX_ZIP_FILES} files, the limit`, { path });
      if (/(^|\/)(__MACOSX\/|\._)|\/$/.test(entry.name)) return false;
      if (this.entries.has(entry.name))
        throw new InputError('malformed', `the archive holds ${quote(entry.name)} twice`, { path });
      this.entries.set(entry.name, entry);
      return false;
    });
    this.names = [...this.entries.keys()];
  }

  /** The files of these names, in the same order. */
  read(names: string[]): Buffer[] {
    const { path, room } = this;
    for (const name of names) {
      const { size, originalSize, compression } = this.entries.get(name) as UnzipFileInfo;
      if (compression !== STORED && compression !== DEFLATED) {
        const reason = `${quote(name)} has a password, or is packed by a method other than Deflate; zip it again plainly`;
        throw new InputError('malformed', reason, { path });
      }
      room.left -= Math.max(size, originalSize);
    }
    if (room.left < 0) {
      const reason = `the archive unpacks to more than ${megabytes(room.maxBytes)}, the limit for one instance`;
      throw new InputError('too_large', reason, { path });
    }
    const files = this.unzip(({ name }) => names.includes(name));
    return names.map((name) => {
      if (!this.listsChecksumOf(files[name])) throw this.damaged(`${quote(name)} fails its checksum`);
      return Buffer.from(files[name].buffer, files[name].byteOffset, files[name].length);
    });
  }

  private unzip(filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
    try {
      return unzipSync(this.bytes, { filter });
    } catch (error) {
      throw error instanceof InputError ? error : this.damaged((error as Error).message);
    }
  }

  /** fflate checks no checksum and tells of none, so we look for the file's own in the archive's directory. */
  private listsChecksumOf(file: Uint8Array): boolean {
    // Node has had this since 20.15.
    if (!zlib.crc32) return true;
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(zlib.crc32(file));
    for (let at = this.bytes.lastIndexOf(checksum); at >= 16; at = this.bytes.lastIndexOf(checksum, at - 1))
      if (this.bytes.toString('latin1', at - 16, at - 12) === 'PK\x01\x02') return true;
    return false;
  }

  private damaged(detail: string): InputError {
    const reason = `the zip archive is damaged, cut short or has a password (${detail})`;
    return new InputError('malformed', reason, { path: this.path });
  }
}

const megabytes = (bytes: number): string => (bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MB` : `${bytes} bytes`);
