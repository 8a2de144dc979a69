import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { contestTree, sample } from '../../lib/read/support.ts';
import { command, inProject, run } from './run.ts';

test.each([
  ['contest-1.txt', '14\n'],
  ['contest-2.txt', '32\n'],
  ['contest-3.txt', '10\n'],
])('answers %s as the contest does', (name, stdout) => {
  expect(run(`solve ${name}`)).toEqual({ status: 0, stdout, stderr: '' });
});

test('reads standard input, gzip included', () => {
  expect(run('solve', { input: gzipSync(sample('contest-2.txt')) }).stdout).toBe('32\n');
});

test('reads a node table from standard input', () => {
  const line = 'solve routes.csv --nodes - --columns value=homes --columns cost=metres --budget 0 --format=TEXT';
  expect(run(line, { input: sample('valley/sites.csv'), folder: 'valley' }).stdout).toBe('52\n');
});

test('adds up repeated lists', () => {
  const { nodes } = JSON.parse(run('solve edges.csv --budget 9 --required Farm --required School').stdout);
  expect(nodes.sort()).toEqual(['Farm', 'Mill', 'School']);
});

test('takes an id that begins with a dash', () => {
  const input = 'from,to,cost,value\n-1,2,5,9';
  expect(JSON.parse(run('solve --budget 0 --root -1', { input }).stdout).nodes).toEqual(['-1']);
});

test.each([
  'solve --format text',
  'solve --format csv',
  'solve --format geojson',
  'solve --format svg',
  'frontier --format csv',
])('%s prints warnings on standard error', (line) => {
  const { status, stderr } = run(`${line} --budget 1`, { input: 'from,to,cost,value\nA,B,1,' });
  expect([status, stderr]).toEqual([0, 'treasure-hunter: warning: line 2: "B" has no value, so it counts as 0\n']);
});

test('JSON holds its own warnings', () => {
  const { stdout, stderr } = run('solve --budget 1', { input: 'from,to,cost,value\nA,B,1,' });
  expect([JSON.parse(stdout).warnings.length, stderr]).toEqual([1, '']);
});

test('says when a bare value is not proven', () => {
  const costs = Array.from({ length: 400 }, (_, i) => 1e9 + ((i * i * 7919) % 1000003) * 997);
  const input = `from,to,cost,value\n${costs.map((cost, i) => `hub,${i},${cost},${cost + 1e8}`).join('\n')}`;
  const { status, stderr } = run('solve --budget 250000000000 --time-limit 0 --format text', { input });
  expect([status, stderr]).toEqual([0, expect.stringContaining('not proven')]);
});

test.each([
  ['solve', '2 5\n1 x', /line 2: .*"x" \(malformed\)/],
  ['solve', '', /empty/],
  ['solve edges.csv', '', /expected a budget/],
  ['solve missing.csv', '', /missing\.csv: there is no such file/],
  ['solve edges.csv --nodes valley', '', /valley: it is a folder/],
])('%s with %j exits 1 with one line', (line, input, message) => {
  const { status, stdout, stderr } = run(line, { input });
  expect([status, stdout, stderr.split('\n')]).toEqual([1, '', [expect.stringMatching(message), '']]);
});

test.each([
  ['', 'Usage:'],
  ['north.json', 'solve, frontier, compare, inspect or serve'],
  ['solve --threads 2', 'goes with compare'],
  ['serve --budget 1', 'only --port'],
  ['serve --port 70000', 'a port'],
  ['solve -o plan.pdf', 'writes nothing with the ending'],
  ['frontier -o curve.svg', 'json, csv'],
  ['solve --interest 4', 'write 4% or 0.04'],
  ['solve --sizes a:1:2,a:3:4', 'twice'],
  ['solve a b', 'one file'],
  ['solve --bugdet 5', 'unknown option --bugdet'],
  ['solve --budget --sequence', 'expected N after --budget'],
  ['solve --budget ten', '"ten"'],
  ['solve --steps 3', 'goes with frontier'],
  ['solve --nodes -', 'standard input'],
  ['frontier --format svg', 'json, csv'],
])('%j exits 2', (line, words) => {
  expect(run(line)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});

test('passes no control characters from the input to the terminal', () => {
  expect(run('solve', { input: '1 5 \x9b2J' }).stderr).toMatch(/^[ -~\ufffd]+\n$/);
});

test('prints its version', () => {
  const { version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  expect(run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('ends quietly when its reader stops early', async () => {
  const child = spawn(process.execPath, [command, 'solve', '--format', 'csv']);
  child.stdin.end(contestTree(50_000, 1e9, () => 1));
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([status, stderr]).toEqual([0, '']);
});
