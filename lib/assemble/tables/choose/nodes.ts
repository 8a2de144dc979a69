// Decides which column of the nodes fills each role.
import { InputError, quote } from '../../../errors.ts';
import type { Role } from '../../../options/types.ts';
import { checkLack, optionalOf } from '../../../records/amounts.ts';
import type { Context } from '../../../records/context.ts';
import { IdTable } from '../../../records/id-table.ts';
import type { Records, Tabular } from '../../../records/records.ts';
import { isBlank } from '../../../records/roles/cells.ts';
import type { Formula } from '../../../records/roles/formula.ts';
import type { Header } from '../../../records/roles/header.ts';
import { SAMPLE_ROWS } from '../../../records/roles/hints.ts';
import { fittest, guessNames, MOST_TRIED } from '../../../records/roles/refusals.ts';
import { type Chosen, chooseOptional, type EdgeColumns, exactly } from './edges.ts';

export interface NodeColumns {
  records: Records;
  /** Absent where nodes go by their positions. */
  id?: number;
  coordinates: number[];
  /** The share of a column's cells that are distinct ends of edges. */
  fitness(column: number): number;
}

export interface NodeAmounts {
  value?: Formula;
  optional: Chosen;
}

/** `hasDetails` says that the values may yet come from another table. */
export function chooseNodeColumns(records: Records, edges: EdgeColumns, hasDetails: boolean): NodeColumns {
  const { header, names, kind } = records;
  const fitness = fitnessFor(records, edges);
  if (kind === 'exact') {
    const axes = names.includes('x') && names.includes('y') ? (['x', 'y'] as const) : [];
    const [id, , ...coordinates] = (['id', 'value', ...axes] as const).map((role) => exactly(records, role));
    return { records, id, coordinates: coordinates as number[], fitness };
  }
  const isNameless = kind === 'json' && !header.has('id') && !header.isGiven('id') && endsArePositions(edges, records);
  const roles: Role[] = header.isNone('id') || isNameless ? [] : ['id'];
  if (needsValue(header, edges) && !hasDetails) {
    offerEdgeValues(header, edges.records);
    roles.push('value');
  }
  const hasIds = roles[0] === 'id';
  const named = hasIds ? idBesideEmptyName(header, fitness) : undefined;
  header.demand(named === undefined ? roles : roles.slice(1), { fitness, fallback: fallbackFor(header) });
  const id = named ?? (hasIds ? header.need('id') : undefined);
  return { records, id, coordinates: header.coordinates(), fitness };
}

/** pandas writes a name that was never given as `nan`, and such a column holds no ids. */
function idBesideEmptyName(header: Header, fitness: NodeColumns['fitness']): number | undefined {
  const isEmpty = (column: number): boolean => {
    const sample = header.plainNames[column].endsWith('name') ? (header.peek?.(column) ?? []) : [];
    return sample.filter(isBlank).length >= Math.max(1, Math.min(2, sample.length));
  };
  if (header.isGiven('id') || !header.claimants('id').some(isEmpty)) return undefined;
  const others = header.where((column) => header.usualRole(column) === 'id' && !isEmpty(column));
  if (others.length === 1) return header.take('id', others[0]);
  const [empty] = header.claimants('id').filter(isEmpty);
  const best = fittest(
    header.where((column) => column !== empty && !header.couldBe('value', column)),
    fitness,
  );
  const example = best === undefined ? '"id=NAME"' : header.choice('id', best);
  const reason = `expected a column of ids, but ${quote(header.names[empty])} has cells that are empty or "nan"; name another with the option "columns", as in ${example}`;
  throw new InputError('invalid', reason, header.place, best === undefined ? undefined : header.fix([['id', best]]));
}

/** Where no column holds more than ids, positions and flags, all that the nodes can be is counted. */
function fallbackFor(header: Header): string | undefined {
  const isAmount = (column: number): boolean =>
    header.usualRole(column) === undefined &&
    header.names[column] !== '' &&
    header.holdsAmounts(column) &&
    header.numbers(column).some((number) => number !== 0 && number !== 1);
  return header.names.length > MOST_TRIED || header.where(isAmount).length > 0 ? undefined : '1';
}

const needsValue = (header: Header, edges: EdgeColumns): boolean =>
  edges.isBeside && edges.value === undefined && !header.isNone('value');

/** `table` is the nodes with their details, and is absent where the rows of the edges say all. */
export function chooseNodeAmounts(table: Tabular | undefined, edges: EdgeColumns, context: Context): NodeAmounts {
  const wanted = optionalOf('nodes', context).filter((amount) => !edges.ofNodes.some(([other]) => other === amount));
  const optional = table ? chooseOptional(table, wanted) : [];
  const value = table && edges.isBeside ? chooseValue(table, edges) : undefined;
  const { header } = table && edges.isBeside ? table : edges.records;
  for (const amount of wanted) {
    if (optional.some(([other]) => other === amount)) continue;
    if (header.unknownIn(amount.role).length > 0) header.missing([amount.role]);
    checkLack(amount, header, context);
  }
  return { value, optional };
}

function chooseValue(table: Tabular | Records, edges: EdgeColumns): Formula | undefined {
  const { header } = table;
  if ('kind' in table && table.kind === 'exact') return header.formulaOf(exactly(table, 'value'));
  if (header.isNone('value')) return undefined;
  if (needsValue(header, edges)) return header.needAmount('value');
  // A number that the edges have taken is not the nodes' too.
  return header.has('value') && header.product('value')?.columns.length !== 0
    ? header.needAmount('value')
    : header.findUsualAmount('value');
}

/** Where the nodes have nothing like a value and the edges have, the fix is to take theirs. */
function offerEdgeValues(header: Header, edges: Records): void {
  if (header.isGiven('value') || header.has('value') || guessNames(header, ['value']).size > 0) return;
  const column = edges.header.claimants('value')[0] ?? edges.header.lastResort('value');
  if (column === undefined || header.unusedFor('value')) return;
  const reason = `expected a column for "value", but only the edges have one, ${quote(edges.names[column])}; say whose it is with the option "valueAt"`;
  throw new InputError('invalid', reason, header.place, { valueAt: 'edge' });
}

/** Whether every end of an edge could be a position in the list of nodes, counted from 0. */
export function endsArePositions({ records, ends }: EdgeColumns, nodes: Records): boolean {
  return (ends ?? []).every((column) => {
    const cell = records.cell(column);
    for (let row = 0; row < records.count; row++) {
      const found = cell(row);
      const position = records.kind === 'table' && /^\d+$/.test(found as string) ? Number(found) : found;
      if (typeof position !== 'number' || position >>> 0 !== position || position >= nodes.count) return false;
    }
    return true;
  });
}

function fitnessFor(nodes: Records, { records, ends }: EdgeColumns): NodeColumns['fitness'] {
  let named: IdTable | undefined;
  return (column) => {
    if (!named) {
      named = new IdTable(records.count);
      for (const end of ends ?? []) {
        const add = records.ids(end, named);
        for (let row = 0; row < records.count; row++) add(row);
      }
    }
    const [ids, cell, count] = [named, nodes.cell(column), Math.min(nodes.count, SAMPLE_ROWS)];
    const sample = Array.from({ length: count }, (_, row) => cell(row));
    const found = sample.map((id) => (typeof id === 'string' || typeof id === 'number' ? ids.indexOf(id) : -1));
    return new Set(found.filter((index) => index >= 0)).size / count;
  };
}
