// Decides which column of the edges and of the nodes fills each role.
import { InputError, quote } from '../../errors.ts';
import type { ParseOptions, Role } from '../../options/types.ts';
import { IdTable } from '../../records/id-table.ts';
import type { Records } from '../../records/records.ts';
import { SAMPLE_ROWS } from '../../records/roles/hints.ts';
import { guessNames } from '../../records/roles/refusals.ts';

export interface Rules extends Pick<ParseOptions, 'valueAt' | 'junctions' | 'repeats'> {
  /** Whether the file looks like d3's, whose links may name nodes by their positions in the list. */
  mayBePositions?: boolean;
}

export interface EdgeColumns {
  records: Records;
  /** Absent where there are no edges, and so no keys. */
  ends?: [from: number, to: number];
  cost?: number;
  value?: number;
  valueAt: 'from' | 'to' | 'edge';
  coordinates: number[];
  /** Whether each row is a node with its parent. */
  listsParents: boolean;
}

export interface NodeColumns {
  records: Records;
  /** Absent where nodes go by their positions. */
  id?: number;
  value?: number;
  coordinates: number[];
  /** The share of a column's cells that are distinct ends of edges. */
  fitness(column: number): number;
}

export function chooseEdgeColumns(records: Records, nodes: Records | undefined, rules: Rules): EdgeColumns {
  const { header, kind } = records;
  const valueAt = rules.valueAt ?? (nodes ? 'edge' : 'to');
  const chosen: EdgeColumns = { records, valueAt, coordinates: [], listsParents: false };
  if (kind !== 'table' && nodes && records.count === 0) return chosen;
  if (kind === 'exact') {
    const [from, to, cost] = (['from', 'to', 'cost'] as const).map((role) => exactly(records, role) as number);
    return { ...chosen, ends: [from, to], cost, value: rules.valueAt && exactly(records, 'value') };
  }
  if (header.isNone('cost')) {
    const reason = `option "columns": these edges have no lines to measure, so "cost" must name one of their columns`;
    throw new InputError('invalid', reason, header.place);
  }

  chosen.listsParents = /^parent/i.test(records.names[header.claimants('from')[0]] ?? '');
  // In a list of nodes with their parents, each row's own node is the `to`.
  const to = chosen.listsParents && !header.has('to') && !header.isGiven('to') && header.has('id') ? 'id' : 'to';
  const needsValue = !nodes && !header.isNone('value');
  const otherwise = needsValue && !header.has('value') ? 'or give a node table with the option "nodes"' : undefined;
  const found = header.needAll(needsValue ? ['from', to, 'cost', 'value'] : ['from', to, 'cost'], { otherwise });
  chosen.ends = [found[0], found[1]];
  chosen.cost = found[2];
  chosen.value = nodes ? valueBesideNodes(records, nodes, rules) : found[3];
  if (!nodes) chosen.coordinates = header.coordinates();
  return chosen;
}

/** Beside a list of nodes, the edges give values only if an option says so. */
function valueBesideNodes({ header }: Records, nodes: Records, { valueAt }: Rules): number | undefined {
  if (header.isNone('value')) return undefined;
  const namesNodes = header.isGiven('value') && nodes.header.has('value');
  if (valueAt)
    return (namesNodes && !header.has('value') ? header.findUsual('value') : undefined) ?? header.need('value');
  if (!header.isGiven('value') || namesNodes || !header.has('value')) return undefined;
  const value = header.need('value');
  header.warn(
    `${quote(header.names[value])} is earned by building the edge; the option "valueAt" can give it to an end`,
  );
  return value;
}

export function chooseNodeColumns(records: Records, edges: EdgeColumns): NodeColumns {
  const { header } = records;
  const fitness = fitnessFor(records, edges);
  if (records.kind === 'exact') {
    const coordinates = records.names.includes('x') && records.names.includes('y') ? (['x', 'y'] as const) : [];
    const [id, value, ...xy] = (['id', 'value', ...coordinates] as const).map((role) => exactly(records, role));
    return { records, id, value, coordinates: xy as number[], fitness };
  }
  const isNameless =
    records.kind === 'json' && !header.has('id') && !header.isGiven('id') && endsArePositions(edges, records);
  const needsValue = edges.value === undefined && !header.isNone('value');
  if (needsValue && !header.has('value')) offerEdgeValues(records, edges.records);
  const roles: Role[] = header.isNone('id') || isNameless ? [] : ['id'];
  if (needsValue) roles.push('value');
  const found = header.needAll(roles, { fitness });
  const id = roles[0] === 'id' ? found[0] : undefined;
  const value = header.isNone('value')
    ? undefined
    : header.has('value')
      ? header.need('value')
      : header.findUsual('value');
  return { records, id, value, coordinates: header.coordinates(), fitness };
}

/** Where the nodes have nothing like a value and the edges have, the fix is to take theirs. */
function offerEdgeValues({ header }: Records, edges: Records): void {
  if (header.isGiven('value') || header.unusedFor('value') || !edges.header.has('value')) return;
  const name = quote(edges.names[edges.header.claimants('value')[0]]);
  if (!guessNames(header, ['value']).has('value') || edges.kind === 'table') {
    const reason = `expected a column for "value", but only the edges have one, ${name}; say whose it is with the option "valueAt"`;
    throw new InputError('invalid', reason, header.place, { valueAt: 'edge' });
  }
}

function exactly({ header, names }: Records, role: Role): number | undefined {
  return names.includes(role) ? header.take(role, names.indexOf(role)) : undefined;
}

/** Whether every end of an edge could be a position in the list of nodes, counted from 0. */
export function endsArePositions(
  { records, ends = [] as number[] }: Omit<EdgeColumns, 'ends'> & { ends?: number[] },
  nodes: Records,
): boolean {
  return ends.every((column) => {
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
