// The table that speaks of the nodes: their own list, joined to any details.
import { floats, ints } from '../../arrays.ts';
import type { Context } from '../../records/context.ts';
import { withDetails } from '../../records/details.ts';
import type { Tabular } from '../../records/records.ts';
import { Header } from '../../records/roles/header.ts';
import type { Tables } from './choose/edges.ts';
import type { Numbered } from './number/number-nodes.ts';

export interface NodeRows {
  table: Tabular;
  nodeOfRow: Int32Array;
  /** The rows from this one on are of nodes that only the edges name. They are blank but for their details. */
  listed: number;
}

export function nodeRowsOf({ nodes, details }: Tables, numbered: Numbered, context: Context): NodeRows | undefined {
  const listed = nodes?.count ?? 0;
  if (!details) return nodes && { table: nodes, nodeOfRow: numbered.nodeOfRow, listed };
  const { ids } = numbered;
  const count = listed + ids.count - numbered.listed;
  const nodeOfRow = ints(count).map((_, row) => numbered.nodeOfRow[row] ?? numbered.listed + row - listed);
  const padded: Tabular = {
    count,
    header: nodes?.header ?? new Header([], context, details.header.place),
    cell(column) {
      const cell = nodes?.cell(column);
      return (row) => (row < listed ? cell?.(row) : undefined);
    },
    amounts: (columns) => (nodes?.amounts(columns) ?? []).map((own) => floats(count).map((_, row) => own[row])),
    place: (row, column) => (nodes && row < listed ? nodes.place(row, column) : details.header.place),
  };
  const firstRows = ints(ids.count);
  for (let row = count - 1; row >= 0; row--) firstRows[nodeOfRow[row]] = row;
  const needsRow = (row: number): boolean => firstRows[nodeOfRow[row]] === row && (!nodes || row < listed);
  const owners = { idOf: (row: number) => ids.at(nodeOfRow[row]), noun: 'node', needsRow };
  return { table: withDetails(padded, details, owners, context), nodeOfRow, listed };
}
