export const MAX_NODES = 2_000_000;
/** For one instance, after inflating. */
export const MAX_BYTES = 256 * 2 ** 20;
/** Rows times columns in a sheet, and features times properties in a layer. */
export const MAX_CELLS = 20_000_000;
/** A map in a compact format is several times its size once it is written as GeoJSON. */
export const MAX_GEOJSON_BYTES = 512 * 2 ** 20;
export const MAX_JSON_DEPTH = 64;
export const MAX_FRONTIER_POINTS = 1000;
export const DEFAULT_FRONTIER_STEPS = 20;
export const DEFAULT_TIME_LIMIT_MS = 60_000;
/** What the library counts on having in all. A function knows its own. */
export const DEFAULT_MEMORY_BYTES = 2 ** 30;

export const sizeInWords = (bytes: number): string =>
  bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MB` : `${bytes} bytes`;

/**
 * What the search may hold: a quarter of all the memory, less the arrays that grow with the network. The rest is for
 * the runtime, the input and the answer. There is always room for three copies of the network.
 */
export function searchBytes(nodes: number, memoryBytes: number = DEFAULT_MEMORY_BYTES): number {
  return Math.max(memoryBytes / 4 - 160 * nodes, 100 * nodes);
}

/**
 * The most that an input may hold, after inflating, if it is to be read and solved within this much memory. The
 * runtime takes 64 MB. A function of 3,008 MB, the largest that a new account can have, takes all of `MAX_BYTES`.
 */
export function inputBytes(memoryBytes: number): number {
  const megabytes = Math.floor((memoryBytes / 2 ** 20 - 64) / 11.5);
  return Math.min(MAX_BYTES, Math.max(1, megabytes) * 2 ** 20);
}

/** What the caller's surroundings allow, whatever the instance asks for. */
export interface Allowance {
  /** The search stops after this or the instance's own `timeLimitMs`, whichever is less. */
  timeLimitMs?: number;
  /** The most that the search may hold, beyond the arrays that grow with the node count. */
  memoryBytes?: number;
  /** Asked often. Once it is true, the search ends with the best plan so far. */
  isStopped?: () => boolean;
}
