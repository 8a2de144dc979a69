import { expect, test } from 'vitest';
import { examine } from '../../../lib/read/inspect.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { newContext } from '../../../lib/records/context.ts';
import { Memo, remember } from '../../../lib/records/memo.ts';
import { geopackage } from '../../support/files/geopackage.ts';
import { collection, line, point } from '../read/support.ts';

const streets = [
  line(
    [
      [8, 50],
      [8.004, 50],
    ],
    { surface: 'tar' },
  ),
];
const homes = [
  point([8.001, 50.0001], { id: 'a', demand: 30, peak: 3 }),
  point([8.003, 50.0001], { id: 'b', demand: null, peak: 5 }),
];
const onMap = { connect: true, root: 'a' };
const inputs = [
  ['tables', 'from,to,length,capex\na,b,4,9\nb,c,5,9', { root: 'a', nodes: 'id;demand;peak\na;0;0\nb;1,400;2\nc;;3' }],
  ['layers', collection(streets), { ...onMap, nodes: collection(homes) }],
  ['a layer and a table', collection(streets), { ...onMap, nodes: 'id;lon;lat;demand;peak\na;8,001;50,0001;-;1,5' }],
  ['a GeoPackage', geopackage({ streets, homes }), onMap],
];
const prices = Buffer.from('DN,capacity,rate\n25,50,2');
const scenarios = [
  { budget: 5 },
  { budget: 500 },
  { target: '50%' },
  { profit: true },
  { profit: true, price: 3 },
  { budget: 5, capacity: 4 },
  { budget: 5, capacity: 9 },
  { budget: 5, sizes: prices },
  { budget: 5, sizes: 'one:9:9' },
  { budget: 5, columns: { value: 'peak' } },
  { budget: 5, rate: 7 },
  { budget: 5, root: 'nowhere' },
  { budget: 5 },
];

test.each(inputs)('a memo changes nothing that is read from %s', async (_, input, base) => {
  const memo = new Memo();
  const seen = async (options, kept) => {
    const { inspection, reading } = await examine(input, options, undefined, kept);
    return { inspection, instance: reading?.instance(), options: reading?.options };
  };
  for (const scenario of [...scenarios, ...scenarios.toReversed()]) {
    const options = { ...base, ...scenario };
    expect(await seen(options, memo)).toEqual(await seen(options));
  }
});

test.each(inputs)('with a memo, another budget takes the same network from %s', async (_, input, base) => {
  const memo = new Memo();
  const read = (more) => loadReading(input, { ...base, ...more }, undefined, memo);
  const [first, second, priced] = [await read({ budget: 1 }), await read({ budget: 2 }), await read({ rate: 7 })];
  expect(second.problem.budget).toBe(2);
  expect(second.problem.network.columns).toBe(first.problem.network.columns);
  expect(priced.trace?.layers[0]).toBe(first.trace?.layers[0]);
});

test('other amounts take the same layers', async () => {
  const [, input, base] = inputs[1];
  const memo = new Memo();
  const read = (value) => loadReading(input, { ...base, columns: { value } }, undefined, memo);
  const [first, second] = [await read('demand'), await read('peak*2')];
  expect(second.trace.layers[0]).toBe(first.trace.layers[0]);
  expect(second.problem.network.columns.value).toContain(10);
});

test('it keeps only what was used last', () => {
  const context = newContext({}, [], new Memo());
  const done = [];
  for (const key of [0, 1, 2, 3, 0, 4, 0, 1]) remember(context, 'step', [], key, () => done.push(key));
  expect(done).toEqual([0, 1, 2, 3, 4, 1]);
});
