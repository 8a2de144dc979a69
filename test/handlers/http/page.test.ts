import { expect, test, vi } from 'vitest';
import { toRequest } from '../../../handlers/http/request/event.ts';
import { postPlan } from '../../../handlers/http/routes/page/plan.ts';
import { Memo } from '../../../lib/records/memo.ts';
import { httpApiEvent, postForm, sample } from './support.ts';

const table = sample('edges.csv');
const town = { instance: sample('town/streets.geojson'), nodes: sample('town/buildings.geojson'), connect: 'true' };

test('the survey draws the network, and does not send a drawing that the page holds', async () => {
  const { json } = await postForm('/page/network', { instance: sample('ring.json'), loops: 'true' });
  expect(json).toMatchObject({ question: { budget: 10, root: 'Depot' }, hasLoops: true, mostCost: 18 });
  expect(json.drawing.ids).toEqual(['Depot', 'Mill', 'School', 'Farm', 'Quarry', 'Village']);
  const again = await postForm('/page/network', { instance: sample('ring.json'), loops: 'true', key: json.key });
  expect([again.json.key, again.json.drawing]).toEqual([json.key, undefined]);
});

test('with loops, the slider ends where nothing more of value can be bought', async () => {
  const { json } = await postForm('/page/network', {
    instance: `${table}Farm,Pond,50,0\nPond,Wood,70,0\nFarm,Wood,80,0\n`,
    loops: 'true',
  });
  expect(json.mostCost).toBe(20);
});

test('refused input is still described, with its fix', async () => {
  const { statusCode, json } = await postForm('/page/network', { instance: sample('ring.json') });
  expect([statusCode, Object.keys(json)]).toEqual([200, ['inspection']]);
  expect(json.inspection).toMatchObject({ nodes: 6, error: { code: 'cycle', fix: { loops: true } } });
});

test('a slip in a price or a mark is reported beside the network that can still be drawn', async () => {
  for (const slip of [{ rate: 'surfcae:asphalt=9' }, { required: 'Nowhere' }, { sizes: sample('town/pipes.csv') }]) {
    const { json } = await postForm('/page/network', { ...town, ...slip });
    expect([json.inspection.error.code, json.drawing.connected]).toEqual([expect.any(String), true]);
    expect(json.sizes?.length).toBe(slip.sizes && 11);
  }
});

test("a town's drawing leads back to its coordinates and features, and tells a column's marks apart", async () => {
  const { json } = await postForm('/page/network', { ...town, columns: 'built=pipe' });
  const { frame, unit, outlines, featureOfOutline, featureOfEdge, features, metres } = json.drawing;
  const [x, y] = JSON.parse(town.nodes).features[0].geometry.coordinates[0][0];
  expect(frame.origin + (outlines.steps[0] * unit) / frame.stretch).toBeCloseTo(x, 6);
  expect(-outlines.steps[1] * unit).toBeCloseTo(y, 6);
  expect(metres / 111_200).toBeCloseTo(1, 2);
  expect(features.names[featureOfOutline[0]]).toBe('1 Market Road');
  const { columns, rows } = features.properties;
  expect(new Set(json.marks.built.map((edge) => rows[featureOfEdge[edge]][columns.indexOf('pipe')]))).toEqual(
    new Set(['yes']),
  );
  expect(json.question.built).toBeUndefined();
});

test.each([
  ['a budget', { instance: sample('north.json'), budget: '10', sequence: 'true' }],
  ['sources and a built edge', { instance: table, budget: '6', sources: 'Farm,Village=1', built: 'Mill--Farm' }],
  ['no source opened', { instance: table, budget: '6', sources: 'Village=7' }],
  ['profit', { instance: table, profit: 'true' }],
  ['values on edges', { instance: 'from,to,cost,value\na,b,1,5\nb,a,1,6\nb,c,2,1\n', valueAt: 'edge', budget: '1' }],
  ['a town', { ...town, root: 'Dairy', budget: '900' }],
])('with %s, a plan that is handed back gives the files that /solve gives', async (_, parts) => {
  const plan = await postForm('/page/plan', parts);
  for (const format of ['json', 'csv', 'svg', 'bill']) {
    const solved = await postForm('/solve', { ...parts, format });
    const written = await postForm('/page/file', { ...parts, format, plan: plan.body });
    expect([written.statusCode, written.body]).toEqual([200, solved.body]);
  }
});

/** By the source, and not the bundle, so that its memo can be watched. */
async function planInProcess(parts) {
  const form = new FormData();
  for (const [name, part] of Object.entries(parts)) form.set(name, typeof part === 'string' ? part : new Blob([part]));
  const sent = new Response(form);
  const [headers, body] = [Object.fromEntries(sent.headers), Buffer.from(await sent.arrayBuffer())];
  const reply = await postPlan(toRequest(httpApiEvent('POST', '/page/plan', { headers, body })), () => 20_000);
  return JSON.parse(reply.body);
}

test('a warm process reads and joins the same files once, and is not misled by others of the same size', async () => {
  const parts = { ...town, root: 'Dairy', budget: '300' };
  const cold = await planInProcess(parts);
  const find = vi.spyOn(Memo.prototype, 'find');
  await planInProcess({ ...parts, budget: '200' });
  expect(await planInProcess(parts)).toEqual(cold);
  expect(find).toHaveBeenCalled();
  expect(find.mock.results.filter(({ value }) => value === undefined)).toEqual([]);
  find.mockRestore();

  const nodes = Buffer.from(`${town.nodes}`.replaceAll('"demand":1', '"demand":9'));
  const { value } = (await postForm('/solve', { ...parts, nodes })).json;
  expect(value).not.toBe(cold.figures.value);
  expect((await planInProcess({ ...parts, nodes })).figures.value).toBe(value);
});

test('with sizes, the slider ends at what the pipes to every building cost', async () => {
  const instance = 'from,to,cost,length,value,load\n,a,,,0,0\na,b,1,10,1,5\nb,c,1,10,1,5\n';
  const { json } = await postForm('/page/network', { instance, root: 'a', sizes: 'S:5:2,L:10:3' });
  expect(json.mostCost).toBe(2 + 20 + 30);
});

test('a plan that does not fit the input is refused', async () => {
  const parts = { instance: table, budget: '12' };
  const { json: plan } = await postForm('/page/plan', parts);
  const faults = [
    { nodes: [99], edges: [] },
    { edges: plan.edges.toReversed() },
    { figures: { ...plan.figures, value: '<b>' } },
  ];
  for (const text of ['', 'null', ...faults.map((fault) => JSON.stringify({ ...plan, ...fault }))])
    expect((await postForm('/page/file', { ...parts, plan: text })).json).toMatchObject({
      code: 'invalid',
      path: 'plan',
    });
});
