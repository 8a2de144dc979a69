import { strFromU8, unzipSync, zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SharedTime } from '../../../handlers/http/request/shared-time.ts';
import { compare } from '../../../lib/index.ts';
import { checkInstance } from '../../../lib/network/check/check-problem.ts';
import { comparisonFormats } from '../../../lib/write/formats.ts';
import { packedStudy } from '../bulk/support/inputs.ts';
import { expectDescribed } from './conformance.ts';
import { get, hardInstance, httpApiEvent, invoke, post, postForm, sample } from './support.ts';

const document = (await get('/openapi.json')).json;
const scenarios = [{ name: 'base' }, { name: 'broken', required: ['nowhere'] }, { name: 'less', budget: 4 }];
const study = packedStudy({ name: 'Depot', scenarios });
const times = (count) => ({ sequence: Array(count).fill(false) });
const within = (ms, body) => invoke(httpApiEvent('POST', '/compare', { body }), { getRemainingTimeInMillis: () => ms });

function hardStudy(count) {
  const described = JSON.stringify({ study: 1, input: 'star.json', vary: times(count) });
  return zipSync({ 'study.json': Buffer.from(described), 'star.json': Buffer.from(JSON.stringify(hardInstance())) });
}

test.each([
  ['/solve', { value: 26, start: 'Depot' }],
  ['/solve?budget=7', { value: 17, start: 'Depot' }],
  ['/frontier?steps=1', { points: [{ budget: 11, value: 26 }] }],
  ['/inspect', { nodes: 6, warnings: [] }],
])("%s takes a packed study, and its own options come before the study's", async (url, answer) => {
  expect((await post(url, packedStudy())).json).toMatchObject(answer);
});

test('format=study answers with bytes, which give the same plan again', async () => {
  const files = { edges: sample('valley/routes.csv'), nodes: sample('valley/sites.csv') };
  const options = { columns: 'value=homes', root: 'Exchange', budget: '750k' };
  const { body, isBase64Encoded } = await postForm('/solve?format=study', { ...files, ...options });
  const packed = Buffer.from(body, 'base64');
  expect([isBase64Encoded, JSON.parse(strFromU8(unzipSync(packed)['study.json'])).study]).toEqual([true, 1]);
  expect((await post('/solve', packed)).json).toEqual((await postForm('/solve', { ...files, ...options })).json);
});

test('/compare gives what the library gives, as a body or in a form, and counts each scenario', async () => {
  const { json, headers, logs } = await post('/compare?budget=7', study);
  expect(json).toEqual(await compare(study, { budget: 7 }));
  expect(json.scenarios.map(({ value, error }) => value ?? error.code)).toEqual([17, 'unknown_node', 9]);
  expect([headers['result-status'], logs]).toMatchObject(['feasible', [{ Instances: 3, InputErrors: 1, Unproven: 0 }]]);
  expect((await postForm('/compare', { instance: study, budget: '7' })).json).toEqual(json);
});

test.each(Object.entries(comparisonFormats))('/compare answers as %s', async (format, type) => {
  const town = { connect: true, nodes: 'buildings', columns: 'value=demand', root: 'Dairy' };
  const packed = zipSync({
    'study.json': Buffer.from(
      JSON.stringify({ study: 1, input: 'streets', options: town, vary: { budget: [99, 200] } }),
    ),
    streets: sample('town/streets.geojson'),
    buildings: sample('town/buildings.geojson'),
  });
  const response = await post(`/compare?format=${format}`, packed);
  expect([response.statusCode, response.headers['content-type']]).toEqual([200, type]);
  expectDescribed(document, 'post', '/compare', response);
});

test('each scenario gets an even share of the time left, less what reading the others will take', () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => vi.useRealTimers());
  const problem = checkInstance(JSON.parse(sample('north.json')));
  const sharesOf = (readingMs, searchMs) => {
    vi.setSystemTime(0);
    const time = new SharedTime(3, () => 9000 - Date.now());
    return searchMs.map((wanted, index) => {
      time.begin(index);
      vi.advanceTimersByTime(readingMs);
      const { timeLimitMs } = time.allow(problem);
      vi.advanceTimersByTime(Math.min(wanted, timeLimitMs));
      return timeLimitMs;
    });
  };
  expect(sharesOf(0, [Infinity, Infinity, Infinity])).toEqual([3000, 3000, 3000]);
  expect(sharesOf(0, [1000, Infinity, Infinity])).toEqual([3000, 4000, 4000]);
  expect(sharesOf(1000, [Infinity, Infinity, Infinity])).toEqual([2000, 2000, 2000]);
});

test('scenarios that their own time limit ends are answered, as feasible', async () => {
  const { json, headers } = await post('/compare?timeLimitMs=1', hardStudy(2));
  expect([headers['result-status'], json.scenarios]).toMatchObject(['feasible', Array(2).fill({ status: 'feasible' })]);
});

test.each([
  ['too many scenarios for any network', 29_000, packedStudy({ vary: times(10_000) })],
  ['too many for a hard one', 3000, hardStudy(40)],
])('%s get a refusal that says where to go', async (_name, ms, body) => {
  const { json } = await within(ms, body);
  expect(json).toMatchObject({
    status: 413,
    detail: expect.stringMatching(/scenarios need .* POST \/jobs or the bucket/),
  });
});

test('a study that a gateway passed on as text is refused, with the cause', async () => {
  expect((await post('/compare', Buffer.from(study).toString())).json.detail).toContain('application/octet-stream');
});
