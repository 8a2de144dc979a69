// The package as a user gets it: packed, then installed in an empty project.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { commandsIn } from './docs/pages.ts';

const scratch = mkdtempSync(join(tmpdir(), 'treasure-hunter-'));
const project = join(scratch, 'project');
afterAll(() => rmSync(scratch, { recursive: true }));

const shell = (line, cwd = project) => execFileSync('bash', ['-c', line], { cwd, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  // Packing runs `prepare`, which would rebuild dist/ under the other tests. So a copy without scripts is packed.
  const source = join(scratch, 'source');
  const { scripts: _, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const name of manifest.files) cpSync(name, join(source, name), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify(manifest));
  const archive = shell('npm pack --silent --offline', source).trim();

  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  shell(`npm install --offline --no-audit --no-fund --cache ../cache ../source/${archive}`);
  cpSync('events/instances', join(project, 'events/instances'), { recursive: true });
});

test('it brings no other package', () => {
  expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['treasure-hunter']);
});

test('the library and the handlers load by their names', () => {
  const program = `
    for (const name of ['', '/handlers/api', '/handlers/s3'])
      console.log(Object.keys(await import('treasure-hunter' + name)).join(' '));`;
  writeFileSync(join(project, 'names.mjs'), program);
  expect(shell('node names.mjs')).toMatch(/^InputError compare frontier inspect load parse solve\nhandler\nhandler\n$/);
});

const [, example] = commandsIn('README.md');
const town = join(project, 'events/instances/town');

test("the README's first example gives what it shows", () => {
  expect(shell(`PATH="${project}/node_modules/.bin:$PATH"; ${example.command}`, town)).toBe(example.shown);
});

test('serve shows the page, and gives that same plan of the sample town', async () => {
  const server = spawn(join(project, 'node_modules/.bin/treasure-hunter'), ['serve', '--port', '0'], { cwd: scratch });
  onTestFinished(() => server.kill());
  const [url] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);
  expect(await (await fetch(url)).text()).toContain('<title>Treasure Hunter');

  const body = new FormData();
  const files = { edges: 'streets.geojson', nodes: 'buildings.geojson', sizes: 'pipes.csv' };
  for (const [part, name] of Object.entries(files)) body.set(part, new Blob([readFileSync(join(town, name))]), name);
  const query = 'connect&root=Dairy&capacity=2500&budget=2M&format=summary';
  expect(await (await fetch(`${url}/solve?${query}`, { method: 'POST', body })).text()).toBe(example.shown);
});

test('programs written against the types of each release compile', () => {
  // The construct's peers are the user's own. They go above the project, to leave its packages as they were installed.
  mkdirSync(join(scratch, 'node_modules'));
  for (const peer of ['aws-cdk-lib', 'constructs'])
    symlinkSync(resolve('node_modules', peer), join(scratch, 'node_modules', peer));
  const programs = ['first-program.mts', 'second-program.mts'];
  for (const name of programs) cpSync(`test/e2e/release/${name}`, join(project, name));
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', ...programs];
  const check = spawnSync(resolve('node_modules/.bin/tsc'), flags, { cwd: project, encoding: 'utf8' });
  expect(check).toMatchObject({ status: 0, stdout: '' });
});
