// While a program has a SQLite file open, its latest edits are pages in a second file, whose name ends in -wal.

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
/** The last bit says in which byte order the checksums read the data. */
const MAGIC = 0x377f0682;

/** Whether the file keeps such a log while it is open. */
export const keepsLog = (database: Buffer): boolean => database[18] === 2;

/** The database with every transaction that the log holds whole. Nothing if the log is not one, or not this file's. */
export function withLog(database: Buffer, log: Buffer): Buffer | undefined {
  if (log.length === 0) return database;
  if (log.length < HEADER_BYTES || database.length < 100 || (log.readUInt32BE(0) & ~1) !== MAGIC) return undefined;
  const pageBytes = log.readUInt32BE(8);
  // A page of 65,536 bytes is written as 1.
  if (pageBytes !== (database.readUInt16BE(16) === 1 ? 2 ** 16 : database.readUInt16BE(16))) return undefined;

  const wordAt = (at: number): number => (log[3] & 1 ? log.readUInt32BE(at) : log.readUInt32LE(at));
  let [first, second] = [0, 0];
  const addUp = (start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + wordAt(at) + second) >>> 0;
      second = (second + wordAt(at + 4) + first) >>> 0;
    }
  };
  const isSum = (at: number): boolean => first === log.readUInt32BE(at) && second === log.readUInt32BE(at + 4);
  addUp(0, 24);
  if (pageBytes < 512 || !isSum(24)) return undefined;

  // A frame counts if it has the log's salt and the running checksum. The last of a transaction gives the file's pages.
  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  let [end, pages] = [HEADER_BYTES, 0];
  for (let at = HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    addUp(at, 8);
    addUp(at + FRAME_HEADER_BYTES, pageBytes);
    if (log.compare(log, 16, 24, at + 8, at + 16) !== 0 || !isSum(at + 16)) break;
    if (log.readUInt32BE(at + 4) > 0) [end, pages] = [at + frameBytes, log.readUInt32BE(at + 4)];
  }
  if (pages === 0) return database;
  if (pages * pageBytes > database.length + log.length) return undefined;
  const merged = Buffer.concat([database], pages * pageBytes);
  for (let at = HEADER_BYTES; at < end; at += frameBytes) {
    const page = log.readUInt32BE(at);
    if (page >= 1 && page <= pages) log.copy(merged, (page - 1) * pageBytes, at + FRAME_HEADER_BYTES, at + frameBytes);
  }
  return merged;
}
