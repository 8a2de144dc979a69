// `npm run bench:questions`: each of the planner's questions against a plain solve of the same network.
import { type Study, solve } from '../../../lib/index.ts';
import { generate } from '../../lib/support/families.ts';
import { streetGraph } from '../../support/towns/graphs.ts';
import { figure, geometricMean, printSummary, printTable } from '../solver/measure.ts';
import { questionsOf } from './questions.ts';

/** No question takes half of this, as geometric mean. */
const STEP_BACK = 4;
const LIMIT_MS = 1500;
const BATCH_MS = 100;
const RACE_MS = 4000;

const tree = (shape: 'bushy' | 'trunk' | 'balanced', correlation: 'uncorrelated' | 'weak', size: number): Study => ({
  ...generate({ shape, correlation, size, budget: 1000 * size }),
  root: 1,
});
const town = (character: 'village' | 'suburb' | 'town', size: number): Study => ({
  ...streetGraph({ size, character }),
  gap: 0.001,
  timeLimitMs: LIMIT_MS,
});

const groups: Record<string, Record<string, () => Study>> = {
  'On forests': {
    'bushy, 5,000 nodes': () => tree('bushy', 'uncorrelated', 5000),
    'bushy, 100,000 nodes': () => tree('bushy', 'weak', 100_000),
    'balanced, 30,000 nodes': () => tree('balanced', 'uncorrelated', 30_000),
    'long trunk, 30,000 nodes': () => tree('trunk', 'uncorrelated', 30_000),
  },
  'With loops, to a gap of 0.1%': {
    'village, 2,000 nodes': () => town('village', 2000),
    'village, 20,000 nodes': () => town('village', 20_000),
    'suburb, 8,000 nodes': () => town('suburb', 8000),
    'town, 3,000 nodes': () => town('town', 3000),
  },
};

function cpuMs(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

/** The mean over enough solves to outlast the coarse steps of the processor's clock. */
function timeOf(study: Study): number {
  const start = cpuMs();
  let runs = 0;
  for (; cpuMs() - start < BATCH_MS; runs++) solve(study);
  return (cpuMs() - start) / runs;
}

/** The least time of each, taking them in turns so that all meet the same noise. */
function race(studies: Study[]): number[] {
  const least = studies.map(() => Infinity);
  const started = cpuMs();
  for (let round = 0; round < 2 || cpuMs() - started < RACE_MS; round++)
    for (const [i, study] of studies.entries()) least[i] = Math.min(least[i], timeOf(study));
  return least;
}

for (const [title, networks] of Object.entries(groups)) {
  if (!title.includes(process.argv[2] ?? '')) continue;
  const ratios: Record<string, number[]> = {};
  const rows = Object.entries(networks).map(([name, make]) => {
    const plain = make();
    const questions = Object.entries(questionsOf(plain));
    const [base, ...times] = race([plain, ...questions.map(([, study]) => study)]);
    for (const [i, [question]] of questions.entries())
      ratios[question] = [...(ratios[question] ?? []), times[i] / base];
    const note = (ms: number): string => (ms >= 0.9 * LIMIT_MS ? ' (time limit)' : '');
    return [name, `${figure(base)} ms${note(base)}`, ...times.map((ms) => `${figure(ms / base)}x${note(ms)}`)];
  });
  printTable(title, ['network', 'plain solve', ...Object.keys(ratios)], rows);
  const means = Object.entries(ratios).map(([question, list]) => [question, geometricMean(list)] as const);
  printSummary(
    `As geometric means: ${means.map(([question, mean]) => `${question} ${figure(mean)}x`).join(', ')}`,
    means.every(([, mean]) => mean < STEP_BACK),
  );
}
