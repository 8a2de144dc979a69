// For edges that do not form a forest as they stand.

import { ints } from '../../arrays.ts';
import { InputError, quote } from '../../errors.ts';
import { singletons, unite } from '../../sets.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { Columns, Locator } from '../columns.ts';
import { type Forest, toForest } from '../forest.ts';
import type { NodeIds } from '../ids.ts';

const MOST_WARNINGS = 10;
const MOST_CYCLE_NODES = 50;

export interface Spanning {
  /** Of several edges between two nodes, it holds the best. */
  forest: Forest;
  /** The edges that lead to their own node or repeat an earlier one, as far as `closing`. */
  spare: number[];
  /** The first edge that closes a cycle, or -1. */
  closing: number;
}

/** Spans the network with its earliest edges, hung from `top`, and sorts out the rest. */
export function span(columns: Columns, top: number): Spanning {
  const { value, from, to, cost, edgeValue, length, capacity } = columns;
  const leader = singletons(value.length);
  const [kept, keptFrom, keptTo] = [ints(value.length), ints(value.length), ints(value.length)];
  const rest: number[] = [];
  let size = 0;
  for (let edge = 0; edge < from.length; edge++) {
    if (unite(leader, from[edge], to[edge])) {
      keptFrom[size] = from[edge];
      keptTo[size] = to[edge];
      kept[size++] = edge;
    } else rest.push(edge);
  }
  const forest = toForest({ value, from: keptFrom.subarray(0, size), to: keptTo.subarray(0, size) }, top) as Forest;
  const { parent, position, edge: up } = forest;
  for (let v = 0; v < up.length; v++) if (up[v] >= 0) up[v] = kept[up[v]];

  const isNoWorse = (a: number, b: number): boolean =>
    cost[a] <= cost[b] &&
    !(edgeValue && edgeValue[a] < edgeValue[b]) &&
    !(length && length[a] > length[b]) &&
    !(capacity && capacity[a] < capacity[b]);
  for (const [i, edge] of rest.entries()) {
    const lower = Math.max(position[from[edge]], position[to[edge]]);
    const upper = Math.min(position[from[edge]], position[to[edge]]);
    if (lower === upper || (parent[lower] === upper && isNoWorse(up[lower], edge))) continue;
    // Two edges between the same nodes, of which each is better in some way, are a true choice.
    if (parent[lower] !== upper || !isNoWorse(edge, up[lower]))
      return { forest, spare: rest.slice(0, i), closing: edge };
    up[lower] = edge;
  }
  return { forest, spare: rest, closing: -1 };
}

export function spareWarnings({ spare }: Spanning, { from, to }: Columns, ids: NodeIds, locate: Locator): Warning[] {
  const warnings = spare.slice(0, MOST_WARNINGS).map((edge) => {
    const [a, b] = [from[edge], to[edge]].map((node) => quote(ids.at(node)));
    const reason =
      from[edge] === to[edge]
        ? `dropped the edge from ${a} to itself`
        : `the edge between ${a} and ${b} is repeated, and counts once at its lower cost`;
    return warning('repaired', reason, locate('edges', edge));
  });
  if (spare.length > MOST_WARNINGS)
    warnings.push(
      warning('repaired', `${spare.length - MOST_WARNINGS} more edges are repeated or lead to their own node`),
    );
  return warnings;
}

export function cycleError({ forest, closing }: Spanning, columns: Columns, ids: NodeIds, locate: Locator): InputError {
  const nodes = wayBetween(forest, columns.from[closing], columns.to[closing]);
  const names = nodes.slice(0, MOST_CYCLE_NODES).map((node) => quote(ids.at(node)));
  if (nodes.length > names.length) names.push(`(${nodes.length - names.length} more)`);
  const cycle = [...names, names[0]].join(' - ');
  const reason = `expected a tree or a forest, but this edge closes the cycle ${cycle}; set the option "loops" to plan on a network with loops`;
  return new InputError('cycle', reason, locate('edges', closing), { loops: true });
}

function wayBetween({ parent, given, position }: Forest, first: number, last: number): number[] {
  const up = [position[first]];
  const down = [position[last]];
  // In preorder the later of two nodes is never above the other, so it is the one to climb.
  for (let [a, b] = [up[0], down[0]]; a !== b; [a, b] = [up[up.length - 1], down[down.length - 1]]) {
    if (a > b) up.push(parent[a]);
    else down.push(parent[b]);
  }
  return up.concat(down.reverse().slice(1)).map((v) => given[v]);
}
