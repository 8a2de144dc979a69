// Ids that differ only by a prefix, as `consumers-0` in one file and `0` in another.

/** `consumers-0` as `consumers-` and `0`. A prefix ends in a separator, or is the letters before a number. */
export function splitPrefix(id: string): [prefix: string, rest: string] {
  if (id.length > 200) return ['', id];
  const found = /^(\p{L}[^\d\s]*[-_/:.])([^-_/:.\s]+)$/u.exec(id) ?? /^(\p{L}+)(\d+)$/u.exec(id);
  return found ? [found[1], found[2]] : ['', id];
}

const OF_DEMAND = /consumer|customer|building|house|home|load|sink|demand/i;

/**
 * The prefix that turns most of the `bare` ids into some of the `full` ones, if one does so better than any other.
 * Several may fit, as `forks-` and `consumers-` do where each counts from 0. One that speaks of demand then comes first.
 */
export function prefixFor(bare: readonly string[], full: Iterable<string>): string | undefined {
  const wanted = new Set(bare);
  const groups = new Map<string, { size: number; hits: number }>();
  for (const id of full) {
    const [prefix, rest] = splitPrefix(id);
    const group = groups.get(prefix) ?? { size: 0, hits: 0 };
    groups.set(prefix, { size: group.size + 1, hits: group.hits + +wanted.has(rest) });
  }
  const merits = [...groups]
    .filter(([prefix, { hits }]) => prefix !== '' && 2 * hits > wanted.size)
    .map(([prefix, { size, hits }]) => ({
      prefix,
      merit: +OF_DEMAND.test(prefix) + hits / (size + wanted.size - hits),
    }))
    .sort((a, b) => b.merit - a.merit);
  return merits[0]?.merit > (merits[1]?.merit ?? 0) ? merits[0].prefix : undefined;
}
