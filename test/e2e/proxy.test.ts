// The signing proxy, in front of a loopback server that checks signatures with a second library.
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { serveLoopback } from '../../handlers/http/local/loopback.ts';
import { startProxy } from '../../infra/local/proxy.ts';
import { launch } from './programs.ts';
import { serveSigned } from './signed-api.ts';

const region = 'eu-west-1';
const credentials = { accessKeyId: 'local', secretAccessKey: 'right', sessionToken: 'token' };

const api = await serveSigned(region, credentials);
afterAll(() => api.close());

async function proxyWith(changes) {
  const proxy = await startProxy({ api: new URL(`${api.url}/prod`), region, credentials, port: 0, ...changes });
  onTestFinished(proxy.close);
  return proxy.url;
}

test('a request arrives under the stage, whole and rightly signed', async () => {
  const query = new URLSearchParams({ root: 'Łódź & a+b (*)', budget: '5' });
  const init = { method: 'POST', body: Buffer.from([0x1f, 0x8b, 0xff]), headers: { 'content-type': 'text/csv' } };
  const response = await fetch(`${await proxyWith()}solve?${query}`, init);
  expect([response.status, response.headers.get('result-status')]).toEqual([200, 'optimal']);
  const { url, ...rest } = await response.json();
  const arrived = new URL(url, api.url);
  expect([arrived.pathname, ...arrived.searchParams]).toEqual(['/prod/solve', ...query]);
  expect(rest).toEqual({ body: '1f8bff', token: 'token' });
});

test('the refusal of a wrong key is passed back', async () => {
  const url = await proxyWith({ credentials: { ...credentials, secretAccessKey: 'wrong' } });
  expect((await fetch(url)).status).toBe(403);
});

test('nothing is signed without the secret, or for another site', async () => {
  const url = await proxyWith();
  const before = api.calls();
  expect((await fetch(new URL('/health', url))).status).toBe(404);
  expect((await fetch(url, { headers: { origin: 'https://example.com' } })).status).toBe(403);
  expect(api.calls()).toBe(before);
});

test('an API that does not answer is named', async () => {
  const gone = await serveLoopback(0, () => Promise.reject(new Error('not to be called')));
  await gone.close();
  const problem = await (await fetch(await proxyWith({ api: new URL(gone.url) }))).json();
  expect(problem).toMatchObject({ status: 502, detail: expect.stringContaining(`no answer from ${gone.url}`) });
});

test('the program signs with the credentials of its environment, until Ctrl-C', async () => {
  const environment = { PORT: '0', AWS_PROFILE: '', AWS_SECRET_ACCESS_KEY: 'right', AWS_SESSION_TOKEN: 'token' };
  const { child, ended, printed } = launch('proxy-main', [api.url, '--region', region], environment);
  expect((await fetch(await printed(/http:\S+\/[0-9a-f]{32}\//))).status).toBe(200);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  [() => [], 'expected the URL'],
  [() => [api.url], 'expected --region'],
  [() => [api.url.replace('127.0.0.1', 'localhost'), '--region', region], 'expected an https URL'],
])('the program explains bad usage', async (args, message) => {
  const { ended } = launch('proxy-main', args());
  expect(await ended).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
