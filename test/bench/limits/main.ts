// Shows that the largest input of each format fits the bulk worker, with GeoJSON, the costliest output.
// Each format takes about a minute. Arguments choose formats by name.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lambdaFlags } from '../../../infra/local/function.ts';
import { MAX_BYTES } from '../../../lib/limits.ts';
import { printTable } from '../solver/measure.ts';
import { maps, networks, town } from './files.ts';

const MEMORY_MB = 3008;
/** GeoJSON is written for a million nodes at most, and a house takes two: its own, and one on its street. */
const [NODES, HOUSES] = [1_000_000, 495_000];
const SAMPLE = 4000;

/** As many features as the output takes, with as much detail as the limit on input leaves room for. */
function writeLargest(name, folder) {
  const write = (count, detail) => (maps[name] ?? networks[name])(town(count, detail), join(folder, 'scratch'));
  const count = name in maps ? HOUSES : NODES;
  const [plain, detailed] = [8, 40].map((detail) => (write(SAMPLE, detail).length * count) / SAMPLE);
  let detail = Math.floor(8 + (32 * (MAX_BYTES - plain)) / (detailed - plain));
  let bytes = write(count, detail);
  while (bytes.length > MAX_BYTES) bytes = write(count, --detail);
  writeFileSync(join(folder, 'large'), bytes);
  writeFileSync(
    join(folder, 'streets'),
    JSON.stringify({ type: 'FeatureCollection', features: town(count, 3).streets }),
  );
}

async function measure(name, folder) {
  // A child's peak starts from its parent's, so this process never holds a file.
  const [status] = await once(fork(fileURLToPath(import.meta.url), ['--write', name, folder]), 'exit');
  if (status !== 0) throw new Error(`${name} could not be written`);
  const options =
    name in maps
      ? { connect: true, rootAt: [9, 50], budget: 1e6 }
      : { budget: 1e5, valueAt: name === 'Table' ? 'to' : undefined };
  const files = (name in maps ? ['streets', 'large'] : ['large']).map((file) => join(folder, file));
  const program = [fileURLToPath(new URL('alone.ts', import.meta.url)), String(MEMORY_MB), JSON.stringify(options)];
  const report = execFileSync(process.execPath, [...lambdaFlags(MEMORY_MB), ...program, ...files], {
    encoding: 'utf8',
  });
  return { name, inputMb: Math.round(statSync(join(folder, 'large')).size / 2 ** 20), ...JSON.parse(report) };
}

const given = process.argv.slice(2);
if (given[0] === '--write') writeLargest(given[1], given[2]);
else {
  const names = Object.keys({ ...maps, ...networks }).filter((name) => given.length === 0 || given.includes(name));
  const folder = mkdtempSync(join(tmpdir(), 'bench-limits-'));
  const runs = [];
  try {
    for (const name of names) runs.push(await measure(name, folder));
  } finally {
    rmSync(folder, { recursive: true });
  }
  const shown = (number) => number?.toLocaleString('en') ?? 'refused';
  printTable(
    `The largest inputs, in a function of ${MEMORY_MB} MB`,
    ['input', 'MB in', 'nodes', 'MB out', 'peak MB once read', 'peak MB'],
    runs.map(({ name, inputMb, nodes, outputMb, readMb, peakMb }) => [
      name,
      ...[inputMb, nodes, outputMb, readMb, peakMb].map(shown),
    ]),
  );
  for (const { name, refusal } of runs) if (refusal) console.log(`${name}: ${refusal}`);
  if (runs.some(({ peakMb }) => peakMb > MEMORY_MB)) process.exitCode = 1;
}
