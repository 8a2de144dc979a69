import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hardInstance, httpApiEvent, invoke, post, postForm, sample } from './support.ts';

const north = JSON.parse(sample('north.json'));
const table = sample('edges.csv');

test('the result is JSON by default, even for contest text', async () => {
  const { statusCode, headers, json } = await post('/solve', sample('contest-1.txt'));
  expect([statusCode, headers['content-type']]).toEqual([200, 'application/json']);
  const edges = [{ from: 1, to: 2, cost: 3 }];
  expect(json).toEqual({
    status: 'optimal',
    value: 14,
    cost: 3,
    bound: 14,
    start: 1,
    nodes: [1, 2],
    edges,
    warnings: [],
  });
});

test.each(['application/json', 'image/png', 'multipart/form-data; boundary=x'])(
  'a table labelled %s is read as a table',
  async (type) => expect((await post('/solve?budget=11', table, { 'content-type': type })).json.value).toBe(26),
);

describe.each([
  ['text', 'text/plain', /^14\n$/],
  ['csv', 'text/csv', /^step,from,to/],
  ['geojson', 'application/geo+json', /"FeatureCollection"/],
  ['svg', 'image/svg+xml', /^<svg /],
])('the format %s', (format, type, content) => {
  test('is chosen by Accept, or by the query over Accept', async () => {
    const byAccept = await post('/solve', north, { accept: `application/json;q=0.5, ${type}` });
    const byQuery = await post(`/solve?format=${format}`, north, { accept: 'application/json' });
    expect(byAccept.headers['content-type']).toContain(type);
    expect(byAccept.body).toMatch(content);
    expect(byQuery.body).toBe(byAccept.body);
  });

  test('is chosen by an Accept that names UTF-8', async () => {
    const { headers } = await post('/solve', north, { accept: `${type}; charset=UTF-8` });
    expect(headers['content-type']).toContain(type);
  });

  test('keeps an unproven status, its bound and the warnings in headers', async () => {
    const { headers } = await post(`/solve?format=${format}&timeLimitMs=0`, { ...hardInstance(), budgte: 1 });
    expect(headers['result-status']).toBe('feasible');
    expect(Number(headers['result-bound'])).toBeGreaterThan(Number(headers['result-budget']));
    expect(JSON.parse(headers['result-warnings'])).toEqual([expect.stringContaining('budgte')]);
  });
});

test.each(['*/*', 'application/json, text/plain, */*', 'text/html,*/*;q=0.8', 'application/xml', ';;'])(
  'Accept: %s gives JSON',
  async (accept) => expect((await post('/solve', north, { accept })).json.value).toBe(14),
);

test('warnings in a header are printable ASCII, and those that do not fit are counted', async () => {
  const warnings = Array.from({ length: 200 }, (_, i) => `Łódź\r\nset-cookie: ${i}\u2028🌲`);
  const header = (await post('/solve', { ...north, warnings })).headers['result-warnings'];
  expect(header).toMatch(/^[ -~]{2000,3100}$/);
  const listed = JSON.parse(header);
  const rest = listed.pop();
  expect(listed).toEqual(warnings.slice(0, listed.length));
  expect(rest).toContain(`${200 - listed.length} more warnings`);
});

describe('the query', () => {
  test.each([
    ['budget=11', north, { value: 16 }],
    ['budget=0&root=3', north, { nodes: [3] }],
    ['budget=10&root=Depot&required=Farm', table, { nodes: ['Depot', 'Mill', 'Farm'] }],
    ['budget=20&root=Depot&sequence', table, { nodes: ['Depot', 'Quarry', 'Village', 'Mill', 'School', 'Farm'] }],
    ['budget=3&columns=cost%3Dm,value%3Dv', 'from,to,m,v\n,a,,1\na,b,3,4\n', { value: 5 }],
    ['budget=2&decimal=comma', 'from;to;cost;value\n;a;;1\na;b;1,500;4\n', { cost: 1.5 }],
    ['budget=3&delimiter=%23', 'from#to#cost#value\n#a##1\na#b#3#4\n', { value: 5 }],
    ['budget=0&encoding=windows-1250', Buffer.from('from,to,cost,value\n,\xa3,,1\n', 'latin1'), { start: 'Ł' }],
    ['budget=&X-Amz-Signature=abc', north, { value: 14 }],
  ])('%s takes effect', async (query, body, expected) => {
    expect((await post(`/solve?${query}`, body)).json).toMatchObject(expected);
  });
});

