import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { handler } from '../../../handlers/s3.ts';
import { frontier, parse, solve } from '../../../lib/index.ts';
import { notification } from './support/events.ts';
import { SAMPLE } from './support/inputs.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();
const sample = (name) => readFileSync(`events/instances/${name}`);
const TABLE = 'from,to,cost,value\n,a,,1\na,b,2,5\na,c,3,9\nc,é,4,20\n';

async function upload(body, metadata = {}) {
  const etag = await world.put('input/one', body, metadata);
  await handler(notification('input/one'));
  return { etag, status: await world.status('one') };
}
const result = () => world.json('output/one.result.json');

describe('one instance', () => {
  test.each([
    ['contest-1.txt', 14],
    ['contest-2.txt', 32],
    ['contest-3.txt', 10],
  ])('%s gives %d, with no settings and no context', async (name, value) => {
    world.withoutSettings();
    const { etag, status } = await upload(sample(name));
    expect(await result()).toMatchObject({ status: 'optimal', value });
    expect(status).toEqual({
      state: 'succeeded',
      source: { key: 'input/one', etag, options: {} },
      result: 'output/one.result.json',
      counts: { optimal: 1, feasible: 0, error: 0 },
    });
  });

  test.each([[null], [{}], [{ getRemainingTimeInMillis: () => 30_000 }]])('the context may be %o', async (context) => {
    await world.put('input/one', SAMPLE);
    await handler(notification('input/one'), context);
    expect((await result()).value).toBe(14);
  });

  test.each(['north.json', 'networkx.json', 'edges.csv', 'edges.tsv', 'street.geojson'])(
    '%s gives what the library gives, plain or gzip',
    async (name) => {
      for (const body of [sample(name), gzipSync(sample(name))]) {
        await upload(body, { budget: '120' });
        expect(await result()).toEqual(solve(parse(sample(name), { budget: 120 })));
      }
    },
  );

  test('a byte-order mark overrules the encoding option, as it does in the library', async () => {
    await upload(Buffer.from(`\ufeff${TABLE}`, 'utf16le'), { budget: '7', encoding: 'windows-1250' });
    expect((await result()).nodes).toContain('é');
  });

  test.each([
    ['', 'malformed'],
    ['3 10\n6 eight 2\n1 2 3\n2 3 8', 'malformed'],
    ['3 10  6 8 2  1 2 3  2 9 8', 'unknown_node'],
    ['1000000000 10', 'too_large'],
  ])('%j ends as failed with %s, and is not retried', async (text, code) => {
    const { status } = await upload(text);
    expect(status).toMatchObject({ state: 'failed', error: { code, line: expect.any(Number) } });
    expect(await world.keys('output/')).toEqual(['output/one.status.json']);
  });

  test('a new upload leaves no result of the old one', async () => {
    await upload(SAMPLE, { format: 'svg' });
    await upload(SAMPLE, { budget: '11' });
    expect(await world.keys('output/')).toEqual(['output/one.result.json', 'output/one.status.json']);
    expect((await result()).value).toBe(16);
    await upload('nonsense');
    expect(await world.keys('output/')).toEqual(['output/one.status.json']);
  });

  test('a repeated event writes nothing, unless the result has been deleted', async () => {
    await upload(SAMPLE);
    world.proxy.calls.length = 0;
    await handler(notification('input/one'));
    expect(new Set(world.proxy.calls.map((call) => call.operation))).toEqual(new Set(['GetObject', 'HeadObject']));
    await world.remove('output/one.result.json');
    await handler(notification('input/one'));
    expect((await result()).value).toBe(14);
  });

  test('a foreign file in the place of the status is replaced', async () => {
    await world.put('output/one.status.json', 'notes');
    expect((await upload(SAMPLE)).status.state).toBe('succeeded');
  });
});

describe('metadata', () => {
  test('gives the settings of the problem', async () => {
    await upload(TABLE, { budget: '5', root: 'a', required: 'b', sequence: 'true', 'time-limit': '5000' });
    expect(await result()).toMatchObject({ value: 15, nodes: ['a', 'c', 'b'] });
  });

  test('says how to read a table', async () => {
    const text = Buffer.from('od|do|metry|lide\n|a||1\na|\xe8|1,5|2\n', 'latin1');
    const columns = 'from=od,to=do,cost=metry,value=lide';
    await upload(text, { budget: '2', columns, delimiter: '|', decimal: 'comma', encoding: 'windows-1250' });
    expect(await result()).toMatchObject({ cost: 1.5, nodes: ['a', 'č'] });
  });

  test('names a node table, which may come after a first failure', async () => {
    const [nodes, edges] = ['id,value\na,1\nb,5\n', 'from,to,cost\na,b,2\n'];
    const { status } = await upload(edges, { budget: '2', nodes: 'tables/sites.csv' });
    expect(status.error).toMatchObject({ code: 'unreadable', message: expect.stringContaining('tables/sites.csv') });
    await world.put('tables/sites.csv', nodes);
    await handler(notification('input/one'));
    expect((await result()).value).toBe(6);
  });

  test("solves the manual's example", async () => {
    await world.put('tables/sites.csv', sample('valley/sites.csv'));
    const [, metadata] = /'({"nodes".*})'/.exec(readFileSync('docs/aws/bulk.md', 'utf8'));
    const { status } = await upload(sample('valley/routes.csv'), JSON.parse(metadata));
    expect([(await result()).value, status.formatted]).toEqual([418, 'output/one.result.svg']);
  });

  test('asks for a frontier, also as CSV', async () => {
    const { status } = await upload(SAMPLE, { budgets: '0,3,11', format: 'csv' });
    expect(await result()).toEqual(frontier(parse(SAMPLE), { budgets: [0, 3, 11] }));
    expect((await world.text(status.formatted)).trim().split('\n')).toHaveLength(4);
    await upload(TABLE, { steps: '3' });
    expect((await result()).points.map((point) => point.budget)).toEqual([3, 6, 9]);
  });

  test.each([
    ['csv', /^.*from,to/],
    ['geojson', /"FeatureCollection"/],
    ['svg', /<svg/],
    ['text', /^\d+\n$/],
  ])('asks for %s beside the JSON', async (format, pattern) => {
    const { status } = await upload(sample('street.geojson'), { budget: '120', format });
    expect(status).toMatchObject({ result: 'output/one.result.json', formatted: `output/one.result.${format}` });
    expect(await world.text(status.formatted)).toMatch(pattern);
  });

  test.each([
    [{ budget: 'lots' }, 'option "budget"'],
    [{ format: 'pdf' }, 'option "format"'],
    [{ format: 'svg', steps: '3' }, 'expected one of json, csv'],
    [{ nodes: 'output/other.result.json' }, 'starts with tables/'],
  ])('%j is refused', async (metadata, message) => {
    const { status } = await upload(SAMPLE, metadata);
    expect(status.error).toEqual({ code: 'invalid', message: expect.stringContaining(message) });
  });
});
