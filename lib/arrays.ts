// Zeroed typed arrays. A buffer of its own costs a small array more than the work done on it, so small ones are
// carved from a shared chunk, which is collected once none of them is in use.
const CHUNK_BYTES = 64 * 1024;
const SMALL_BYTES = CHUNK_BYTES / 8;

let chunk = new ArrayBuffer(0);
let used = CHUNK_BYTES;

/** Returns the offset of `size` fresh bytes in `chunk`, which it may replace. */
function carve(size: number): number {
  if (used + size >= CHUNK_BYTES) {
    chunk = new ArrayBuffer(CHUNK_BYTES);
    used = 0;
  }
  const offset = used;
  used += (size + 7) & ~7;
  return offset;
}

export function floats(length: number): Float64Array {
  if (length * 8 > SMALL_BYTES) return new Float64Array(length);
  const offset = carve(length * 8);
  return new Float64Array(chunk, offset, length);
}

export function ints(length: number): Int32Array {
  if (length * 4 > SMALL_BYTES) return new Int32Array(length);
  const offset = carve(length * 4);
  return new Int32Array(chunk, offset, length);
}

export function flags(length: number): Uint8Array {
  if (length > SMALL_BYTES) return new Uint8Array(length);
  const offset = carve(length);
  return new Uint8Array(chunk, offset, length);
}

/** Copies `start` to the front of `longer`, and returns that. */
export function extended<T extends Float64Array | Int32Array | Uint8Array>(longer: T, start: T): T {
  longer.set(start);
  return longer;
}

/** The amount at each index, or 0 at -1. One array at a time, so that scattered reads stay within the cache. */
export function gather(amounts: Float64Array, indexes: Int32Array): Float64Array {
  const gathered = floats(indexes.length);
  for (let i = 0; i < indexes.length; i++) if (indexes[i] >= 0) gathered[i] = amounts[indexes[i]];
  return gathered;
}

export function sumAt(amounts: Float64Array | undefined, indexes: Int32Array): number {
  let total = 0;
  if (amounts) for (let i = 0; i < indexes.length; i++) total += amounts[indexes[i]];
  return total;
}

/** A typed array of twice the length, or of `least`, with the same start. */
export function grown<List extends Uint8Array | Uint16Array | Int32Array | Float64Array>(list: List, least = 0): List {
  const larger = new (list.constructor as new (length: number) => List)(Math.max(2 * list.length, least));
  larger.set(list);
  return larger;
}
