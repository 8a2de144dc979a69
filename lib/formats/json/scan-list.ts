// One pass over a JSON list of objects, which notes its keys and where the values of some of them lie.
import { InputError, type Place, quote } from '../../errors.ts';
import { Spans } from '../../records/spans.ts';
import { lineAt } from '../bytes/lines.ts';
import { type Column, Pattern } from './pattern.ts';
import { CLOSE_LIST, CLOSE_OBJECT, type JsonScanner, OPEN_OBJECT, QUOTE } from './scanner.ts';

/** Far more than any real file has. Objects that each bring new keys must not fill the memory. */
const MAX_KEYS = 20_000;

export interface Key extends Column {
  name: string;
  /** Where the input first spells it, from its quote to its colon, and in how many bytes. */
  start: number;
  length: number;
  /** The key that followed it last time, which is likely to follow it again. */
  next: Key | undefined;
}

export interface List {
  count: number;
  keys: Key[];
  /** The first item that is no object. It is raised only once the whole input has proved to be JSON. */
  fault?: InputError;
}

export interface Scan {
  /** Leads the paths of the items. */
  path: string;
  /** The lists and objects that hold the list. */
  depth: number;
  /** More items than this are refused. */
  most: number;
  /** Leaves the rest of the list unread after this many. */
  stopAfter?: number;
  /** Whether to note the values of a key. `index` counts the keys met before it. */
  keeps(name: string, index: number): boolean;
}

/** The scanner stands at the list's opening bracket, and is left after its closing one. */
export function scanList(scanner: JsonScanner, scan: Scan): List {
  const { bytes } = scanner;
  const { most, stopAfter = Infinity, depth } = scan;
  const last = Math.min(most, stopAfter);
  const byName = new Map<string, Key>();
  const expected = Math.min(last, (bytes.length - scanner.at) >> 5);
  const newKey = (name: string, start: number, length: number, spans?: Spans): Key => ({
    name,
    isFilled: false,
    spans,
    start,
    length,
    next: undefined,
  });
  const [opening, ignored] = [newKey('', 0, 0), newKey('', 0, 0)];

  const lookUp = (): Key => {
    const start = scanner.at;
    const name = scanner.name();
    const known = byName.get(name);
    if (known || (byName.size >= MAX_KEYS && !scan.keeps(name, byName.size))) return known ?? ignored;
    const key = newKey(
      name,
      start,
      scanner.at - start,
      scan.keeps(name, byName.size) ? new Spans(expected) : undefined,
    );
    byName.set(name, key);
    return key;
  };

  const pattern = new Pattern(scanner);
  let count = 0;
  let fault: InputError | undefined;
  let more = scanner.enter(CLOSE_LIST);
  while (more && count < stopAfter) {
    if (count === most) throw tooMany(scan, { line: lineAt(bytes, scanner.at), path: scan.path });
    const isObject = scanner.peek() === OPEN_OBJECT;
    const start = scanner.at;
    if (isObject) {
      pattern.begin(start);
      for (let open = scanner.enter(CLOSE_OBJECT), key = opening; open; open = scanner.more(CLOSE_OBJECT)) {
        const { next } = key;
        if (scanner.peek() === QUOTE && next && spells(bytes, scanner.at, next)) scanner.at += next.length;
        else key.next = lookUp();
        key = key.next as Key;
        scanner.peek();
        const valueStart = scanner.at;
        scanner.skip(depth + 2);
        pattern.add(key, count, valueStart, scanner.at);
      }
    } else {
      scanner.skip(depth + 1);
      fault ??= notAnObject(scanner.glance(start), `${scan.path}[${count}]`);
    }
    count++;
    more = scanner.more(CLOSE_LIST);
    if (more && isObject && scanner.peek() === OPEN_OBJECT) count = pattern.repeat(count, last, depth + 2);
  }
  return { count, keys: [...byName.values()], fault };
}

function spells(bytes: Buffer, at: number, { start, length }: Key): boolean {
  if (length === 0 || at + length > bytes.length) return false;
  for (let i = 1; i < length; i++) if (bytes[at + i] !== bytes[start + i]) return false;
  return true;
}

function tooMany({ most, path }: Scan, place: Place): InputError {
  return new InputError(
    'too_large',
    `expected at most ${most} ${path === 'nodes' ? path : 'edges'}, but found more`,
    place,
  );
}

function notAnObject(found: unknown, path: string): InputError {
  return new InputError('invalid', `expected an object, but found ${quote(found)}`, { path });
}
