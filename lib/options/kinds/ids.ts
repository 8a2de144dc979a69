// Lists of nodes and edges. Each has a short form, and is JSON where an id holds a mark that the short form uses.

import type { NodeId, Source } from '../../types.ts';
import type { Warning } from '../../warnings.ts';
import { amount } from './amounts.ts';
import { jsonOr, type Kind, refuse } from './kind.ts';

type Ends = readonly [NodeId, NodeId];

interface Item<Value> {
  placeholder: string;
  expected: string;
  is(found: unknown): boolean;
  read(text: string, name: string, warnings: Warning[]): unknown;
  write(value: Value): string;
}

const isId = (found: unknown): found is NodeId => typeof found === 'string' || typeof found === 'number';
const isEnds = (found: unknown): boolean => Array.isArray(found) && found.length === 2 && found.every(isId);

/** `a--b` is an edge, as Graphviz writes it. The mark needs no quoting in a shell or a URL, and is rare in ids. */
function nodeOrEdge(text: string): NodeId | Ends {
  const mark = text.indexOf('--', 1);
  return mark < 0 || mark + 2 === text.length ? text : [text.slice(0, mark).trim(), text.slice(mark + 2).trim()];
}

const writeNodeOrEdge = (item: NodeId | Ends): string => (isId(item) ? String(item) : item.join('--'));

function listOf<Value>(item: Item<Value>): Kind<readonly Value[]> {
  const parse = (text: string, name: string, warnings: Warning[]): unknown =>
    text.trimStart().startsWith('[')
      ? jsonOr(text)
      : text.split(',').flatMap((part) => (part.trim() ? [item.read(part.trim(), name, warnings)] : []));
  return {
    type: 'string',
    placeholder: `${item.placeholder},...`,
    read(text, name, warnings) {
      const items = parse(text, name, warnings);
      return Array.isArray(items) && items.every(item.is) ? (items as Value[]) : refuse(name, text, item.expected);
    },
    write(values) {
      const ids = values.flatMap((value) => (isId(value) ? [value] : Object.values(value as object)));
      const short = ids.length > 0 && ids.every((id) => !/^$|^[\s[]|[\s-]$|[,=]|--/.test(String(id)));
      return short ? values.map(item.write).join(',') : JSON.stringify(values);
    },
    add: (first, second) => [...first, ...second],
  };
}

export const id: Kind<NodeId> = { type: 'string', placeholder: 'ID', read: (text) => text, write: String };

export const ids = listOf<NodeId>({
  placeholder: 'ID',
  expected: 'a list such as a,b or ["a","b"]',
  is: isId,
  read: (text) => text,
  write: String,
});

export const idsAndEdges = listOf<NodeId | Ends>({
  placeholder: 'ID[--ID]',
  expected: 'a list of ids and edges such as a,b--c or ["a",["b","c"]]',
  is: (found) => isId(found) || isEnds(found),
  read: nodeOrEdge,
  write: writeNodeOrEdge,
});

const SOURCE_FIELDS = ['cost', 'capacity', 'loadCost'] as const;

const sourceList = listOf<Source>({
  placeholder: 'ID[=COST[:CAPACITY[:LOADCOST]]]',
  expected: 'a list of sources such as a,b=5000,c=5000:800 or ["a",{"id":"b","cost":5000}]',
  is: (found) => isId(found) || isId(Object(found).id),
  read(text, name, warnings) {
    const mark = text.lastIndexOf('=');
    if (mark < 1) return text;
    const parts = text.slice(mark + 1).split(':');
    if (parts.length > SOURCE_FIELDS.length) refuse(name, text, 'at most ID=COST:CAPACITY:LOADCOST');
    const amounts = parts.flatMap((part, i) =>
      part.trim() || parts.length === 1 ? [[SOURCE_FIELDS[i], amount.read(part, name, warnings)]] : [],
    );
    return { id: text.slice(0, mark).trim(), ...Object.fromEntries(amounts) };
  },
  write(source) {
    if (isId(source)) return String(source);
    const parts = SOURCE_FIELDS.map((field) => (source[field] === undefined ? '' : amount.write(source[field])));
    return `${source.id}=${parts.join(':')}`.replace(/(?<=\d):+$|=::$/, '');
  },
});

export const sources: Kind<readonly Source[]> = {
  ...sourceList,
  read(text, name, warnings) {
    // Ids are often numbers, so `a=1,500` could well name two sources.
    const [split] = /=(?:[^,:]*:)*\s*[1-9]\d{0,2},\d{3}(?=[,:]|$)/.exec(text) ?? [];
    if (split && !text.trimStart().startsWith('['))
      refuse(name, split, 'a cost with no comma in it, or a space after the comma that ends it');
    return sourceList.read(text, name, warnings);
  },
  write: (values) =>
    sourceList.write(values).replace(/^(?!\[).*/s, (short) => short.replace(/(=[\d.:]*\d,)(?=\d)/g, '$1 ')),
};
