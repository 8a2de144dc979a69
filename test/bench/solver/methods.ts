// What each special method earns: the same cases with it and without it.
import assert from 'node:assert/strict';
import type { Instance } from '../../../lib/index.ts';
import { searchBytes } from '../../../lib/limits.ts';
import { checkInstance } from '../../../lib/network/check/check-problem.ts';
import { solveWithin } from '../../../lib/solve.ts';
import { defaultTuning, type Tuning } from '../../../lib/solver/tree/state/tuning.ts';
import { generate, type Recipe } from '../../lib/support/families.ts';
import { figure, printTable, timed } from './measure.ts';

const SEEDS = [1, 2, 3, 4, 5, 6];
const LIMIT_MS = 2000;

/** Costs in tens but for a few odd ones, so that no bound shows which totals cannot be met. */
function lumpy(recipe: Recipe, bonus: number): Instance {
  const { nodes, edges } = generate({ ...recipe, budget: recipe.budget / 10 });
  const lumps = edges.map((edge, i) => ({ ...edge, cost: 10 * edge.cost + +(i < 3) }));
  const hub = edges[0].from === edges[1].from || edges[0].from === edges[1].to ? edges[0].from : edges[0].to;
  const costTo = new Map(lumps.map(({ from, to, cost }) => [from === hub ? to : from, cost]));
  const valued = nodes.map(({ id }, i) => ({ id, value: 100 * (costTo.get(id) ?? 0) + bonus * +(i % 50 === 0) }));
  return { budget: recipe.budget - 1, root: hub, nodes: valued, edges: lumps };
}

const star = { shape: 'star', correlation: 'proportional', size: 1000, budget: 1e5 } as const;
const from = (recipe: Recipe) => (seed: number) => generate({ ...recipe, seed });
const trials: [method: string, without: Partial<Tuning>, cases: string, make: (seed: number) => Instance][] = [
  [
    'splitting',
    { branchAbove: Infinity },
    'weak, trunk, 10,000 nodes',
    from({ shape: 'trunk', correlation: 'weak', size: 1e4, budget: 1e7 }),
  ],
  [
    'sliding window',
    { paths: false },
    'weak, path, 10,000 nodes',
    from({ shape: 'path', correlation: 'weak', size: 1e4, budget: 1e7 }),
  ],
  [
    'count bound',
    { countBoundAfter: Infinity },
    'strong, star, 5,000 nodes',
    from({ shape: 'star', correlation: 'strong', size: 5000, budget: 1e7 }),
  ],
  [
    'spread cores',
    { spreadAbove: Infinity },
    'strong, star, 5,000 nodes, budget 10^10',
    from({ shape: 'star', correlation: 'strong', size: 5000, budget: 1e10 }),
  ],
  [
    'dense table',
    { cellsPerState: 0 },
    'lumpy and nearly proportional, star, 1,000 nodes',
    (seed) => lumpy({ ...star, seed }, 1),
  ],
  ['bitset', { bitsPerState: 0 }, 'lumpy and proportional, star, 1,000 nodes', (seed) => lumpy({ ...star, seed }, 0)],
];

function run(instance: Instance, tuning: Tuning) {
  const now = (): number => performance.now();
  const limits = () => ({ deadline: now() + LIMIT_MS, now, memoryBytes: searchBytes(0) });
  return timed(() => solveWithin(checkInstance(instance), limits(), tuning), 3);
}

export function methods(): void {
  const rows = trials.map(([method, without, cases, make]) => {
    let [withMs, withoutMs, unproven] = [0, 0, 0];
    for (const instance of SEEDS.map(make)) {
      const [on, off] = [run(instance, defaultTuning), run(instance, { ...defaultTuning, ...without })];
      assert.equal(on.result.status, 'optimal');
      assert.ok(off.result.value <= on.result.value && on.result.value <= off.result.bound);
      withMs += on.ms / SEEDS.length;
      withoutMs += off.ms / SEEDS.length;
      unproven += +(off.result.status !== 'optimal');
    }
    const note = unproven > 0 ? ` (${unproven} of ${SEEDS.length} unproven)` : '';
    return [method, cases, figure(withMs), figure(withoutMs) + note, `${figure(withoutMs / withMs)}x`];
  });
  printTable('What each method earns', ['method', 'cases', 'with, ms', 'without, ms', 'gain'], rows);
}
