import { expect, test } from 'vitest';
import { frontier, inspect } from '../../../lib/index.ts';
import { writeFrontier } from '../../../lib/write/formats.ts';
import { collection, line, load, point, refusal, render, sample } from './support.ts';

const table = sample('edges.csv');
const question = { budget: 14, root: 'Depot' };

test.each([
  ['json', 'a plan'],
  ['summary', 'a summary'],
  ['svg', 'a picture of a plan'],
  ['bill', 'a bill of quantities'],
  ['report', 'a report'],
])('the output %s is named, as any input', async (format, name) => {
  const output = Buffer.from(await render(format, table, question));
  const message = expect.stringContaining(`one of our own results, ${name},`);
  expect(refusal(output)).toMatchObject({ message, fix: undefined });
  for (const path of ['nodes', 'details', 'sizes'])
    expect(refusal('from,to,cost\nA,B,1', { [path]: output })).toMatchObject({ message, path });
});

test('so are a frontier and a report of inspect', async () => {
  const curve = frontier(load(table, question));
  for (const format of ['json', 'csv'])
    expect(refusal(await writeFrontier(format, curve)).message).toContain('a frontier');
  expect(refusal(JSON.stringify(await inspect(table))).message).toContain('"inspect"');
});

test('a marked map and a table of buildings are read, with a warning', async () => {
  const town = collection([
    line([
      [8, 50],
      [8.004, 50],
    ]),
    point([8.001, 50.0001], { id: 'a', value: 30 }),
  ]);
  const options = { connect: true, budget: 500, rootAt: [8, 50] };
  const [marked, buildings] = [await render('geojson', town, options), await render('buildings', town, options)];
  expect(load(marked, options).warnings).toContainEqual(expect.stringContaining('a map marked with a plan'));
  expect(
    load(
      collection([
        line([
          [8, 50],
          [8.004, 50],
        ]),
      ]),
      { ...options, nodes: buildings },
    ).warnings,
  ).toContainEqual(expect.stringMatching(/^nodes: .*a plan's table of buildings/));
});

test("a plan's steps read back, but its loads are those that the edges carry", async () => {
  const options = { root: 'A', budget: 99, capacity: 20 };
  const steps = await render('csv', 'from,to,cost,value,load\nA,B,1,5,4\nB,C,1,5,4', options);
  expect(load(steps, { root: 'A' }).warnings).toBeUndefined();
  expect(load(steps, options).warnings).toContainEqual(expect.stringContaining('all that each edge carries'));
});