describe('a form', () => {
  const nodes = Buffer.from('id,value\na,1\nb,4\nc,9\n');
  const edges = Buffer.from('from,to,cost\na,b,3\nb,c,5\n');

  test.each([
    ['two files', { nodes, edges }],
    ['gzipped and UTF-16 files', { edges: gzipSync(edges), nodes: Buffer.from(`\ufeff${nodes}`, 'utf16le') }],
    ['two text fields', { edges: `${edges}`, nodes: `${nodes}` }],
    ['a file under any name, and a field left empty', { file: edges, nodes, root: '' }],
  ])('may hold %s, and options', async (_name, parts) => {
    expect((await postForm('/solve', { ...parts, budget: '5' })).json).toMatchObject({ value: 13, cost: 5 });
  });

  test.each([
    ['a list', 'S:5:1,L:50:2'],
    ['a list as JSON', '[{"name":"S","capacity":5,"rate":1},{"name":"L","capacity":50,"rate":2}]'],
  ])('may hold sizes as %s', async (_name, sizes) => {
    const instance = JSON.stringify({
      nodes: [0, 4, 5].map((value, id) => ({ id, value, load: value })),
      edges: [1, 2].map((to) => ({ from: 0, to, cost: 0, length: 10 })),
    });
    const { json } = await postForm('/solve?root=0&budget=30', { instance, sizes });
    expect(json).toMatchObject({ cost: 20, edges: [{ size: 'S' }, { size: 'S' }] });
  });

  test('takes a lone file as the input, even under the name of another file', async () => {
    expect((await postForm('/solve?budget=5', { details: edges, nodes })).json.value).toBe(13);
  });

  test.each([
    ['/solve?sizes=S:1:1', 'as a file and as an option'],
    ['/solve?plants=plants.csv', 'as a file in a multipart form'],
  ])('refuses %s beside a file of sizes', async (url, reason) => {
    expect((await postForm(url, { edges, sizes: nodes })).json.detail).toContain(reason);
  });

  test('says which table a fault is in', async () => {
    const { json } = await postForm('/solve?budget=5', { edges, nodes: Buffer.from('id,value\na,1\nb,many\nc,9\n') });
    expect(json).toMatchObject({ line: 3, path: expect.stringMatching(/^nodes/) });
  });

  test.each([{ nodes }, { edges, instance: edges }])('needs exactly one input', async (parts) => {
    expect((await postForm('/solve', parts)).json).toMatchObject({
      code: 'invalid',
      detail: expect.stringContaining('expected one part'),
    });
  });

  test('that is cut short is malformed', async () => {
    const body = '--x\r\nContent-Disposition: form-data; name="edges"\r\n\r\nfrom,to';
    const { json } = await post('/solve', body, { 'content-type': 'multipart/form-data; boundary=x' });
    expect(json.code).toBe('malformed');
  });
});

describe('the frontier', () => {
  test('agrees with /solve at each step', async () => {
    const { points } = (await post('/frontier?steps=5&root=Depot', table)).json;
    expect(points.map(({ budget }) => budget)).toEqual([4, 8, 12, 16, 20]);
    for (const { budget, ...figures } of points)
      expect((await post(`/solve?root=Depot&budget=${budget}`, table)).json).toMatchObject(figures);
  });

  test('takes a list of budgets, and answers as CSV', async () => {
    const { body } = await post('/frontier?budgets=0,3', north, { accept: 'text/csv' });
    expect(body).toBe('budget,status,value,cost,bound\n0,optimal,6,0,6\n3,optimal,14,3,14\n');
  });
});

test.each(['/solve', '/frontier'])('%s stops when Lambda has no time left, and counts it', async (path) => {
  const event = httpApiEvent('POST', path, { body: { ...hardInstance(), timeLimitMs: 600_000 } });
  const { statusCode, headers, logs } = await invoke(event, { getRemainingTimeInMillis: () => 0 });
  expect([statusCode, headers['result-status']]).toEqual([200, 'feasible']);
  expect(logs).toMatchObject([{ route: path, Unproven: 1 }]);
});
