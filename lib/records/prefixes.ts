// Ids that differ only by a prefix, as `consumers-0` in one file and `0` in another.

/** `consumers-0` as `consumers-` and `0`. A prefix ends in a separator, or is the letters before a number. */
export function splitPrefix(id: string): [prefix: string, rest: string] {
  const found = /^(\p{L}[^\d]*[-_/:. ])([^-_/:. ]+)$/u.exec(id.slice(0, 200)) ?? /^(\p{L}{1,50})(\d+)$/u.exec(id);
  return found && found[0] === id ? [found[1], found[2]] : ['', id];
}
