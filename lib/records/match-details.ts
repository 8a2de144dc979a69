// Finds the column of `details` that holds ids, and the node or building that each of its rows speaks of.
import { ints } from '../arrays.ts';
import { type Fix, InputError, quote } from '../errors.ts';
import { warning } from '../warnings.ts';
import type { Context } from './context.ts';
import { prefixFor, splitPrefix } from './prefixes.ts';
import type { Tabular } from './records.ts';
import { isBlank } from './roles/cells.ts';
import { SAMPLE_ROWS } from './roles/hints.ts';
import { MOST_TRIED } from './roles/refusals.ts';
import { listOf } from './roles/rivals.ts';

export interface Owners {
  idOf(row: number): unknown;
  /** Such as `building`. */
  noun: string;
  /** Whether an owner is expected to have a row. By default each is. */
  needsRow?(row: number): boolean;
}

export interface Match {
  /** The column of `details` that holds the ids. */
  key: number;
  /** By owner: its first row of `details`, or -1. */
  rowOf: Int32Array;
  /** By row of `details`: its owner, or -1. */
  ownerOf: Int32Array;
}

const textOf = (id: unknown): string | undefined =>
  (typeof id === 'string' || typeof id === 'number') && id !== '' ? String(id) : undefined;

/** Spreadsheets drop the zeros that lead a number, pandas adds `.0`, and programs add a prefix such as `way/`. */
const bare = (id: string): string =>
  splitPrefix(id.trim().replace(/^(\d+)\.0+$/, '$1'))[1]
    .replace(/^0+(?=\d)/, '')
    .toLowerCase();

const SHARED = -2;

/** Finds an owner by its id as it stands or, if `isBare`, by what is left of it, where only one owner has that. */
function indexOf(idOf: Owners['idOf'], count: number, isBare: boolean): (id: unknown) => number {
  const keyOf = (id: unknown): string | undefined => {
    const text = textOf(id);
    return isBare && text !== undefined ? bare(text) : text;
  };
  const owners = new Map<string | undefined, number>();
  for (let row = 0; row < count; row++) {
    const key = keyOf(idOf(row));
    if (!owners.has(key)) owners.set(key, row);
    else if (isBare) owners.set(key, SHARED);
  }
  owners.delete(undefined);
  return (id) => {
    const owner = owners.get(keyOf(id)) ?? -1;
    if (owner < 0 || !isBare) return Math.max(-1, owner);
    // `forks-1` is not `consumers-1`.
    const prefixes = [id, idOf(owner)].map((either) => splitPrefix(String(either))[0].toLowerCase());
    return prefixes.includes('') || prefixes[0] === prefixes[1] ? owner : -1;
  };
}

/** Where owners of several kinds count from 0, as `forks-0` and `consumers-0` do, the rows are of one kind alone. */
function ofOneKind(count: number, idOf: Owners['idOf'], details: Tabular, key: number): Owners['idOf'] {
  const ids = Array.from({ length: count }, (_, row) => String(idOf(row)));
  if (new Set(ids.map(bare)).size === new Set(ids).size) return idOf;
  const cell = details.cell(key);
  const prefix = prefixFor(
    Array.from({ length: details.count }, (_, row) => bare(String(cell(row)))),
    ids,
  );
  return (row) => (prefix === undefined || splitPrefix(ids[row])[0] === prefix ? idOf(row) : undefined);
}

/** How many owners the first cells of a column name. */
function hitsOf(details: Tabular, column: number, find: (id: unknown) => number): number {
  const cell = details.cell(column);
  const rows = Array.from({ length: Math.min(details.count, 50 * SAMPLE_ROWS) }, (_, row) => find(cell(row)));
  return new Set(rows.filter((owner) => owner >= 0)).size;
}

/** The columns that could hold ids, the likeliest first. An amount could match small ids by chance, so none is. */
function keysOf(table: Tabular, { header }: Tabular): number[] {
  const ownKey = table.header.names.filter((_, column) => table.header.roleOf(column) === 'id');
  const named = [...header.claimants('id'), ...ownKey.flatMap((name) => header.called(name))];
  const hinted = header.where((column) => header.usualRole(column) === 'id' || header.suggests('id', column));
  const amounts = header.wantedAmounts();
  const words = header.where((column) => column < MOST_TRIED && (column === 0 || !header.holdsAmounts(column)));
  const others = words.filter((column) => !amounts.includes(column) && !header.couldBe('value', column));
  return [...new Set([...named, ...hinted, ...others])].slice(0, MOST_TRIED);
}

