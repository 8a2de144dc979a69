// Gives every node an index, and finds the two ends of each row of the edges.

import { flags, ints } from '../../../arrays.ts';
import { InputError, type Place, quote } from '../../../errors.ts';
import { MAX_NODES } from '../../../limits.ts';
import { tooManyNodes } from '../../../network/columns.ts';
import { NodeIds, notAnId } from '../../../network/ids.ts';
import { IdTable } from '../../../records/id-table.ts';
import { prefixFor, splitPrefix } from '../../../records/prefixes.ts';
import { type Warning, warning } from '../../../warnings.ts';
import type { EdgeColumns, Rules } from '../choose/edges.ts';
import { endsArePositions, type NodeColumns } from '../choose/nodes.ts';
import { betterId, unknownNode } from './unknown-node.ts';

export interface Numbered {
  table: IdTable;
  ids: NodeIds;
  /** The nodes from this one on are named by edges alone. */
  listed: number;
  /** By row of the nodes. */
  nodeOfRow: Int32Array;
  /** By row of the edges. -1 for a blank. */
  from: Int32Array;
  to: Int32Array;
}

interface Mending {
  /** Marks the rows whose `from` is no node. */
  blanked?: Uint8Array;
  /** Gives a listed id as the edges spell it. */
  respell?(id: string): string;
}

export function numberNodes(
  edges: EdgeColumns,
  nodes: NodeColumns | undefined,
  rules: Rules,
  { blanked, respell }: Mending = {},
): Numbered {
  const { records, ends } = edges;
  const table = new IdTable(nodes?.records.count ?? records.count);
  const nodeOfRow = nodes ? listNodes(nodes, table, rules, respell) : ints(0);
  const listed = table.count;
  const [from, to] = [ints(records.count), ints(records.count)];
  if (ends) {
    const [fromIn, toIn] = [records.ids(ends[0], table), records.ids(ends[1], table)];
    for (let row = 0; row < from.length; row++) {
      from[row] = blanked?.[row] ? -1 : fromIn(row);
      to[row] = toIn(row);
      if (table.count > MAX_NODES) throw tooManyNodes(records.place(row));
    }
  }
  return { table, ids: NodeIds.of(table), listed, nodeOfRow, from, to };
}

function listNodes(nodes: NodeColumns, table: IdTable, { repeats }: Rules, respell: Mending['respell']): Int32Array {
  const { records, id } = nodes;
  const nodeOfRow = ints(records.count);
  const cell = id !== undefined && respell ? records.cell(id) : undefined;
  const spelt = (row: number): number => table.addId(cell && respell ? respell(String(cell(row))) : row);
  const idIn = id === undefined || respell ? spelt : records.ids(id, table);
  for (let row = 0; row < nodeOfRow.length; row++) {
    const node = idIn(row);
    nodeOfRow[row] = node;
    if (node === row && row < MAX_NODES) continue;
    const place = (): Place => records.place(row, id);
    if (node >= MAX_NODES) throw tooManyNodes(place());
    if (node < 0 && records.kind !== 'table') throw notAnId(records.cell(id as number)(row), place());
    if (node < 0)
      throw new InputError('invalid', 'expected a node id, but the cell is empty', place(), betterId(nodes));
    if (repeats) continue;
    const { line, path } = records.place(node);
    const earlier = line === undefined ? `at ${path}` : `on line ${line}`;
    const fix = betterId(nodes);
    const advice = fix ? 'another column may hold the ids' : 'to add up its rows, set the option "repeats" to sum';
    const reason = `expected each node once, but ${quote(table.at(node))} is also ${earlier}; ${advice}`;
    throw new InputError('duplicate_node', reason, place(), fix ?? { repeats: 'sum' });
  }
  return nodeOfRow;
}

