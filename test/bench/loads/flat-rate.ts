// What sizes are worth: against a plan made at one price for every pipe, and sized afterwards.
import assert from 'node:assert/strict';
import { type Result, solve } from '../../../lib/index.ts';
import { gapOf, percent, type Town } from '../graphs/towns.ts';
import { figure, geometricMean, printSummary, printTable, timed } from '../solver/measure.ts';
import { assertFits, trueCost } from './check.ts';
import { type HeatTown, heatTown, pipes, SHARES } from './towns.ts';

/** The halvings by which the flat budget is cut until the sized plan fits. */
const CUTS = 10;
const towns: Town[] = [
  ['village', 700],
  ['town', 1200],
  ['town', 3000],
  ['city', 7000],
];

function atFlatRate({ nodes, edges, root }: HeatTown, budget: number): Result {
  return solve({
    nodes: nodes.map(({ id, value }) => ({ id, value })),
    edges: edges.map(({ from, to, length }) => ({ from, to, cost: pipes[0].rate * length })),
    loops: true,
    gap: 0.001,
    root,
    budget,
  });
}

/** The value of the best flat-rate plan that fits once it is sized. */
function cutUntilItFits(town: HeatTown): number {
  let [low, high, best] = [0, town.budget, 0];
  for (let cut = 0; cut < CUTS; cut++) {
    const budget = Math.round((low + high) / 2);
    const result = atFlatRate(town, budget);
    if (trueCost(town, result) > town.budget) high = budget;
    else [low, best] = [budget, Math.max(best, result.value)];
  }
  return best;
}

export function againstFlatRate(): void {
  const gains: number[] = [];
  const gaps: number[] = [];
  const rows = towns.flatMap(([character, size]) =>
    SHARES.map((share) => {
      const town = heatTown({ character, size, share, pricing: 'sizes' });
      const { result, ms } = timed(() => solve(town), 1);
      assertFits(town, result);
      const overrun = trueCost(town, atFlatRate(town, town.budget)) / town.budget - 1;
      const flat = cutUntilItFits(town);
      assert(flat <= result.bound, 'the bound holds for the flat-rate plan too');
      gains.push(result.value / flat);
      gaps.push(gapOf(result));
      const figures = [percent(overrun), percent(result.value / flat - 1), percent(gapOf(result)), figure(ms)];
      return [character, figure(size), percent(share), ...figures];
    }),
  );
  printTable(
    'With sizes, against a flat rate',
    [
      'town',
      'nodes',
      'budget',
      'flat plan over budget',
      'our value over the flat plan that fits',
      'our gap',
      'ours, ms',
    ],
    rows,
  );
  const gain = geometricMean(gains) - 1;
  const gap = gaps.reduce((sum, each) => sum + each, 0) / gaps.length;
  printSummary(
    `Our plans are worth ${percent(gain)} more, as geometric mean, and their mean gap is ${percent(gap)}`,
    gain > 0,
  );
}
