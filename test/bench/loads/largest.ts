// Towns too large to finish, under a time limit. Each is solved in a process of its own, with a cold compiler.
import { execFileSync } from 'node:child_process';
import { solve } from '../../../lib/index.ts';
import { gapOf, percent } from '../graphs/towns.ts';
import { figure, printSummary, printTable } from '../solver/measure.ts';
import { assertFits } from './check.ts';
import { type HeatRecipe, heatTown } from './towns.ts';

const SIZE = 200_000;
const TIME_LIMIT_MS = 10_000;
const MOST_MB = 1500;
const characters: HeatRecipe['character'][] = ['village', 'city'];

interface Measured {
  loops: number;
  ms: number;
  peakMb: number;
  gap: number;
}

function measure(character: HeatRecipe['character']): Measured {
  const town = heatTown({ size: SIZE, character, pricing: 'sizes', share: 0.1 });
  const start = performance.now();
  const result = solve({ ...town, gap: 0, timeLimitMs: TIME_LIMIT_MS });
  const ms = performance.now() - start;
  const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  assertFits(town, result);
  return { loops: town.edges.length - SIZE + 1, ms, peakMb, gap: gapOf(result) };
}

export function largest(): void {
  const cases = characters.map(
    (name): Measured => JSON.parse(execFileSync(process.execPath, [import.meta.filename, name], { encoding: 'utf8' })),
  );
  printTable(
    `${figure(SIZE)} nodes with sizes, and a time limit of ${TIME_LIMIT_MS / 1000} s`,
    ['town', 'loops', 'time, ms', 'peak memory, MB', 'gap'],
    cases.map(({ loops, ms, peakMb, gap }, i) => [
      characters[i],
      figure(loops),
      figure(ms),
      figure(peakMb),
      percent(gap),
    ]),
  );
  const overrun = Math.max(0, ...cases.map(({ ms }) => ms / TIME_LIMIT_MS - 1));
  printSummary(
    `Every plan fits, and the time limit is passed by ${percent(overrun)} at most`,
    overrun <= 0.1 && cases.every(({ peakMb }) => peakMb < MOST_MB),
  );
}

if (import.meta.main) console.log(JSON.stringify(measure(process.argv[2] as HeatRecipe['character'])));
