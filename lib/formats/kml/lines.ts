// The lines on which placemarks begin. The XML parser finds a line by counting, which is too slow to ask of each.
import { CR, endsLine, LF } from '../bytes/lines.ts';
import { checkSize } from '../layer/attributes.ts';

const [OPENING, COLON, SLASH, CLOSING, BANG] = Buffer.from('<:/>!');

/** One quick pass, so that a file of too many placemarks is refused before it is parsed. */
export function placemarkLines(utf8: Buffer, tags: readonly string[], path?: string): number[] {
  const lines: number[] = [];
  const names = tags.map((tag) => Buffer.from(tag));
  let [line, skipTo] = [1, 0];
  for (let at = 0; at < utf8.length; at++) {
    const byte = utf8[at];
    if (byte === LF || byte === CR) line += Number(endsLine(utf8, at));
    if (byte !== OPENING || at < skipTo) continue;
    if (utf8[at + 1] === BANG) {
      const closing = utf8[at + 2] === 0x2d ? '-->' : utf8[at + 2] === 0x5b ? ']]>' : '>';
      skipTo = utf8.indexOf(closing, at) + 1 || utf8.length;
      continue;
    }
    let [start, end] = [at + 1, at + 1];
    for (; utf8[end] > 0x20 && utf8[end] !== SLASH && utf8[end] !== CLOSING && utf8[end] !== OPENING; end++)
      if (utf8[end] === COLON) start = end + 1;
    for (const name of names) if (isAt(utf8, start, end, name)) checkSize(lines.push(line), 0, { path });
  }
  return lines;
}

function isAt(utf8: Buffer, start: number, end: number, name: Buffer): boolean {
  if (end - start !== name.length) return false;
  for (let i = 0; i < name.length; i++) if (utf8[start + i] !== name[i]) return false;
  return true;
}
