import { request } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { serveApi } from '../../../handlers/http/local/serve.ts';

const faults = [];
const server = await serveApi(0, (error) => faults.push(error));
afterAll(async () => {
  await server.close();
  expect(faults).toEqual([]);
});

test('serves the page', async () => {
  expect(await (await fetch(server.url)).text()).toContain('<html');
});

test('keeps the bytes of a body of a text type', async () => {
  const body = Buffer.from('from,to,cost,value\nMühle,Mähle,1,5\n', 'latin1');
  const headers = { 'content-type': 'text/csv' };
  const response = await fetch(`${server.url}/solve?budget=1&root=Mühle`, { method: 'POST', body, headers });
  expect((await response.json()).nodes).toEqual(['Mühle', 'Mähle']);
});

test("takes a request, and gives a response, past Lambda's 6 MB", async () => {
  const id = 'x'.repeat(7 * 2 ** 20);
  const body = JSON.stringify({ id, budget: 0, nodes: [{ id: 1, value: 1 }], edges: [] });
  const response = await fetch(`${server.url}/solve`, {
    method: 'POST',
    body,
    headers: { 'accept-encoding': 'identity' },
  });
  expect((await response.json()).id).toHaveLength(id.length);
});

test.each([
  ['POST', '/jobs'],
  ['GET', '/jobs/1'],
])('refuses %s %s, and says what to use', async (method, path) => {
  const problem = await (await fetch(server.url + path, { method })).json();
  expect(problem).toMatchObject({ status: 501, code: 'not_configured', detail: expect.stringContaining('/solve') });
});

test.each([{ origin: 'https://example.com' }, { host: 'example.com' }])('refuses the headers %j', async (headers) => {
  const response = await new Promise((resolve) => request(`${server.url}/health`, { headers }, resolve).end());
  expect(response.resume().statusCode).toBe(403);
});
