// The buildings that a plan joins, as a table in build order.

import { distinct } from '../../formats/layer/attributes.ts';
import { findFeature, type Trace } from '../../geometry/trace.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { Reading } from '../../reading.ts';
import type { NodeId, Result } from '../../types.ts';
import { csv } from '../csv.ts';
import { earlierMarks } from './marks.ts';
import { centimetres } from './own.ts';
import { stepsOf } from './steps.ts';

const FIGURES = ['step', 'id', 'value', 'cost', 'metres', 'total_cost', 'total_value', 'x', 'y'];

/** A row for each feature that the plan reaches, with its properties. With no features, one for each node of value. */
export function buildingsCsv(result: Result<NodeId | null>, reading: Reading): string {
  const { problem, trace, x, y } = reading;
  const { nodes, edges, starts, ofNode } = stepsOf(result, problem);
  const opening = new Map(problem.sources.map(({ node, cost }) => [node, cost]));
  const featuresAt = new Map<number, number[]>();
  trace?.nodeOfFeature.forEach((node, feature) => {
    if (node >= 0 && ofNode[node] >= 0 && !featuresAt.get(node)?.push(feature)) featuresAt.set(node, [feature]);
  });

  const rows: unknown[][] = [];
  const features: number[] = [];
  let [totalCost, totalValue] = [0, 0];
  nodes.forEach((node, index) => {
    const { cost = opening.get(node) ?? 0, value: onEdge = 0 } = result.edges[index - starts] ?? {};
    const value = problem.network.columns.value[node];
    [totalCost, totalValue] = [addDecimals(totalCost, cost), addDecimals(totalValue, addDecimals(value, onEdge))];
    const metres = trace?.metres && index >= starts ? centimetres(trace.metres[edges[index - starts]]) : null;
    const place = x && y && Number.isFinite(x[node] + y[node]) ? [x[node], y[node]] : [null, null];
    (featuresAt.get(node) ?? (!trace && value > 0 ? [-1] : [])).forEach((feature, repeat) => {
      // Features that share a node share its figures, which are given once so that the columns add up.
      const figures = repeat === 0 ? [value, cost, metres] : [null, null, null];
      rows.push([ofNode[node], result.nodes[index], ...figures, totalCost, totalValue, ...place]);
      features.push(feature);
    });
  });

  const repeatsFigure = ([name, cells]: [string, unknown[]], figure = FIGURES.indexOf(name)): boolean =>
    figure >= 0 && cells.every((cell, row) => String(cell) === String(rows[row][figure]));
  const own = trace ? ownColumns(trace, features).filter((column) => !repeatsFigure(column)) : [];
  return csv(
    distinct([...FIGURES, ...own.map(([name]) => name)]),
    rows.map((row, index) => [...row, ...own.map(([, cells]) => cells[index])]),
  );
}

function ownColumns({ layers }: Trace, features: number[]): [name: string, cells: unknown[]][] {
  const columns = new Map<string, unknown[]>();
  const found = features.map((feature) => findFeature(layers, feature));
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
