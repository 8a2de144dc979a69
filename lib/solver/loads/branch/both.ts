export function bothWays(length: Float64Array): Float64Array {
  return Float64Array.from({ length: 2 * length.length }, (_, h) => length[h >> 1]);
}
