// Buildings as a table, with their own properties. Where the input is no map, the nodes that have a value stand in.

import type { Comparison } from '../../comparison.ts';
import { distinct } from '../../formats/layer/attributes.ts';
import { findFeature, type Trace } from '../../geometry/trace.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { shareChoosing } from '../account/scenarios.ts';
import { earlierMarks } from '../features/marks.ts';
import { centimetres, positionOf } from '../features/shapes.ts';
import { type Step, stepsOf } from '../steps.ts';
import { type Column, csv } from './csv.ts';

interface Row {
  node: number;
  /** -1 where the input is no map. */
  feature: number;
  /** Features that share a node share its amounts, which are given once so that the columns add up. */
  isRepeat: boolean;
}

type Columns<Of> = (Column<Of> | false | undefined)[];

const once = <Of extends Row>(name: string, cellOf: (row: Of) => unknown): Column<Of> => [
  name,
  (row) => (row.isRepeat ? null : cellOf(row)),
];

/** Those that the plan joins, in build order. */
export function buildingsCsv(plan: Plan, reading: Reading): string {
  const { problem, trace } = reading;
  const { value, load, length, nodeCost } = problem.network.columns;
  const rowsAt = rowsByNode(reading);
  const rows = stepsOf(plan, problem).flatMap((step) => rowsAt(step.node).map((row) => ({ ...step, ...row })));
  const metres = trace?.metres;
  const columns: Columns<Row & Step> = [
    ['step', ({ number }) => number],
    ['id', ({ node }) => problem.network.ids.at(node)],
    once('value', ({ node }) => value[node]),
    once('cost', ({ cost }) => cost),
    once('metres', ({ edge }) => (metres && edge >= 0 ? centimetres(metres[edge]) : null)),
    ['total_cost', ({ totalCost }) => totalCost],
    ['total_value', ({ totalValue }) => totalValue],
    ...placeColumns(reading),
    problem.loads && once('load', ({ node }) => load?.[node] ?? 0),
    (problem.loads ?? length) && once('length', (step) => step.length),
    !!problem.loads?.sizes.length && ['size', ({ size }) => size?.name],
    nodeCost && once('node_cost', ({ node }) => nodeCost[node]),
  ];
  return withOwnColumns(columns, rows, trace);
}

/** All that a plan could join, with those that the most scenarios choose first. */
export function comparedBuildingsCsv({ ofNode, solved }: Comparison, reading: Reading): string {
  const { ids, columns } = reading.problem.network;
  const rows = [...ofNode.keys()].flatMap(rowsByNode(reading)).sort((a, b) => ofNode[b.node] - ofNode[a.node]);
  const figures: Columns<Row> = [
    ['id', ({ node }) => ids.at(node)],
    once('value', ({ node }) => columns.value[node]),
    ['scenarios', ({ node }) => ofNode[node]],
    ['share', ({ node }) => shareChoosing(ofNode[node], solved)],
    ...placeColumns(reading),
  ];
  return withOwnColumns(figures, rows, reading.trace);
}

const placeColumns = (reading: Reading): Column<Row>[] =>
  ['x', 'y'].map((name, axis) => [name, ({ node }) => positionOf(reading, node)?.[axis] ?? null]);

function rowsByNode({ problem, trace }: Reading): (node: number) => Row[] {
  const { value } = problem.network.columns;
  if (!trace) return (node) => (value[node] > 0 ? [{ node, feature: -1, isRepeat: false }] : []);
  const featuresAt = new Map<number, number[]>();
  for (const [feature, node] of trace.nodeOfFeature.entries())
    if (node >= 0 && !featuresAt.get(node)?.push(feature)) featuresAt.set(node, [feature]);
  return (node) => (featuresAt.get(node) ?? []).map((feature, i) => ({ node, feature, isRepeat: i > 0 }));
}

/** A property that would only repeat one of `figures` is left out, and one that shares its name gains a number. */
function withOwnColumns<Of extends Row>(figures: Columns<Of>, rows: Of[], trace: Trace | undefined): string {
  const ours = new Map(figures.filter((column) => !!column));
  const isRepeat = ([name, cells]: [string, unknown[]], cellOf = ours.get(name)): boolean =>
    cellOf !== undefined && cells.every((cell, row) => String(cell) === String(cellOf(rows[row])));
  const own = trace ? propertiesOf(trace, rows).filter((column) => !isRepeat(column)) : [];
  const cells = [
    ...[...ours.values()].map((cellOf) => (row: number) => cellOf(rows[row])),
    ...own.map(
      ([, cells]) =>
        (row: number) =>
          cells[row],
    ),
  ];
  const names = distinct([...ours.keys(), ...own.map(([name]) => name)]);
  return csv<number>(
    names.map((name, column) => [name, cells[column]]),
    [...rows.keys()],
  );
}

function propertiesOf({ layers }: Trace, rows: Row[]): [name: string, cells: unknown[]][] {
  const columns = new Map<string, unknown[]>();
  const found = rows.map(({ feature }) => findFeature(layers, feature));
  for (const layer of layers) {
    const stale = earlierMarks(layer);
    const names = layer.names(found.flatMap(([holder, index]) => (holder === layer ? index : [])));
    for (const name of names.filter((name) => !stale.includes(name))) {
      const [cells, cellOf] = [columns.get(name) ?? Array(found.length).fill(null), layer.column(name)];
      found.forEach(([holder, index], row) => {
        const cell = holder === layer ? cellOf(index) : undefined;
        if (cell !== undefined) cells[row] = typeof cell === 'object' ? JSON.stringify(cell) : cell;
      });
      columns.set(name, cells);
    }
  }
  return [...columns];
}
