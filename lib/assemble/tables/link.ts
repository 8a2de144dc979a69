// Turns the records of edges, and of nodes if they are listed apart, into the columns of a network.
import { floats } from '../../arrays.ts';
import type { Place } from '../../errors.ts';
import type { Draft } from '../../network/check.ts';
import type { Columns, Locator } from '../../network/columns.ts';
import { type Fields, isObject } from '../../network/fields.ts';
import type { Marks } from '../../network/marks.ts';
import type { Origin } from '../../reading.ts';
import type { Context } from '../../records/context.ts';
import type { Records } from '../../records/records.ts';
import { isYes } from '../../records/roles/cells.ts';
import { markColumns } from '../../records/roles/marks.ts';
import {
  chooseEdgeColumns,
  chooseNodeColumns,
  type EdgeColumns,
  type NodeColumns,
  type Rules,
} from './choose-columns.ts';
import { warnOfBreaks, warnOfDegrees, warnOfDirection, warnOfRootRows } from './doubts.ts';
import { type Numbered, numberNodes, settleUnlisted } from './number-nodes.ts';
import { type Picked, pickEdges } from './pick-edges.ts';
import { addRowValues, holderOf, listedValues } from './place-values.ts';
import { findRootMarks } from './root-marks.ts';

export function link(
  edgeRecords: Records,
  nodeRecords: Records | undefined,
  fields: Fields,
  rules: Rules,
  context: Context,
): Draft & Omit<Origin, 'format'> {
  const { warnings } = context;
  const edges = chooseEdgeColumns(edgeRecords, nodeRecords, rules);
  const amountColumns = [edges.cost, edges.value].filter((column) => column !== undefined);
  edgeRecords.settle({
    ids: edges.ends ?? [],
    numbers: [...amountColumns, ...edges.coordinates],
    isData: (ends) => ends.every(Boolean),
  });
  const nodes = nodeRecords && chooseNodeColumns(nodeRecords, edges);
  if (nodes) settleNodes(nodes, edges);
  const [rowCosts = floats(0), rowValues] = edgeRecords.amounts(amountColumns);
  const [nodeValues] = nodes?.value === undefined ? [] : nodes.records.amounts([nodes.value]);

  let numbered = numberNodes(edges, nodes, rules);
  const blanked = edgeRecords.kind === 'exact' ? undefined : findRootMarks(numbered, edges, rowCosts, fields, warnings);
  if (blanked) numbered = numberNodes(edges, nodes, rules, blanked);
  if (nodes) numbered = settleUnlisted(numbered, edges, nodes, rules, warnings);
  const { ids } = numbered;

  const picked = pickEdges(numbered, edges, rowCosts, rules, warnings);
  const { from, to, cost, rowOf } = picked;
  const value = nodes && nodeValues ? listedValues(nodeValues, nodes, numbered, warnings) : floats(ids.count);
  const columns: Columns = { value, from, to, cost };
  if (rowValues) addRowValues(value, rowValues, edges, numbered, rules, warnings);
  if (rowValues && edges.valueAt === 'edge') columns.edgeValue = cost.map((_, edge) => rowValues[rowOf(edge)] || 0);

  const locate = locator(numbered, edges, nodes, picked);
  const marks = context.options.columns && readMarks(numbered, edges, nodes, picked);
  const starts = startsOf(fields, numbered, marks);
  const hasStart =
    starts.length > 0 || marks?.required?.length || (Array.isArray(fields.required) && fields.required.length);
  if (edgeRecords.kind !== 'exact') warnOfDegrees(edges, columns);
  if (nodes) nodes.records.header.warnOfUnused('cost');
  if (nodes && edges.value === undefined) edgeRecords.header.warnOfUnused('value');
  if (!nodes && rowValues) warnOfDirection(numbered, edges, starts, rules);
  if (!hasStart) warnOfRootRows(numbered, edges, warnings);
  // With one edge fewer than its nodes, a network is whole, or else has a loop.
  if (from.length !== ids.count - 1 || fields.loops || nodes)
    warnOfBreaks(numbered, edges, columns, (node) => locate('nodes', node), warnings);
  return { ids, columns, fields, marks, locate, ...positionsOf(numbered, edges, nodes) };
}

function settleNodes({ records, id, value, coordinates }: NodeColumns, edges: EdgeColumns): void {
  const isEnd = (name: string): boolean =>
    (edges.ends ?? []).some((column) => {
      const cell = edges.records.cell(column);
      for (let row = 0; row < edges.records.count; row++) if (cell(row) === name) return true;
      return false;
    });
  const numbers = value === undefined ? coordinates : [value, ...coordinates];
  records.settle({ ids: id === undefined ? [] : [id], numbers, isData: ([name]) => name !== '' && isEnd(name) });
}

