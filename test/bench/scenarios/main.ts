// `npm run bench:scenarios`: a study of 100 scenarios, against reading and solving each apart, and in one thread or two.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { compare, load, solve } from '../../../lib/index.ts';
import type { SavedStudy } from '../../../lib/options/study.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { optionsOf, scenariosOf } from '../../../lib/read/study/scenarios.ts';
import { packStudy } from '../../../lib/write/study.ts';
import { townLayers } from '../../support/towns/layers.ts';
import { pipes } from '../loads/towns.ts';
import { figure, printTable } from '../solver/measure.ts';

const ROUNDS = 2;
const { streets, buildings } = townLayers({ buildings: 2000, seed: 1 });
const [input, nodes] = [streets, buildings].map((layer) => Buffer.from(JSON.stringify(layer)));
const ten = (first: number, step: number): number[] => Array.from({ length: 10 }, (_, i) => first + i * step);

function studyOf(options: ParseOptions, vary: SavedStudy['vary']): SavedStudy {
  const all = { nodes, connect: true, root: 'B1', rate: 700, ...options };
  return { input, options: all, scenarios: [], vary: { budget: ten(1e6, 1e6), ...vary }, fileNames: new Map() };
}

const studies = {
  'budgets and prices of heat': studyOf({ profit: true, years: 30, interest: 0.04 }, { price: ten(25, 5) }),
  'budgets and prices of pipe': studyOf({}, { rate: ten(500, 50) }),
};

async function cpuMs<Answer>(work: () => Promise<Answer>): Promise<[number, Answer]> {
  const before = process.cpuUsage();
  const answer = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, answer];
}

async function apart(study: SavedStudy): Promise<number[]> {
  const scenarios = scenariosOf(study);
  const values: number[] = [];
  for (let index = 0; index < scenarios.count; index++)
    values.push(solve(await load(study.input, optionsOf(study, scenarios.at(index)))).value);
  return values;
}

/** The whole command, from its start to its end. With `cores`, the system keeps it to those. */
function commandMs(packed: Uint8Array, cores: string): number {
  const started = performance.now();
  execFileSync('taskset', ['-c', cores, process.execPath, 'dist/cli.js', 'compare'], { input: packed });
  return performance.now() - started;
}

const rows: string[][] = [];
for (const [name, study] of Object.entries(studies)) {
  const packed = packStudy(study);
  const least = [Infinity, Infinity, Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const [apartMs, values] = await cpuMs(() => apart(study));
    const [sharedMs, { scenarios }] = await cpuMs(() => compare(packed));
    assert.deepEqual(
      scenarios.map((row) => (row.status === 'error' ? row.error : row.value)),
      values,
    );
    for (const [i, ms] of [apartMs, sharedMs, commandMs(packed, '0'), commandMs(packed, '0,1')].entries())
      least[i] = Math.min(least[i], ms);
  }
  const [apartMs, sharedMs, one, two] = least;
  assert.ok(sharedMs < apartMs, 'sharing the reading saves nothing');
  rows.push([name, ...[apartMs, sharedMs, sharedMs / apartMs, one, two, one / two].map((ms) => figure(ms))]);
}
printTable(
  '100 scenarios on a town of 2,000 buildings',
  ['what varies', 'apart, CPU ms', '`compare`, CPU ms', 'ratio', 'one core, ms', 'two cores, ms', 'gain'],
  rows,
);

// Each thread compiles the code for itself, which weighs less where each scenario takes longer.
const loads = { columns: { load: 'demand*0.5' }, sizes: pipes, rate: 0 };
const sized = packStudy(studyOf(loads, {}));
const [one, two] = ['0', '0,1'].map((cores) => commandMs(sized, cores));
printTable(
  '10 budgets with pipe sizes, on the same town',
  ['one core, ms', 'two cores, ms', 'gain'],
  [[one, two, one / two].map((ms) => figure(ms))],
);
