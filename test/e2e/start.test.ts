import { expect, onTestFinished, test } from 'vitest';
import { serveLoopback } from '../../handlers/http/local/loopback.ts';
import { launch, launchCommand } from './programs.ts';

const start = (args, environment) => launch('main', args, { PORT: '0', S3_PORT: '0', ...environment });

test('--once prints the answer of each sample through each door, and exits', async () => {
  const { code, stdout, stderr } = await start(['--once']).ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/contest-1.txt +14 +14\ncontest-2.txt +32 +32\ncontest-3.txt +10 +10\n$/);
});

test('the stack serves until Ctrl-C, and leaves nothing behind', async () => {
  const { child, ended, printed } = start([]);
  const url = await printed(/http:\S+(?=\/solve)/);
  expect(await (await fetch(`${url}/health`)).json()).toEqual({ status: 'ok' });
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
  await expect(fetch(`${url}/health`)).rejects.toThrow();
});

test('ending npm ends the stack too', async () => {
  const { child, ended, printed } = launchCommand('npm', ['start', '--ignore-scripts'], { PORT: '0', S3_PORT: '0' });
  const url = await printed(/http:\S+(?=\/solve)/);
  child.kill('SIGTERM');
  await ended;
  await expect(fetch(`${url}/health`)).rejects.toThrow();
});

test.each(['PORT', 'S3_PORT'])('a busy %s is named in one line', async (variable) => {
  const other = await serveLoopback(0, () => Promise.reject(new Error('not to be called')));
  onTestFinished(other.close);
  const { port } = new URL(other.url);
  const stderr = `error: port ${port} is in use: set ${variable} to another, or to 0 for any free one\n`;
  expect(await start([], { [variable]: port }).ended).toMatchObject({ code: 1, stderr });
});

test.each([
  [['--twice'], {}, '--twice'],
  [[], { PORT: 'http' }, 'expected PORT to be a port'],
])('%j with %j is bad usage', async (args, environment, message) => {
  expect(await start(args, environment).ended).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