function locator(
  { listed, nodeOfRow, from, to }: Numbered,
  edges: EdgeColumns,
  nodes: NodeColumns | undefined,
  { rowOf }: Picked,
): Locator {
  return (list, index, field): Place => {
    const { ends, cost, value } = edges;
    if (list === 'edges')
      return edges.records.place(rowOf(index), { from: ends?.[0], to: ends?.[1], cost, value }[field ?? '']);
    if (nodes && index < listed)
      return nodes.records.place(nodeOfRow.indexOf(index), { id: nodes.id, value: nodes.value }[field ?? '']);
    return edges.records.place(from.findIndex((node, row) => node === index || to[row] === index));
  };
}

/** In a lone table, `excluded` speaks of the row's edge, unless the row has none or the table is a list of nodes. */
function readMarks(
  numbered: Numbered,
  edges: EdgeColumns,
  nodes: NodeColumns | undefined,
  { cost, rowOf }: Picked,
): Partial<Marks> {
  const marks: Partial<Marks> = {};
  const holder = holderOf(numbered, edges);
  for (const { mark, list, column } of markColumns((nodes ?? edges).records.header, edges.records.header)) {
    const { records } = list === 'nodes' && nodes ? nodes : edges;
    const cell = records.cell(column);
    const isMarked = (row: number): boolean =>
      isYes(cell(row), records.names[column], () => records.place(row, column));
    const found = new Set<number>();
    if (list === 'edges') {
      if (mark === 'excludedEdges' && !nodes && edges.listsParents) continue;
      for (let edge = 0; edge < cost.length; edge++) if (isMarked(rowOf(edge))) found.add(edge);
    } else
      for (let row = 0; row < records.count; row++) {
        const isOfEdge =
          !nodes &&
          mark === 'excludedNodes' &&
          !edges.listsParents &&
          Math.min(numbered.from[row], numbered.to[row]) >= 0;
        if (!isOfEdge && isMarked(row)) found.add(nodes ? numbered.nodeOfRow[row] : holder(row));
      }
    if (mark === 'sources' && found.size === 0)
      records.header.warn(`no row is marked as a source, so the column changes nothing`);
    if (mark === 'sources') marks.sources = [...found].map((node) => ({ node, cost: 0 }));
    else marks[mark] = [...found];
  }
  return marks;
}

/** The root and the sources. One that is not there is -1, and is refused later. */
function startsOf({ root, sources }: Fields, { ids }: Numbered, marks: Partial<Marks> = {}): number[] {
  const named = [root, ...(Array.isArray(sources) ? sources : [])].filter(
    (start) => start !== undefined && start !== null,
  );
  return [
    ...named.map((start) => ids.indexOf(isObject(start) ? start.id : start)),
    ...(marks.sources ?? []).map(({ node }) => node),
  ];
}

function positionsOf(
  numbered: Numbered,
  edges: EdgeColumns,
  nodes: NodeColumns | undefined,
): Pick<Origin, 'x' | 'y' | 'degrees'> {
  const { records, coordinates } = nodes ?? edges;
  const [xs, ys] = coordinates.length > 0 ? records.coordinates(coordinates) : pairsIn(nodes?.records);
  if (!xs) return {};
  const [x, y] = [0, 1].map(() => floats(numbered.ids.count).fill(Number.NaN));
  const holder = holderOf(numbered, edges);
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row]) || !Number.isFinite(ys[row])) continue;
    const node = nodes ? numbered.nodeOfRow[row] : holder(row);
    x[node] = xs[row];
    y[node] = ys[row];
  }
  return { x, y, degrees: records.kind !== 'exact' && records.header.inDegrees() };
}

/** networkx keeps a node's position as the pair `pos`. */
function pairsIn(records: Records | undefined): Float64Array[] {
  const column = records?.kind === 'json' && !records.header.isNone('x') ? records.names.indexOf('pos') : -1;
  if (!records || column < 0) return [];
  const cell = records.cell(records.header.take('y', records.header.take('x', column)));
  const [x, y] = [floats(records.count), floats(records.count)];
  for (let row = 0; row < records.count; row++) {
    const pair = cell(row);
    [x[row], y[row]] = Array.isArray(pair) && pair.every((axis) => typeof axis === 'number') ? pair : [];
  }
  return [x, y];
}
