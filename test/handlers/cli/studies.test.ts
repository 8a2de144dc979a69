import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { shapefile } from '../../support/files/shapefile.ts';
import { streetGraph } from '../../support/towns/graphs.ts';
import { command, inProject, run } from './run.ts';

const folder = mkdtempSync(join(tmpdir(), 'treasure-hunter-'));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync(inProject('events/instances/town'), folder, { recursive: true });
const at = (name) => join(folder, name);
function saved(name, json) {
  writeFileSync(at(name), JSON.stringify(json));
  return at(name);
}

const options = { nodes: 'buildings.geojson', connect: true, root: 'Dairy', rate: 700, budget: '1M', gap: 0 };
const town = { study: 1, input: 'streets.geojson', options };
const flags = `${at('streets.geojson')} --nodes ${at('buildings.geojson')} --connect --root Dairy --rate 700 --budget 1M --gap 0`;
const direct = run(`solve ${flags}`);

test('a plain study, and the packed one that flags are saved as, give what the flags give', () => {
  expect(JSON.parse(direct.stdout).value).toBe(2452);
  expect(run(`solve ${saved('town.json', town)}`)).toEqual(direct);
  expect(run(`solve ${flags} -o ${at('kept.zip')}`)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(run('solve', { input: readFileSync(at('kept.zip')) })).toEqual(direct);
});

test('a loose Shapefile is read with the files beside it', () => {
  const { features } = JSON.parse(readFileSync(at('buildings.geojson'), 'utf8'));
  for (const [name, bytes] of Object.entries(shapefile('homes', features))) writeFileSync(at(name), bytes);
  const { stdout } = run(`solve ${saved('town.json', town)} --nodes ${at('homes.shp')} --crs EPSG:4326 --format text`);
  expect(stdout).toBe('2452\n');
});

test.each([
  ['buildings.geojson', /one of the inputs/],
  ['absent/plan.json', /no such folder/],
])('-o %s is refused before any work', (name, message) => {
  const before = readFileSync(at('buildings.geojson'), 'utf8');
  expect(run(`solve ${saved('town.json', town)} -o ${at(name)}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(readFileSync(at('buildings.geojson'), 'utf8')).toBe(before);
});

test('a file that a plain study lacks is named', () => {
  const { status, stderr } = run(`solve ${saved('lacking.json', { ...town, input: 'roads.gpkg' })}`);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/input: cannot read .*roads.gpkg: there is no such file/),
  ]);
});

test('compare gives the same in any number of threads, and counts what the scenarios choose', () => {
  const scenarios = [{ name: 'base' }, { name: 'broken', required: ['nowhere'] }, { name: 'mill', root: 'Sawmill' }];
  const study = saved('many.json', { ...town, scenarios, vary: { budget: ['500k', '1M'] } });
  const [one, three] = [1, 3].map((threads) => run(`compare ${study} --threads ${threads} --format buildings`));
  expect(three).toEqual(one);
  expect(one.stderr).toMatch(/"broken, budget=500000" has no plan: .*nowhere/);
  const rows = JSON.parse(run(`compare ${study}`).stdout).scenarios;
  expect(rows.map(({ status }) => status).join()).toBe('optimal,optimal,error,error,optimal,optimal');
  expect(rows[1].value).toBe(2452);
});

/** Runs a command line with a terminal for its output, by util-linux's `script`. */
const inTerminal = (line) => [
  'script',
  ['-qec', `exec ${process.execPath} ${command} ${line}`, '/dev/null'],
  { env: { ...process.env, TERM: 'xterm' } },
];

describe.runIf(process.platform === 'linux')('on a terminal', () => {
  const slow = saved('slow.json', {
    ...streetGraph({ size: 20_000, character: 'city' }),
    gap: 0,
    timeLimitMs: 100_000,
  });

  test('the answer is a summary, and a packed study is not printed', () => {
    expect(String(spawnSync(...inTerminal(`solve ${flags}`)).stdout)).toMatch(/^[^{]*2,452/);
    expect(spawnSync(...inTerminal(`solve ${flags} --format study`)).status).toBe(2);
  });

  test.each([
    [
      `solve ${slow}`,
      /Searching, \d+ s of at most 100/,
      ({ status, value, bound }) => status === 'feasible' && value > 0 && bound > value,
    ],
    [
      `compare ${saved('slower.json', { study: 1, input: 'slow.json', vary: { price: [1, 2, 3] } })} --threads 1`,
      /Solved 0 of 3 scenarios/,
      ({ scenarios }) => scenarios[0].status === 'feasible' && scenarios[2].error.code === 'undecided',
    ],
  ])('long work shows progress, and Ctrl-C gives the best so far: %#', async (line, progress, isBestSoFar) => {
    const child = spawn(...inTerminal(`${line} -o ${at('best.json')}`));
    onTestFinished(() => child.kill());
    let shown = '';
    child.stdout.on('data', (chunk) => {
      const wasShown = progress.test(shown);
      shown += chunk;
      if (!wasShown && progress.test(shown)) child.stdin.write('\x03');
    });
    expect([(await once(child, 'close'))[0], shown]).toEqual([
      0,
      expect.stringContaining('stopping with the best so far'),
    ]);
    expect(JSON.parse(readFileSync(at('best.json'), 'utf8'))).toSatisfy(isBestSoFar);
  });
});

test('serve says where it listens, and refuses a port that is taken', async () => {
  const server = spawn(process.execPath, [command, 'serve', '--port', '0']);
  onTestFinished(() => server.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)/.exec((await once(server.stdout, 'data'))[0]);
  expect((await fetch(`${url}/health`)).status).toBe(200);
  const second = spawn(process.execPath, [command, 'serve', '--port', port]);
  expect(await text(second.stderr)).toContain('it is in use');
});
