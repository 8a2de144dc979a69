// `npm run bench:cold [-- NODE...]`: a new process that loads the API bundle and answers one sample, against an
// empty one. It measures each Node that is named, or else each release that is on PATH.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const ROUNDS = 61;
/** The aim is a ratio of 2. Past this one, noise is no longer the likely cause. */
const STEP_BACK = 2.4;

const root = new URL('../../', import.meta.url);
const answering = (event) => `
  const { handler } = await import(${JSON.stringify(new URL('dist/handlers/api.js', root))});
  const context = { awsRequestId: 'bench', getRemainingTimeInMillis: () => 30000 };
  const { body } = await handler(${readFileSync(new URL(`events/http/${event}.json`, root))}, context);
  if (!/^14$|"value":14,/m.test(body)) throw new Error(body);`;
const programs = { empty: '', JSON: answering('http-api-solve'), 'contest text': answering('rest-api-solve') };

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'node'));
const binaries = process.argv.length > 2 ? process.argv.slice(2) : onPath.filter(existsSync);
const releases = new Map(binaries.map((node) => [execFileSync(node, ['-v'], { encoding: 'utf8' }).trim(), node]));

const folder = mkdtempSync(join(tmpdir(), 'treasure-hunter-'));
const files = Object.values(programs).map((program, i) => {
  // The empty program is CommonJS, so that starting Node's module loader counts against the handler.
  const file = join(folder, program ? `${i}.mjs` : 'empty.cjs');
  writeFileSync(file, program);
  return file;
});

/** An empty environment, since a variable such as NODE_EXTRA_CA_CERTS would slow both and flatter the ratio. */
function time(node, file) {
  const started = performance.now();
  execFileSync(node, [file], { env: {} });
  return performance.now() - started;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

console.log(`Medians of ${ROUNDS} rounds, each of which runs every program once. ${cpus()[0].model}.\n`);
console.log('| Node | input | empty process | load and answer | ratio |\n|---|---|--:|--:|--:|');
try {
  for (const [release, node] of releases) {
    const rounds = Array.from({ length: ROUNDS }, () => files.map((file) => time(node, file)));
    const [empty, ...others] = files.map((_, i) => median(rounds.map((round) => round[i])));
    for (const [i, ms] of others.entries()) {
      const input = Object.keys(programs)[i + 1];
      console.log(
        `| ${release} | ${input} | ${empty.toFixed(1)} ms | ${ms.toFixed(1)} ms | ${(ms / empty).toFixed(2)} |`,
      );
      if (ms > STEP_BACK * empty) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
if (process.exitCode) console.error(`\nA step back: a ratio is over ${STEP_BACK}.`);
