// Goes through a JSON input once: checks all of it, builds its settings, and leaves its lists as bytes.
import { InputError, quote } from '../../errors.ts';
import { MAX_NODES } from '../../limits.ts';
import { instanceOptions } from '../../options/table.ts';
import { MAX_ROWS } from '../../records/records.ts';
import type { Content } from '../bytes/content.ts';
import { type Listed, readList } from './list.ts';
import { CLOSE_LIST, CLOSE_OBJECT, JsonScanner, OPEN_LIST, OPEN_OBJECT } from './scanner.ts';

export interface Document {
  /** Every member but the lists. One that has no meaning is known by its name alone. */
  members: Record<string, unknown>;
  lists: { nodes?: Listed; edges?: Listed; links?: Listed };
}

const meaningful = new Set([...instanceOptions, 'id', 'warnings', 'valueAt', 'junctions', 'repeats', 'graph']);
const MOST_MEMBERS = 1000;

/** A bare list is the edges or, in the second file, the nodes. A list of one instance is that instance. */
export function readDocument({ bytes, path }: Pick<Content, 'bytes' | 'path'>): Document {
  const scanner = new JsonScanner(bytes, path);
  const first = scanner.peek();
  const start = scanner.at;
  const document = first === OPEN_OBJECT ? readMembers(scanner, 0) : first === OPEN_LIST && readBareList(scanner);
  if (!document) {
    scanner.at = start;
    scanner.skip(0);
  }
  scanner.finish('the end of the instance (JSON Lines hold one on each line, and go through S3 or a job)');
  if (document) return document;
  const reason = `expected an object with nodes and edges, but found ${quote(scanner.glance(start))}`;
  throw new InputError('invalid', reason, { path: path ?? '$' });
}

function readMembers(scanner: JsonScanner, depth: number): Document {
  const document: Document = { members: {}, lists: {} };
  let count = 0;
  for (let more = scanner.enter(CLOSE_OBJECT); more; more = scanner.more(CLOSE_OBJECT)) {
    const name = scanner.name();
    const isList = scanner.peek() === OPEN_LIST;
    if (isList && (name === 'nodes' || name === 'edges' || name === 'links')) {
      if (document.lists[name])
        throw new InputError('invalid', `expected one list of ${name}, but found two`, { path: name });
      const most = name === 'nodes' ? MAX_NODES : MAX_ROWS;
      document.lists[name] = readList(scanner, { path: name, depth: depth + 1, most });
      continue;
    }
    const start = scanner.at;
    scanner.skip(depth + 1);
    if (meaningful.has(name)) {
      scanner.at = start;
      document.members[name] = scanner.value();
    } else if (count++ < MOST_MEMBERS && name !== '__proto__') document.members[name] = scanner.glance(start);
  }
  return document;
}

function readBareList(scanner: JsonScanner): Document | undefined {
  const start = scanner.at;
  if (!scanner.enter(CLOSE_LIST) || scanner.peek() !== OPEN_OBJECT) return undefined;
  const first = readMembers(scanner, 1);
  if (first.lists.nodes && (first.lists.edges ?? first.lists.links)) {
    if (!scanner.more(CLOSE_LIST)) return first;
    const reason = 'expected one instance, but found a list of them; many instances go through S3 or a job';
    throw new InputError('invalid', reason, { path: '$' });
  }
  scanner.at = start;
  const limits = scanner.path ? { path: scanner.path.split('.')[0], most: MAX_NODES } : { path: '$', most: MAX_ROWS };
  return { members: {}, lists: { [scanner.path ? 'nodes' : 'edges']: readList(scanner, { ...limits, depth: 0 }) } };
}
