// Finds the column of `details` that says which node or building each row speaks of.
import { InputError, quote } from '../../errors.ts';
import { prefixFor, splitPrefix } from '../prefixes.ts';
import type { Tabular } from '../records.ts';
import { MOST_TRIED } from '../roles/refusals.ts';
import { listOf } from '../roles/rivals.ts';

export interface Owners {
  idOf(row: number): unknown;
  /** Such as `building`. */
  noun: string;
  /** Whether an owner is expected to have a row. By default each is. */
  needsRow?(row: number): boolean;
}

/** Gives the owner that a cell names, or -1. */
type Finder = (cell: unknown) => number;

export interface Key {
  column: number;
  find: Finder;
  /** Present where most ids match only when their spelling is overlooked. */
  findLoosely?: Finder;
  /** A column of both tables that pairs the rows otherwise. */
  rival?: number;
}

const SAMPLE_ROWS = 2000;
const SHARED = -2;

const textOf = (id: unknown): string | undefined =>
  (typeof id === 'string' || typeof id === 'number') && id !== '' ? String(id) : undefined;

/** Spreadsheets drop the zeros that lead a number, pandas adds `.0`, and programs add a prefix such as `way/`. */
const bare = (id: string): string =>
  splitPrefix(id.trim().replace(/^(\d+)\.0+$/, '$1'))[1]
    .replace(/^0+(?=\d)/, '')
    .toLowerCase();

/** A text that several owners have finds the first of them if `mayShare`, and else none. */
function finderOf(count: number, textAt: (row: number) => string | undefined, mayShare: boolean): Finder {
  const owners = new Map<string | undefined, number>();
  for (let row = 0; row < count; row++) {
    const text = textAt(row);
    if (!owners.has(text)) owners.set(text, row);
    else if (!mayShare) owners.set(text, SHARED);
  }
  owners.delete(undefined);
  return (cell) => Math.max(-1, owners.get(textOf(cell)) ?? -1);
}

/** `cells` are the ids that will be looked for. */
function looseFinderOf(count: number, idOf: Owners['idOf'], cells: unknown[]): Finder {
  const ids = Array.from({ length: count }, (_, row) => textOf(idOf(row)) ?? '');
  const bareIds = ids.map(bare);
  // Where owners of several kinds count from 0, as `forks-0` and `consumers-0` do, the rows are of one kind alone.
  const isMixed = new Set(bareIds).size < new Set(ids).size;
  const kind = isMixed ? prefixFor(cells.map(String).map(bare), ids) : undefined;
  const isOfKind = (row: number): boolean => kind === undefined || splitPrefix(ids[row])[0] === kind;
  const find = finderOf(count, (row) => (isOfKind(row) ? textOf(bareIds[row]) : undefined), false);
  return (cell) => {
    const id = textOf(cell) ?? '';
    const owner = find(bare(id));
    const prefixes = [id, ids[owner] ?? ''].map((either) => splitPrefix(either)[0].toLowerCase());
    return prefixes.includes('') || prefixes[0] === prefixes[1] ? owner : -1;
  };
}

/** The columns that could hold ids, the likeliest first. An amount could match small ids by chance, so none is. */
function candidatesOf(table: Tabular, { header }: Tabular): number[] {
  const ownKey = table.header.names.filter((_, column) => table.header.roleOf(column) === 'id');
  const named = [...ownKey.flatMap((name) => header.called(name)), ...header.claimants('id')];
  const hinted = header.where((column) => header.usualRole(column) === 'id' || header.suggests('id', column));
  const amounts = header.wantedAmounts();
  const mayBeKey = (column: number): boolean => !amounts.includes(column) && !header.couldBe('value', column);
  const words = header.where((column) => column < MOST_TRIED && mayBeKey(column) && !header.holdsAmounts(column));
  return [...new Set([...named, ...hinted, ...words, ...(mayBeKey(0) ? [0] : [])])].slice(0, MOST_TRIED);
}

/** The likeliest column that names most owners: by their ids, by a column of the same name, or by ids spelt otherwise. */
export function chooseKey(table: Tabular, details: Tabular, { idOf, noun }: Owners): Key {
  const { header } = details;
  const columns = header.names.length > 0 ? candidatesOf(table, details) : [];
  if (columns.length === 0)
    throw new InputError('invalid', `expected a column of ids, but found ${listOf(header.names)}`, header.place);
  const cellsOf = (column: number, most: number): unknown[] => {
    const cell = details.cell(column);
    return Array.from({ length: Math.min(details.count, most) }, (_, row) => cell(row));
  };
  const ownersOf = ({ column, find, findLoosely = find }: Key): number[] =>
    cellsOf(column, SAMPLE_ROWS).map(findLoosely);
  const hitsOf = (key: Key): number => new Set(ownersOf(key).filter((owner) => owner >= 0)).size;
  const namesMost = (key: Key): boolean => 2 * hitsOf(key) > Math.min(table.count, details.count, SAMPLE_ROWS);

  const find = finderOf(table.count, (row) => textOf(idOf(row)), true);
  const byId = columns.map((column) => ({ column, find }));
  const byColumn = columns.flatMap((column) => {
    const [twin] = header.names[column] === '' ? [] : table.header.called(header.names[column]);
    if (twin === undefined || table.header.roleOf(twin) === 'id') return [];
    const cell = table.cell(twin);
    return [{ column, find: finderOf(table.count, (row) => textOf(cell(row)), false) }];
  });
  const [exact, shared] = [byId.find(namesMost), byColumn.find(namesMost)];
  if (exact && shared) {
    const [first, second] = [ownersOf(exact), ownersOf(shared)];
    const differing = first.filter((owner, row) => Math.min(owner, second[row]) >= 0 && owner !== second[row]);
    return 2 * differing.length > hitsOf(shared) ? { ...exact, rival: shared.column } : exact;
  }
  if (exact ?? shared) return (exact ?? shared) as Key;

  const findLoosely = looseFinderOf(table.count, idOf, cellsOf(columns[0], Infinity));
  const keys: Key[] = [...byId, ...byColumn, ...byId.map((key) => ({ ...key, findLoosely }))];
  const hits = keys.map(hitsOf);
  const most = Math.max(...hits);
  // The sample may lie in another part of the town.
  const key =
    most > 0
      ? keys[hits.indexOf(most)]
      : byId.find(({ column }) => cellsOf(column, Infinity).some((cell) => find(cell) >= 0));
  if (key) return key;
  const reason = `expected the ids of ${noun}s, such as ${quote(idOf(0))}, but no row has one: ${quote(header.names[columns[0]])} begins with ${quote(details.cell(columns[0])(0))}; give both files a column of the same name and cells`;
  throw new InputError('unknown_node', reason, details.place(0, columns[0]));
}
