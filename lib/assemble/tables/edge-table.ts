// A table of edges, with its values in a column of its own or in a list of nodes.
import { InputError, quote } from '../../errors.ts';
import { type Content, headOf } from '../../formats/bytes/content.ts';
import { refuseForeignText } from '../../formats/bytes/foreign.ts';
import { lineAt } from '../../formats/bytes/lines.ts';
import {
  delimiterFix,
  findTable,
  findUnnamedTable,
  type Table,
  wrongDelimiter,
} from '../../formats/csv/find-header.ts';
import { recordsOfTable } from '../../formats/csv/table.ts';
import { tidy } from '../../formats/csv/text.ts';
import { isObject } from '../../network/fields.ts';
import type { ParseOptions, Role } from '../../options/types.ts';
import type { Draft } from '../../reading.ts';
import type { Context } from '../../records/context.ts';
import type { Records } from '../../records/records.ts';
import { numberIn } from '../../records/roles/formula.ts';
import { Hints } from '../../records/roles/hints.ts';
import { fieldsOf } from '../settings.ts';
import type { OtherTables } from './instance.ts';
import { link } from './link.ts';

const edgeRoles: Role[] = ['from', 'to', 'cost'];
const nodeRoles: Role[] = ['id', 'value'];

export function findEdgeTable(content: Content, options: ParseOptions): Table | undefined {
  const table = findTable(content, edgeRoles, options);
  // A title above a table may look like another format, so that is asked only of a doubtful header.
  const isDoubtful = table && (table.score < edgeRoles.length || table.names[0].startsWith(';'));
  if (isDoubtful) refuseForeignText(headOf(content.bytes));
  return table;
}

/** Whether the first line is short, and a whole header stands below it. */
export function standsAboveTable(content: Content, options: ParseOptions): boolean {
  if (!/^.{1,200}[\r\n]/.test(headOf(content.bytes))) return false;
  const table = findTable({ ...content, bytes: content.bytes.subarray(0, 2 ** 14) }, edgeRoles, options);
  return table?.score === edgeRoles.length && table.headerLine > 1;
}

/** Whether the rows are places with coordinates, and no edges. `edges` is the table as `findEdgeTable` found it. */
export function listsPoints(content: Content, edges: Table | undefined, { options, parts }: Context): boolean {
  if (edges?.score === edgeRoles.length || options.columns?.from !== undefined) return false;
  const table = findTable(content, ['x', 'y'], options);
  if (table?.score !== 2) return false;
  const header = new Hints(table.names, options.columns, parts, {});
  const mayHave = (role: Role): boolean =>
    header.has(role) || header.guess(role, [...table.names.keys()]) !== undefined;
  const listsParents = header.claimants('from').some((column) => /^parent/i.test(table.names[column]));
  if (listsParents || (header.has('from') && header.has('to'))) return false;
  return options.connect === true || !(mayHave('from') && mayHave('to'));
}

export function draftOfTable(table: Table, { nodes, details }: OtherTables, context: Context): Draft {
  context.format ??= 'table';
  const { format, options } = context;
  const edges = recordsOfTable(table, context);
  const fields = fieldsOf({}, options);
  const names = ['root', 'sources', 'required', 'excluded', 'built'].map((name) => [name, tidyNames(fields[name])]);
  const tables = { edges, nodes: nodes?.(), details: details?.() };
  return { format, ...link(tables, { ...fields, ...Object.fromEntries(names) }, options, context) };
}

/** Names in tables are tidied, so the options that name nodes must be too. A list holds pairs at most. */
function tidyNames(found: unknown, depth = 0): unknown {
  if (Array.isArray(found)) return depth < 2 ? found.map((item) => tidyNames(item, depth + 1)) : found;
  if (isObject(found) && typeof found.id === 'string') return { ...found, id: tidy(found.id) };
  return typeof found === 'string' ? tidy(found) : found;
}

export function nodeTableOf(content: Content, context: Context): Records {
  const { options } = context;
  // A value that is a number needs no column, so it cannot tell a header from a title.
  const isCounted = numberIn(options.columns?.value ?? '') !== undefined;
  const table = isCounted
    ? (findTable(content, ['id'], options) ?? findUnnamedTable(content, options))
    : findTable(content, nodeRoles, options);
  if (table) return recordsOfTable(table, context);
  refuseUnnamed(content, nodeRoles, context);
  const reason = 'expected a row that names the columns "id" and "value", or the option "columns", but found no header';
  throw new InputError('malformed', reason, { line: 1, path: content.path });
}

/** For text in which no header was found. `isAlone` says that no list of nodes comes with it. */
export function refuseText(content: Content, isAlone: boolean, context: Context): never {
  refuseUnnamed(content, isAlone ? [...edgeRoles, 'value'] : edgeRoles, context);
  const { bytes } = content;
  const [first] = headOf(bytes).split(/[\r\n]/, 1);
  const expected = 'contest text, JSON, GeoJSON, or a table whose header names "from", "to" and "cost"';
  const advice = 'add such a header, or for other names or another delimiter, set the option "columns" or "delimiter"';
  const line = lineAt(bytes, bytes.indexOf(first.slice(0, 1)));
  throw new InputError('malformed', `expected ${expected}, but found ${quote(first)}; ${advice}`, { line });
}

/** Throws if the text is another format, or a table with another delimiter or with names that we do not know. */
function refuseUnnamed(content: Content, roles: Role[], context: Context): void {
  const { options } = context;
  refuseForeignText(headOf(content.bytes), content.path);
  const fix = delimiterFix(content, roles.slice(0, 3), options);
  if (fix) throw wrongDelimiter(fix, content.path);
  const table = findUnnamedTable(content, options);
  if (!table) return;
  context.format ??= 'table';
  const { header } = recordsOfTable(table, context);
  header.demand(roles, { code: 'malformed' });
}
