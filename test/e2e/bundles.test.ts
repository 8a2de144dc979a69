import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** A copy of the Lambda asset, away from this package and its node_modules. */
function copyAsset() {
  const folder = mkdtempSync(join(tmpdir(), 'treasure-hunter-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('dist/handlers', folder, { recursive: true });
  return folder;
}

function run(cwd, program) {
  const env = { ...process.env, AWS_LAMBDA_LOG_LEVEL: 'ERROR' };
  const flags = ['--no-experimental-detect-module', '--input-type=module'];
  return execFileSync(process.execPath, [...flags, '-e', program], { cwd, env, encoding: 'utf8' }).trim();
}

test('every file that package.json names is built', () => {
  const named = JSON.stringify([manifest.bin, manifest.exports]).match(/dist\/[^"]+/g);
  expect(named).toContain('dist/types/infra/index.d.ts');
  expect(named.filter((file) => !existsSync(file))).toEqual([]);
});

test('the types allow other fields on nodes and edges, but not a missing one', () => {
  const cwd = copyAsset();
  const program = `import { solve } from ${JSON.stringify(resolve('dist/types/lib/index.js'))};
    interface Site { id: string; value: number; owner: string }
    declare const site: Site;
    solve({ budget: 1, nodes: [site, { id: 1, value: 1, name: 'a' }], edges: [{ from: 1, to: 2, cost: 1, km: 2 }] });
    // @ts-expect-error
    solve({ budget: 1, nodes: [{ id: 1, vaule: 1 }], edges: [] });`;
  writeFileSync(join(cwd, 'user.mts'), program);
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', 'user.mts'];
  const check = spawnSync(resolve('node_modules/.bin/tsc'), flags, { cwd, encoding: 'utf8' });
  expect(check).toMatchObject({ status: 0, stdout: '' });
});

test('both handlers load from the asset alone', () => {
  const program = `for (const name of ['api', 's3']) console.log(typeof (await import('./' + name + '.js')).handler)`;
  expect(run(copyAsset(), program)).toBe('function\nfunction');
});

test.each([
  ['http-api-solve', /"value":14,/],
  ['rest-api-solve', /^14$/],
])('%s is answered with all that loads on demand taken away', (name, answer) => {
  const folder = copyAsset();
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'));
  const holding = (text) => files.filter((file) => readFileSync(join(folder, file), 'utf8').includes(text));
  // The AWS SDK, the page, the OpenAPI document, the readers of tables and maps, the solvers for loops and for loads,
  // the reader of studies, and the writer of the bill.
  const marks = [
    'x-amz-content-sha256',
    '<!doctype html>',
    'securitySchemes',
    'findEdgeTable',
    'EPSG:4326',
    'GraphSolver',
    'function onLoads',
    'packed study holds no file',
    '"item","quantity"',
  ];
  const unwanted = marks.map(holding);
  expect(unwanted.map((found) => found.length)).not.toContain(0);
  for (const file of new Set(unwanted.flat())) rmSync(join(folder, file));
  const event = readFileSync(`events/http/${name}.json`, 'utf8');
  expect(run(folder, `console.log((await (await import('./api.js')).handler(${event})).body)`)).toMatch(answer);
});

test('the API starts from one chunk, whose functions keep their names', () => {
  const chunks = readFileSync('dist/handlers/api.js', 'utf8').match(/api-chunks[^"]+/g);
  expect(chunks).toHaveLength(1);
  expect(readFileSync(`dist/handlers/${chunks[0]}`, 'utf8')).toMatch(/function\s+postSolve\(/);
});

test('the API handler still works in a bundle of the user', async () => {
  const folder = copyAsset();
  const outfile = join(folder, 'own/index.mjs');
  await build({ entryPoints: [join(folder, 'api.js')], outfile, bundle: true, platform: 'node', format: 'esm' });
  const body = gzipSync(readFileSync('events/instances/edges.csv')).toString('base64');
  const event = JSON.stringify({ httpMethod: 'POST', path: '/inspect', body, isBase64Encoded: true });
  const program = `process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE = 1769;
    console.log((await (await import('./own/index.mjs')).handler(${event})).body)`;
  expect(JSON.parse(run(folder, program))).toMatchObject({ nodes: 6 });
});

test('bundled packages come with their licences, and the library holds no AWS code', () => {
  const [library, handlers] = ['dist', 'dist/handlers'].map((folder) =>
    readFileSync(`${folder}/THIRD-PARTY-NOTICES.txt`, 'utf8'),
  );
  expect(library).toMatch(/^papaparse \S+ \(MIT\)\n\n.*License/im);
  expect(library).not.toContain('@aws-sdk');
  for (const name of ['@aws-sdk/client-s3', 'negotiator', 'd3-array']) expect(handlers).toContain(`\n${name} `);
});
