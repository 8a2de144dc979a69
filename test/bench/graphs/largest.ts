// Networks too large to prove, under a time limit. Each is solved in a process of its own, with a cold compiler.
import { execFileSync } from 'node:child_process';
import { solve } from '../../../lib/index.ts';
import { assertValidPlan } from '../../lib/support/plans.ts';
import { type GraphInstance, gridGraph, streetGraph } from '../../support/towns/graphs.ts';
import { figure, printSummary, printTable } from '../solver/measure.ts';
import { gapOf, percent } from './towns.ts';

const TIME_LIMIT_MS = 5000;

const networks: Record<string, () => GraphInstance> = {
  'village streets, 200,000 nodes': () => streetGraph({ size: 200_000, character: 'village' }),
  'city streets, 200,000 nodes': () => streetGraph({ size: 200_000, character: 'city' }),
  'grid, 300 by 300': () => gridGraph({ side: 300 }),
};

interface Measured {
  loops: number;
  ms: number;
  peakMb: number;
  value: number;
  gap: number;
}

function measure(instance: GraphInstance): Measured {
  const start = performance.now();
  const result = solve({ ...instance, gap: 0, timeLimitMs: TIME_LIMIT_MS });
  const ms = performance.now() - start;
  const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  assertValidPlan(instance, result);
  return {
    loops: instance.edges.length - instance.nodes.length + 1,
    ms,
    peakMb,
    value: result.value,
    gap: gapOf(result),
  };
}

export function largest(): void {
  const cases = Object.keys(networks).map((name): Measured & { name: string } => ({
    name,
    ...JSON.parse(execFileSync(process.execPath, [import.meta.filename, name], { encoding: 'utf8' })),
  }));
  printTable(
    `The largest networks, with a gap of 0 and a time limit of ${TIME_LIMIT_MS / 1000} s`,
    ['network', 'loops', 'time, ms', 'peak memory, MB', 'value', 'gap'],
    cases.map(({ name, loops, ms, peakMb, value, gap }) => [
      name,
      loops.toLocaleString('en'),
      figure(ms),
      figure(peakMb),
      value.toLocaleString('en'),
      percent(gap),
    ]),
  );
  printSummary(
    'Every plan is valid',
    cases.every(({ ms, peakMb, gap }) => ms <= 1.5 * TIME_LIMIT_MS && peakMb < 1500 && gap < 0.05),
  );
}

if (import.meta.main) console.log(JSON.stringify(measure(networks[process.argv[2]]())));