export function matchDetails(table: Tabular, details: Tabular, owners: Owners, context: Context): Match {
  const { idOf, noun } = owners;
  const { header } = details;
  const keys = keysOf(table, details);
  const best = (find: (id: unknown) => number): { key: number; hits: number; find: typeof find } => {
    const hits = keys.map((column) => hitsOf(details, column, find));
    const most = Math.max(0, ...hits);
    return { key: keys[hits.indexOf(most)], hits: most, find };
  };
  const exact = best(indexOf(idOf, table.count, false));
  const isClose = 2 * exact.hits > Math.min(table.count, details.count) || keys.length === 0;
  const loose = isClose ? exact : best(indexOf(ofOneKind(table.count, idOf, details, keys[0]), table.count, true));
  const { key, hits, find } = loose.hits > exact.hits ? loose : exact;
  if (hits === 0) throw noMatch(table, details, keys, owners);
  context.names.set(header.names[key], true);

  const cell = details.cell(key);
  const match = { key, rowOf: ints(table.count).fill(-1), ownerOf: ints(details.count) };
  let respelt = -1;
  for (let row = 0; row < details.count; row++) {
    let owner = exact.find(cell(row));
    if (owner < 0 && find !== exact.find) {
      owner = find(cell(row));
      if (owner >= 0 && respelt < 0) respelt = row;
    }
    match.ownerOf[row] = owner;
    if (owner < 0) continue;
    if (match.rowOf[owner] < 0) match.rowOf[owner] = row;
    else if (!context.options.repeats) throw repeated(details, key, match.rowOf[owner], row);
  }
  if (respelt >= 0) {
    const reason = `the ids are spelt otherwise than the ${noun}s', so ${quote(cell(respelt))} is read as ${quote(idOf(match.ownerOf[respelt]))}, and the others alike`;
    context.warnings.push(warning('assumed', reason, details.place(respelt, key)));
  }
  const matched = match.ownerOf.reduce((count, owner) => count + +(owner >= 0), 0);
  const { details: read } = context.inputs;
  if (read) context.inputs.details = { ...read, columns: { id: header.nameOf(key) }, matched };
  warnOfUnmatched(match, details, owners, context);
  return match;
}

function repeated(details: Tabular, key: number, first: number, row: number): InputError {
  const { line, path } = details.place(first);
  const reason = `expected each id once, but ${quote(details.cell(key)(row))} is also ${line === undefined ? `at ${path}` : `on line ${line}`}; to add up its rows, set the option "repeats" to sum`;
  return new InputError('duplicate_node', reason, details.place(row, key), { repeats: 'sum' });
}

/** The fix is the owners' column, if there is one, whose cells the rows do name. */
function noMatch(table: Tabular, details: Tabular, keys: number[], { idOf, noun }: Owners): InputError {
  const { header } = details;
  if (keys.length === 0)
    return new InputError('invalid', `expected a column of ids, but found ${listOf(header.names)}`, header.place);
  const namesOwners = (column: number): boolean => {
    const find = indexOf(table.cell(column), table.count, false);
    return keys.some((key) => 2 * hitsOf(details, key, find) > Math.min(table.count, details.count, 50 * SAMPLE_ROWS));
  };
  const better = table.header.free().slice(0, MOST_TRIED).find(namesOwners);
  const fix: Fix | undefined = better === undefined ? undefined : table.header.fix([['id', better]]);
  const advice =
    better === undefined
      ? ''
      : `; the rows seem to name the ${noun}s' ${quote(table.header.names[better])}, which the option "columns" can make the id`;
  const reason = `expected the ids of ${noun}s, such as ${quote(idOf(0))}, but no row has one: ${quote(header.names[keys[0]])} begins with ${quote(details.cell(keys[0])(0))}${advice}`;
  return new InputError('unknown_node', reason, details.place(0, keys[0]), fix);
}

const MOST_NAMED = 5;

function warnOfUnmatched({ key, rowOf, ownerOf }: Match, details: Tabular, owners: Owners, context: Context): void {
  const { idOf, noun, needsRow = () => true } = owners;
  const cell = details.cell(key);
  const named = (rows: number[], nameOf: (row: number) => unknown): string => {
    const names = rows
      .slice(0, MOST_NAMED)
      .map((row) => (isBlank(nameOf(row)) ? 'one with no id' : quote(nameOf(row))));
    return `${names.join(', ')}${rows.length > MOST_NAMED ? ` and ${rows.length - MOST_NAMED} more` : ''}`;
  };
  const strays = [...ownerOf.keys()].filter((row) => ownerOf[row] < 0);
  if (strays.length > 0) {
    const rows =
      strays.length === 1 ? `1 row matches no ${noun}, and is` : `${strays.length} rows match no ${noun}, and are`;
    context.warnings.push(warning('left_out', `${rows} left out: ${named(strays, cell)}`, details.place(strays[0])));
  }
  const lacking = [...rowOf.keys()].filter((owner) => rowOf[owner] < 0 && needsRow(owner));
  if (lacking.length > 0) {
    const count = lacking.length === 1 ? `1 ${noun} has` : `${lacking.length} ${noun}s have`;
    context.warnings.push(warning('doubtful', `${count} no row: ${named(lacking, idOf)}`, { path: 'details' }));
  }
}
