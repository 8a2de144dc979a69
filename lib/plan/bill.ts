// A plan's bill of quantities. An edge has up to three costs, each in a row of its own: its size, its own cost or
// digging, and its load.
import { fromUnits, type Scale, toUnits } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import { suppliesOf } from '../network/supply.ts';
import type { Units } from '../types.ts';
import type { Plan } from './plan.ts';

export const billGroups = [
  'Mains',
  'Links',
  'Links to plants',
  'Service lines',
  'Connections',
  'Nodes',
  'Sources',
] as const;
export type BillGroup = (typeof billGroups)[number];

export interface BillRow {
  group: BillGroup;
  item: string;
  quantity: number;
  unit: string;
  /** Absent where the things in the row each have a price of their own. */
  rate: number | undefined;
  cost: number;
}

/** How an edge's own cost was made up: `length × rate + connection`, or with no rate a sum that the input states. */
interface OwnCost {
  /** None for an edge that has no place in a bill. */
  group: BillGroup | undefined;
  length?: number;
  rate?: number;
  /** What the rate is for, such as a surface. */
  rateName?: string;
  connection?: number;
}

/** What the input says of its costs, beyond the network's columns. */
export interface Pricing {
  units: Units;
  ofEdge(edge: number): OwnCost;
  /** How much of a node's cost is for joining a building. */
  connectionAt(node: number): number;
}

/** Within a group, rows are in the order of these parts, and then of their rates. */
const PARTS = { size: 0, own: 1, load: 2, built: 3 } as const;

type Entry = BillRow & { part: number };
type Add = (entry: Entry) => void;

const EACH = 'each';
const SIGNIFICANT_DIGITS = 12;

/** The rows add up to the plan's cost, to its last decimal place. */
export function billOf(problem: Problem, plan: Plan, pricing: Pricing): BillRow[] {
  const rows = new Map<string, Entry>();
  const add: Add = (entry) => {
    const key = `${entry.item}\n${entry.unit}\n${entry.rate}`;
    const row = rows.get(key);
    if (!row) rows.set(key, entry);
    else [row.quantity, row.cost] = [row.quantity + entry.quantity, row.cost + entry.cost];
  };
  addEdges(problem, plan, pricing, add);
  addNodes(problem, plan, pricing, add);
  addSources(problem, plan, pricing, add);

  const place = ({ group }: Entry): number => billGroups.indexOf(group);
  const sorted = [...rows.values()].sort(
    (a, b) => place(a) - place(b) || a.part - b.part || (a.rate ?? Infinity) - (b.rate ?? Infinity) || 0,
  );
  const { cost: total } = plan.figures;
  const costs = apportion(
    sorted.map(({ cost }) => cost),
    total,
    placesFor(total),
  );
  return sorted.map(({ part: _part, ...row }, i) => ({
    ...row,
    quantity: Number(row.quantity.toPrecision(10)),
    cost: costs[i],
  }));
}

function addEdges({ network, loads, built }: Problem, plan: Plan, pricing: Pricing, add: Add): void {
  const { columns } = network;
  const { length: lengthUnit = 'length', load: loadUnit = 'load' } = pricing.units;
  const isBuilt = new Set(built);
  const hasSizes = !!loads?.sizes.length;
  for (const [i, edge] of plan.edges.entries()) {
    const { group, length, rate, rateName, connection = 0 } = pricing.ofEdge(edge);
    if (!group) continue;
    const extent = length === undefined ? { quantity: 1, unit: EACH } : { quantity: length, unit: lengthUnit };
    if (isBuilt.has(edge)) {
      add({ group, part: PARTS.built, item: `${group} that exist already`, ...extent, rate: 0, cost: 0 });
      continue;
    }
    addConnection(connection, add);
    const cost = columns.cost[edge] - connection;
    const what = hasSizes ? `${group}: ${rate === undefined ? 'own cost' : 'digging'}` : group;
    if (cost > 0 || !hasSizes)
      add({ group, part: PARTS.own, item: rateName ? `${what} (${rateName})` : what, ...extent, rate, cost });

    if (!loads || !plan.carried) continue;
    const [size, run] = [loads.sizes[plan.carried.size[i]], columns.length?.[edge] ?? 0];
    if (size) add(priced(group, PARTS.size, `${group}: ${size.name}`, run, lengthUnit, size.rate));
    const [carried, unit] = [run * plan.carried.load[plan.starts + i], `${loadUnit} x ${lengthUnit}`];
    if (loads.rate > 0) add(priced(group, PARTS.load, `${group}: load carried`, carried, unit, loads.rate));
  }
}

function priced(group: BillGroup, part: number, item: string, quantity: number, unit: string, rate: number): Entry {
  return { group, part, item, quantity, unit, rate, cost: quantity * rate };
}

function addConnection(cost: number, add: Add): void {
  if (cost > 0) add(priced('Connections', PARTS.own, 'Connections', 1, EACH, cost));
}

function addNodes({ network: { columns } }: Problem, { nodes }: Plan, { connectionAt }: Pricing, add: Add): void {
  if (!columns.nodeCost) return;
  for (const node of nodes) {
    addConnection(connectionAt(node), add);
    const cost = columns.nodeCost[node] - connectionAt(node);
    if (cost > 0) add({ ...priced('Nodes', PARTS.own, 'Costs at nodes', 1, EACH, cost), rate: undefined });
  }
}

function addSources(problem: Problem, { nodes, starts, carried }: Plan, { units }: Pricing, add: Add): void {
  const supplies = new Map(suppliesOf(problem).map((supply) => [supply.node, supply]));
  for (let i = 0; i < starts; i++) {
    const { cost = 0, loadCost = 0 } = supplies.get(nodes[i]) ?? {};
    const [item, load] = [`Source ${problem.network.ids.at(nodes[i])}`, carried?.load[i] ?? 0];
    if (cost > 0) add(priced('Sources', 2 * i, item, 1, EACH, cost));
    if (loadCost > 0) add(priced('Sources', 2 * i + 1, `${item}: load supplied`, load, units.load ?? 'load', loadCost));
  }
}

/** Those of the total, or as many as a sum of its size keeps. */
function placesFor(total: number): number {
  const [digits, exponent] = total.toExponential().split('e');
  return Math.max(0, Math.max(SIGNIFICANT_DIGITS, digits.replace('.', '').length) - 1 - Number(exponent));
}

/** Rounds amounts to `places` so that they add up to their rounded total. Those that rounding moves most give way. */
export function apportion(amounts: number[], total: number, places: number): number[] {
  const scale: Scale = { places, rounded: true, whole: true };
  const [wanted, ...units] = toUnits(Float64Array.from([total, ...amounts]), scale);
  let missing = units.reduce((left, each) => left - each, wanted);
  const step = Math.sign(missing);
  const lost = (i: number): number => step * (amounts[i] - fromUnits(units[i], scale));
  const order = [...amounts.keys()].filter((i) => amounts[i] > 0).sort((a, b) => lost(b) - lost(a));
  for (const i of order.slice(0, Math.abs(missing))) [units[i], missing] = [units[i] + step, missing - step];
  // Costs with too many digits were each rounded for the search, so the total may be off by more.
  if (missing !== 0 && order.length > 0) units[order.reduce((a, b) => (units[b] > units[a] ? b : a))] += missing;
  return units.map((each) => fromUnits(each, scale));
}