/** Settles the ends that the list of nodes lacks: they are positions in that list, or junctions, or a fault. */
export function settleUnlisted(
  numbered: Numbered,
  edges: EdgeColumns,
  nodes: NodeColumns,
  rules: Rules,
  warnings: Warning[],
): Numbered {
  const { table, listed, from, to } = numbered;
  const { records } = edges;
  if (table.count === listed) {
    if (rules.mayBePositions && isShuffled(numbered) && endsArePositions(edges, nodes.records)) {
      const reason =
        'the ends of links are read as ids, but could be positions in the list of nodes, as in d3; if they are, set the option "columns" to "id=none"';
      warnings.push(warning('assumed', reason, records.header.place));
    }
    return numbered;
  }
  const isListed = (node: number): boolean => node >= 0 && node < listed;
  const meets = from.some(isListed) || to.some(isListed);
  if (rules.junctions && meets) return numbered;
  const arePositions = nodes.id !== undefined && endsArePositions(edges, nodes.records);
  const mayBePrefixed =
    !meets && nodes.id !== undefined && !(arePositions && records.kind === 'json') && !betterId(nodes);
  const respell = mayBePrefixed ? prefixMender(numbered, records.header.place, warnings) : undefined;
  if (respell)
    return numberNodes(edges, nodes, rules, { respell, blanked: Uint8Array.from(from, (end) => +(end < 0)) });
  if (rules.junctions) return numbered;
  if (!arePositions || meets || records.kind !== 'json' || betterId(nodes))
    throw unknownNode(numbered, edges, nodes, {
      meets,
      arePositions: arePositions && (!meets || records.kind === 'json'),
    });

  warnings.push(
    warning(
      'assumed',
      'no end of a link is the id of a node, so they are read as positions in the list of nodes, as in d3',
      records.header.place,
    ),
  );
  const nodeAt = (end: number): number => numbered.nodeOfRow[table.at(end) as number];
  const alone = numberNodes({ ...edges, ends: undefined }, nodes, rules);
  return { ...alone, from: from.map(nodeAt), to: to.map(nodeAt) };
}

/** Where no edge names a listed node: the listed ids with the prefix that the edges add, or without the one they lack. */
function prefixMender({ table, listed }: Numbered, place: Place, warnings: Warning[]): Mending['respell'] {
  const all = Array.from({ length: table.count }, (_, node) => String(table.at(node)));
  const [own, ends] = [all.slice(0, listed), all.slice(listed)];
  const added = prefixFor(own, ends);
  const dropped = added === undefined ? prefixFor(ends, own) : undefined;
  if (added === undefined && !(dropped && own.every((id) => splitPrefix(id)[0] === dropped))) return undefined;
  const respell = (id: string): string => (added === undefined ? splitPrefix(id)[1] : added + id);
  const respelt = new Set(own.map(respell));
  const others = ends.filter((end) => !respelt.has(end));
  // An end of the listed nodes' own kind must be one of them.
  if (others.some((end) => splitPrefix(end)[0] === (added ?? ''))) return undefined;
  const junctions = others.length > 0 ? `; the other ends, such as ${quote(others[0])}, are junctions of no value` : '';
  const reason = `the edges and the nodes differ by the prefix ${quote(added ?? dropped)}, so the node ${quote(own[0])} is read as ${quote(respell(own[0]))}, and the others alike${junctions}`;
  warnings.push(warning('assumed', reason, place));
  return respell;
}

/** The node that a row of the edges speaks of: its only end, or else the end that `valueAt` names. */
export function holderOf({ from, to }: Numbered, { valueAt }: EdgeColumns): (row: number) => number {
  return (row) => (to[row] < 0 || (valueAt === 'from' && from[row] >= 0) ? from[row] : to[row]);
}

/** Whether no two rows would speak of one node, were each value its `from`'s. So it is when rows point towards the root. */
export function hasOneRowEach({ table, from, to }: Numbered): boolean {
  const isMet = flags(table.count);
  return from.every((node, row) => isMet[node < 0 ? to[row] : node]++ === 0);
}

/** Whether some node that an edge names would be another node, were its id taken as a position. */
function isShuffled({ table, from, to }: Numbered): boolean {
  const isMoved = flags(table.count);
  for (let node = 0; node < table.count; node++) isMoved[node] = +(table.indexOf(node) !== node);
  return table.words === 0 && (from.some((node) => isMoved[node]) || to.some((node) => isMoved[node]));
}
