// The pieces of a result. Each slice leaves one piece, whose name says all there is to know of it, so that one listing
// shows how far the run has come and workers share no counter.
import { buffer } from 'node:stream/consumers';
import type { Location } from '../aws/s3-client.ts';
import { Conflict } from '../aws/s3-client.ts';
import type { Store } from '../aws/store.ts';
import type { Chunks } from '../streams/chunks.ts';
import type { Span } from '../streams/lines.ts';
import { wholeLines } from '../streams/lines.ts';
import type { Counts } from './status.ts';
import type { Run } from './tasks.ts';
import { workingFile } from './working-files.ts';

/** Result lines for the input lines that start in a span. */
export interface Answers extends Span {
  /** How many lines start there, blank ones too. Error lines count from the first of them. */
  lines: number;
  counts: Counts;
  chunks: Buffer[];
}

export interface Piece extends Span, Location {
  counts: Counts;
  size: number;
  /** Absent in version 1, whose error lines have no numbers. */
  lines?: number;
}

export interface PlacedPiece extends Piece {
  /** To be added to the numbers in its error lines. */
  shift: number;
}

const PIECES_AT_ONCE = 32;
const SMALL_PIECE_BYTES = 2 ** 18;

/** No string in a result can hold this, since its quotes would be escaped. */
const LINE_NUMBER = /(?<="status":"error","error":\{"line":)\d+/g;

function nameOf({ from, to }: Span, { optimal, feasible, error }: Counts): string {
  return `${from}-${to}_${optimal}-${feasible}-${error}`;
}

/** Where the join keeps a run of pieces that it has merged, or with none their folder. */
export function partFile(run: Run, pieces?: readonly Piece[]): Location {
  const span = pieces && { from: pieces[0].from, to: pieces[pieces.length - 1].to };
  return workingFile(run, `parts/${span ? nameOf(span, totalOf(pieces).counts) : ''}`);
}

/** A piece never changes once written, since a join may be reading it. */
export async function savePiece(store: Store, run: Run, { lines, counts, chunks, ...span }: Answers): Promise<void> {
  const name = `pieces/${nameOf(span, counts)}_${lines}`;
  await store.write(workingFile(run, name), chunks, { replacing: async () => undefined }).catch(async (error) => {
    if (!(error instanceof Conflict && (await store.head(workingFile(run, name))))) throw error;
  });
}

/** The pieces, or those that start at `from`, in order of their starts. */
export async function listPieces(store: Store, run: Run, from?: number): Promise<Piece[]> {
  const folder = workingFile(run, from === undefined ? 'pieces/' : `pieces/${from}-`);
  const pieces = (await store.list(folder)).map(({ key, size }): Piece => {
    const [from, to, optimal, feasible, error, lines] = key
      .slice(key.lastIndexOf('/') + 1)
      .split(/[-_]/)
      .map(Number);
    return { bucket: folder.bucket, key, size, from, to, lines, counts: { optimal, feasible, error } };
  });
  return pieces.sort((a, b) => a.from - b.from);
}

/**
 * Pieces that lead from 0 to `size` with no gap or overlap, if there are such. Two deliveries of one slice may stop at
 * different lines, so there may be more ways than one, and dead ends. `pieces` are in order of their starts.
 */
export function chainOf<T extends Span>(pieces: readonly T[], size: number): T[] | undefined {
  const reaching = new Map<number, T>();
  for (const piece of pieces) if (piece.from === 0 || reaching.has(piece.from)) reaching.set(piece.to, piece);
  const chain: T[] = [];
  for (let piece = reaching.get(size); piece; piece = reaching.get(piece.from)) chain.push(piece);
  return chain.length > 0 ? chain.reverse() : undefined;
}

/** The pieces' bytes, in order. A slow file leaves many small pieces, so those are fetched several at a time. */
export async function* readPieces(store: Store, pieces: readonly PlacedPiece[], block: Buffer): AsyncGenerator<Buffer> {
  const read = (piece: Piece, into?: Buffer) => store.read(piece, 0, piece.size, into);
  for (let at = 0; at < pieces.length; at += PIECES_AT_ONCE) {
    const group = pieces.slice(at, at + PIECES_AT_ONCE);
    const fetched = await Promise.all(group.map((piece) => piece.size <= SMALL_PIECE_BYTES && buffer(read(piece))));
    for (const [index, piece] of group.entries()) {
      const chunks = fetched[index] ? [fetched[index]] : read(piece, block);
      yield* piece.shift > 0 ? renumbered(chunks, piece.shift) : chunks;
    }
  }
}

async function* renumbered(chunks: Chunks, shift: number): AsyncGenerator<Buffer> {
  // Latin-1 gives every byte back as it was.
  for await (const lines of wholeLines(chunks))
    yield Buffer.from(
      lines.toString('latin1').replace(LINE_NUMBER, (line) => `${Number(line) + shift}`),
      'latin1',
    );
}

/** What the pieces add up to, leaving out any that overlaps an earlier one. */
export function totalOf(pieces: readonly Piece[]): { bytes: number; counts: Counts } {
  const counts = { optimal: 0, feasible: 0, error: 0 };
  let bytes = 0;
  let end = 0;
  for (const piece of pieces) {
    if (piece.from < end) continue;
    end = piece.to;
    bytes += piece.to - piece.from;
    for (const name of ['optimal', 'feasible', 'error'] as const) counts[name] += piece.counts[name];
  }
  return { bytes, counts };
}
