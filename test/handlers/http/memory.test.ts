// The built handler in a process of its own, as a function with little memory.
import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { toRequest } from '../../../handlers/http/request/event.ts';
import { mayBeLarge } from '../../../handlers/http/request/upload.ts';
import { packedStudy } from '../bulk/support/inputs.ts';
import { httpApiEvent, post, sample } from './support.ts';

const PROGRAM = `
  const { handler } = await import('./dist/handlers/api.js');
  const answers = [];
  for (const [event, ms] of JSON.parse((await import('node:fs')).readFileSync(0)))
    answers.push(JSON.parse((await handler(event, { getRemainingTimeInMillis: () => ms })).body));
  console.log(JSON.stringify({ answers, peak: process.resourceUsage().maxRSS / 1024 }));`;

/** Sends the requests in turn to one process. The shell between keeps this process's peak out of the child's. */
function inFunction(megabytes, ...requests) {
  const events = requests.map(([url, body, ms = 1e5]) => {
    const event = httpApiEvent('POST', url, { body: gzipSync(body, { level: 1 }) });
    event.requestContext.domainName = 'abc.lambda-url.us-east-1.on.aws';
    return [event, ms];
  });
  const node = [process.execPath, `--max-old-space-size=${megabytes}`, '--input-type=module', '-e', PROGRAM];
  const env = { AWS_LAMBDA_FUNCTION_MEMORY_SIZE: `${megabytes}`, AWS_LAMBDA_LOG_LEVEL: 'ERROR' };
  const options = { input: JSON.stringify(events), env, encoding: 'utf8' };
  const { stdout, stderr } = spawnSync('/bin/sh', ['-c', '"$0" "$@"; exit $?', ...node], options);
  expect(stderr).toBe('');
  const { answers, peak } = JSON.parse(stdout);
  expect(peak).toBeLessThan(megabytes);
  return answers;
}

const refused = (words) => ({ status: 413, code: 'too_large', detail: expect.stringMatching(words) });
const chain = (edges) =>
  `from,to,cost,value\n${Array.from({ length: edges }, (_, i) => `${i},${i + 1},1,1\n`).join('')}`;
const north = ['/solve', sample('north.json')];

/** A few kilobytes of gzip, whose lines cross in over a million places. */
const lattice = JSON.stringify({
  type: 'FeatureCollection',
  features: Array.from({ length: 2400 }, (_, i) => ({
    type: 'Feature',
    properties: { value: 1 },
    geometry: { type: 'LineString', coordinates: [-9, 9000].map((end) => (i % 2 ? [i, end] : [end, i])) },
  })),
});
const crossed = '/solve?budget=99&connect&crossings&crs=local';

test('the limit on input follows from the memory', () => {
  const padded = (megabytes) => ['/solve', Buffer.alloc(megabytes * 2 ** 20, ' ').fill('1 0 7', 0, 5)];
  expect(inFunction(256, padded(16), padded(17))).toMatchObject([{ value: 7 }, refused(/16 MB/)]);
});

test('an answer that cannot fit is refused before it is written', () => {
  const rows = chain(300_000);
  expect(
    inFunction(320, ['/solve?budget=1&format=geojson', rows], ['/solve?budget=1M&format=csv', rows]),
  ).toMatchObject([refused(/network as geojson takes over/), refused(/plan as csv takes over/)]);
});

test('so is a plan that repeats a long id on every edge', async () => {
  const nodes = Array.from({ length: 9000 }, (_, i) => ({ name: i ? `n${i}` : 'x'.repeat(100_000), value: 1 }));
  const links = nodes.slice(1).map((_, i) => ({ source: 0, target: i + 1, cost: 0 }));
  expect((await post('/solve?budget=1', { nodes, links })).json).toMatchObject(refused(/plan as json takes over/));
});

test.each([
  ['a lattice of crossings', crossed, lattice],
  ['a list of millions of objects', '/solve', `{"nodes":[],"edges":[],"required":[${'{},'.repeat(5e6)}1]}`],
])('%s is stopped short of the memory, and the next request is answered', (_name, url, body) => {
  expect(inFunction(320, [url, body], north)).toMatchObject([refused(/320 MB of memory/), { value: 14 }]);
});

test('work that cannot end in time is stopped', () => {
  expect(inFunction(3008, [crossed, lattice, 30], north)).toMatchObject([refused(/the time/), { value: 14 }]);
});

test('an error comes back whole from the second thread', async () => {
  const ring = ['/solve?budget=5', sample('ring.json')];
  expect(inFunction(1769, ring)).toEqual([(await post(...ring)).json]);
});

test.each([
  ['a packed study', '/compare', packedStudy(), true],
  ['links in the query', '/solve?links=5km', 'id,x,y', true],
  ['snap in a form', '/solve', '--x\r\nContent-Disposition: form-data; name="snap"\r\n\r\n2km', true],
  ['JSON whose edges are called links', '/solve?budget=1', '{"nodes":[],"links":[]}', false],
])('%s: whether the second thread is needed', (_name, url, body, isNeeded) => {
  expect(mayBeLarge(toRequest(httpApiEvent('POST', url, { body })))).toBe(isNeeded);
});
