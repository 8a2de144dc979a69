import { flags, floats } from '../../../arrays.ts';
import { positivePart, sumOfPositive } from '../../amounts.ts';
import type { Amounts } from '../../goal.ts';
import type { Links } from './links.ts';

/** What became of each edge of the graph that a part was shrunk from: the part's own edge, `MERGED` or `GONE`. */
export interface Origin {
  became: Int32Array;
  earlier: Origin | undefined;
}

/** The edge lies within a node of the part, and is built if that node is in the plan. */
export const MERGED = -1;
export const GONE = -2;

/** What is left of the network once some choices are made. It is a whole problem, with no conditions on the side. */
export interface Part {
  links: Links;
  value: Float64Array;
  cost: Float64Array;
  /** Once a part is shrunk, it is 0 at the required nodes, whose costs are in `spent`. */
  nodeCost: Float64Array | undefined;
  /** Negative for upkeep. A required node that such an edge was merged into may then have a negative value too. */
  edgeValue: Float64Array | undefined;
  required: Uint8Array;
  /** A required node, or -1 if there is none. */
  root: number;
  /** The cost of the required nodes and of the edges within them, less any that is paid for in advance. */
  spent: number;
  /** For each node, one of the network's nodes that it stands for. */
  place: Int32Array;
  origin: Origin | undefined;
}

/** A plan within a part. Its cost includes what the part has spent. */
export interface Choice extends Amounts {
  start: number;
  taken: Uint8Array;
  built: Uint8Array;
}

export const OPEN = 0;
export const TAKE = 1;
export const DROP = 2;

/** Choices that are about to be made. */
export interface Fates {
  node: Uint8Array;
  edge: Uint8Array;
}

export function openFates({ links }: Part): Fates {
  return { node: flags(links.size), edge: flags(links.edges) };
}

export function toChoice(part: Part, start: number, taken: Uint8Array, built: Uint8Array): Choice {
  const { links, nodeCost, edgeValue } = part;
  let value = 0;
  let cost = part.spent;
  for (let v = 0; v < links.size; v++) value += taken[v] * part.value[v];
  for (let e = 0; e < links.edges; e++) cost += built[e] * part.cost[e];
  if (nodeCost) for (let v = 0; v < links.size; v++) cost += taken[v] * nodeCost[v];
  if (edgeValue) for (let e = 0; e < links.edges; e++) value += built[e] * edgeValue[e];
  return { value, cost, start, taken, built };
}

/** No plan's value or cost is greater, nor is any sum on the way to them. */
export interface Totals extends Amounts {
  /** The share of `value` that every plan has. */
  requiredValue: number;
  /** The size of all the negative values together, which `value` leaves out. */
  loss: number;
}

export function totalsOf({ links, value, cost, nodeCost, edgeValue, required, spent }: Part): Totals {
  const totals = {
    value: 0,
    cost: Math.abs(spent) + sumOfPositive(cost, links.edges) + sumOfPositive(nodeCost),
    requiredValue: 0,
    loss: 0,
  };
  for (let v = 0; v < links.size; v++) {
    totals.value += positivePart(value[v]);
    totals.loss += positivePart(-value[v]);
    totals.requiredValue += required[v] * value[v];
  }
  for (let e = 0; edgeValue && e < links.edges; e++) {
    totals.value += positivePart(edgeValue[e]);
    totals.loss += positivePart(-edgeValue[e]);
  }
  return totals;
}

/** What it costs to go along each arc: its edge, and the node that it leads into. */
export function arcCosts({ links: { edges, ends }, cost, nodeCost }: Part): Float64Array {
  const arcCost = floats(2 * edges);
  for (let h = 0; h < 2 * edges; h++) arcCost[h] = cost[h >> 1] + (nodeCost ? nodeCost[ends[h]] : 0);
  return arcCost;
}

export function partBytes({ links }: Part): number {
  return 1500 + 17 * links.size + 36 * links.edges;
}
