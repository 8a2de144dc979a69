// The hardest cases under a short time limit, and the memory of the largest.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type Recipe, shapes } from '../../lib/support/families.ts';
import { figure, printSummary, printTable } from './measure.ts';

const SEEDS = [1, 2, 3];
const allShapes = Object.keys(shapes) as Recipe['shape'][];

interface Run {
  status: string;
  gap: number;
  ms: number;
  peakMb: number;
  addedMb: number;
}

function alone(recipe: Recipe, timeLimitMs?: number): Run {
  const script = fileURLToPath(new URL('alone.ts', import.meta.url));
  const argv = ['--expose-gc', script, JSON.stringify({ recipe, timeLimitMs })];
  return JSON.parse(execFileSync(process.execPath, argv, { encoding: 'utf8' }));
}

const most = (runs: Run[], key: Exclude<keyof Run, 'status'>): number => Math.max(...runs.map((run) => run[key]));

export function hard(): void {
  const groups = (['strong', 'proportional'] as const).map((correlation) => ({
    correlation,
    runs: allShapes.flatMap((shape) =>
      SEEDS.map((seed) => alone({ shape, correlation, size: 20_000, budget: 1e11, seed }, 300)),
    ),
  }));
  printTable(
    'Hard cases: 20,000 nodes, a budget of 10^11, a time limit of 300 ms',
    ['values', 'proven', 'slowest, ms', 'widest gap', 'peak memory, MB'],
    groups.map(({ correlation, runs }) => [
      correlation,
      `${runs.filter(({ status }) => status === 'optimal').length} of ${runs.length}`,
      figure(most(runs, 'ms')),
      `${figure(100 * most(runs, 'gap'))}%`,
      figure(most(runs, 'peakMb')),
    ]),
  );
  const runs = groups.flatMap((group) => group.runs);
  const [ms, gap, peakMb] = [most(runs, 'ms'), most(runs, 'gap'), most(runs, 'peakMb')];
  printSummary(
    `At most ${figure(ms)} ms, a gap of ${figure(100 * gap)}% and ${figure(peakMb)} MB`,
    ms <= 1500 && gap <= 0.01 && peakMb < 1500,
  );
}

export function memory(): void {
  const kinds = ['uncorrelated', 'strong'] as const;
  const runs = kinds.map((correlation) =>
    allShapes.map((shape) => alone({ shape, correlation, size: 1e6, budget: 1e9, share: 0.7 })),
  );
  printTable(
    'Peak memory beyond the instance: a million nodes, in MB',
    ['values', ...allShapes],
    kinds.map((kind, i) => [
      kind,
      ...runs[i].map(({ addedMb, status }) => figure(addedMb) + (status === 'optimal' ? '' : ' (unproven)')),
    ]),
  );
  printSummary(`At most ${figure(most(runs.flat(), 'addedMb'))} MB`, most(runs.flat(), 'addedMb') <= 750);
}
