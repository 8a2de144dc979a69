// Generated towns as heat studies. Values are MWh a year, loads kW, lengths metres and costs euros.
import { streetGraph } from '../../support/towns/graphs.ts';
import { type characters, seeded } from '../../support/towns/streets.ts';

/** An invented price list: each size carries two to three times the load of the last, and the steps are uneven. */
export const pipes = [
  [80, 600],
  [190, 650],
  [420, 740],
  [900, 810],
  [2000, 980],
  [4400, 1120],
  [9500, 1490],
  [21_000, 1800],
  [48_000, 2450],
  [110_000, 3200],
  [300_000, 4600],
].map(([capacity, rate], i) => ({ name: `P${i + 1}`, capacity, rate }));

/** A straight line near those prices: for each metre, and for each metre and kW. */
export const line = { rate: 700, loadRate: 0.08 };

/** The budgets, as shares of what every edge would cost. */
export const SHARES = [0.1, 0.4];

export interface HeatTown {
  loops: true;
  root: number;
  budget: number;
  nodes: { id: number; value: number; load: number }[];
  edges: { from: number; to: number; cost: number; length: number }[];
  loadRate?: number;
  sizes?: typeof pipes;
}

export interface HeatRecipe {
  size: number;
  character: keyof typeof characters;
  pricing: 'line' | 'sizes';
  /** The budget, as a share of what every edge would cost at the line's rate. */
  share: number;
  seed?: number;
}

export function heatTown({ size, character, pricing, share, seed = size }: HeatRecipe): HeatTown {
  const town = streetGraph({ size, character, seed });
  const random = seeded(seed);
  const fullHours = (): number => 1300 + 1400 * random();
  const nodes = town.nodes.map(({ id, value }) => ({ id, value, load: Math.ceil((1000 * value) / fullHours()) }));
  const edges = town.edges.map(({ from, to, cost: decimetres }) => {
    const length = Math.ceil(decimetres / 10);
    return { from, to, length, cost: pricing === 'line' ? line.rate * length : 0 };
  });
  const budget = Math.round(share * line.rate * edges.reduce((sum, { length }) => sum + length, 0));
  const prices = pricing === 'line' ? { loadRate: line.loadRate } : { sizes: pipes };
  return { loops: true, root: town.root, budget, nodes, edges, ...prices };
}
