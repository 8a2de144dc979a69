// Turns the records of edges, and of nodes if they are listed apart, into the columns of a network.
import { floats } from '../../arrays.ts';
import type { Place } from '../../errors.ts';
import type { Locator } from '../../network/columns.ts';
import type { Fields } from '../../network/fields.ts';
import type { Draft } from '../../reading.ts';
import { readAmounts } from '../../records/amounts.ts';
import type { Context } from '../../records/context.ts';
import type { Formula } from '../../records/roles/formula.ts';
import { chooseEdgeColumns, type EdgeColumns, type Rules, type Tables } from './choose/edges.ts';
import { chooseNodeAmounts, chooseNodeColumns, type NodeColumns } from './choose/nodes.ts';
import { warnOfBreaks, warnOfDegrees, warnOfDirection, warnOfRootRows } from './doubts.ts';
import { readMarks, startsOf } from './marks.ts';
import { nodeRowsOf } from './node-rows.ts';
import { type Numbered, numberNodes, settleUnlisted } from './number/number-nodes.ts';
import { findRootMarks } from './number/root-marks.ts';
import { type Picked, pickEdges } from './pick-edges.ts';
import { placeAmounts } from './place-amounts.ts';
import { positionsOf } from './positions.ts';

export function link(tables: Tables, fields: Fields, rules: Rules, context: Context): Omit<Draft, 'format'> {
  const { warnings } = context;
  const edges = chooseEdgeColumns(tables, fields, rules, context);
  const { records } = edges;
  const formulas = [edges.cost, edges.value, ...[...edges.own, ...edges.ofNodes].map(([, formula]) => formula)];
  records.settle({
    ids: edges.ends ?? [],
    numbers: [...formulas.flatMap((formula) => formula?.columns ?? []), ...edges.coordinates],
    isData: (ends) => ends.every(Boolean),
  });
  const nodes = tables.nodes && chooseNodeColumns(tables.nodes, edges, tables.details !== undefined);
  if (nodes) settleNodes(nodes, edges);
  // A row that is no edge may have any cost, so costs are checked as the edges are picked.
  const read = readAmounts(records, formulas, edges.cost?.column);
  const byRow = (formula: Formula): Float64Array => read[formulas.indexOf(formula)] as Float64Array;
  const [rowCosts = floats(0)] = read;

  let numbered = numberNodes(edges, nodes, rules);
  // A row with a length is an edge, whatever it costs.
  const length = edges.cost?.name === '0' ? edges.own.find(([{ name }]) => name === 'length')?.[1] : undefined;
  const extents = length ? byRow(length) : rowCosts;
  const blanked = records.kind === 'exact' ? undefined : findRootMarks(numbered, edges, extents, fields, warnings);
  if (blanked) numbered = numberNodes(edges, nodes, rules, { blanked });
  if (nodes) numbered = settleUnlisted(numbered, edges, nodes, rules, warnings);
  const { ids } = numbered;

  const picked = pickEdges(numbered, edges, rowCosts, rules, warnings);
  const nodeRows = nodeRowsOf(tables, numbered, context);
  const nodeAmounts = chooseNodeAmounts(nodeRows?.table, edges, context);
  const columns = placeAmounts({ edges, byRow, nodeRows, nodeAmounts, numbered, picked, rules, warnings });
  const locate = locator(numbered, edges, nodes, picked);
  const marks = context.options.columns && readMarks(numbered, edges, nodeRows, picked);

  const starts = startsOf(fields, numbered, marks);
  const hasStart =
    starts.length > 0 || marks?.required?.length || (Array.isArray(fields.required) && fields.required.length);
  if (records.kind !== 'exact') warnOfDegrees(edges, columns);
  nodeRows?.table.header.warnOfUnused('cost');
  if (edges.isBeside && !edges.value) records.header.warnOfUnused('value');
  if (!edges.isBeside && edges.value) warnOfDirection(numbered, edges, starts, rules);
  if (!hasStart) warnOfRootRows(numbered, edges, warnings);
  // With one edge fewer than its nodes, a network is whole, or else has a loop.
  if (picked.from.length !== ids.count - 1 || fields.loops || nodes)
    warnOfBreaks(numbered, edges, columns, (node) => locate('nodes', node), warnings);
  return { ids, columns, fields, marks, locate, ...positionsOf(numbered, edges, nodes) };
}

function settleNodes({ records, id, coordinates }: NodeColumns, edges: EdgeColumns): void {
  const isEnd = (name: string): boolean =>
    (edges.ends ?? []).some((column) => {
      const cell = edges.records.cell(column);
      for (let row = 0; row < edges.records.count; row++) if (cell(row) === name) return true;
      return false;
    });
  const numbers = [...records.header.wantedAmounts('nodes'), ...coordinates];
  records.settle({ ids: id === undefined ? [] : [id], numbers, isData: ([name]) => name !== '' && isEnd(name) });
}

function locator(
  { listed, nodeOfRow, from, to }: Numbered,
  edges: EdgeColumns,
  nodes: NodeColumns | undefined,
  { rowOf }: Picked,
): Locator {
  return (list, index, field = ''): Place => {
    const { ends, cost, value } = edges;
    const columns = { from: ends?.[0], to: ends?.[1], cost: cost?.column, value: value?.column };
    if (list === 'edges') return edges.records.place(rowOf(index), columns[field as keyof typeof columns]);
    if (nodes && index < listed) return nodes.records.place(nodeOfRow.indexOf(index), { id: nodes.id }[field]);
    return edges.records.place(from.findIndex((node, row) => node === index || to[row] === index));
  };
}
