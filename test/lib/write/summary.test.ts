import { expect, test } from 'vitest';
import { writePlan } from '../../../lib/write/formats.ts';
import { collection, line, point } from '../read/support.ts';
import { feeder, planned, sizes, streets, village } from './support.ts';

const money = { price: 10, upkeep: 1, years: 20, interest: 0.05, units: { value: 'MWh', load: 'kW', cost: 'EUR' } };
const flat = (text) => text.replace(/\s+/g, ' ');

test('gives the figures with their units, the load of each source, and the bill in brief', async () => {
  const { as } = await planned(streets, { ...village, ...money, sizes, capacity: 40, connectionCost: 100 });
  const text = flat(await as('summary'));
  for (const part of [
    'The cheapest network worth at least 80 MWh',
    'Value 80 MWh 99% of 81 within reach',
    'Cost 1,870 EUR',
    'Length 520 m 20 m of service lines',
    'Value for each metre 0.1538 MWh/m',
    'Net present value 1,619 EUR over 20 years, at 5% interest',
    'Payback 6.7 years',
    'a point on High Street 38 kW 95% of its 40 kW',
    'Mains 1,600 EUR 86% Service lines 70 EUR 3.7% Connections 200 EUR 11%',
  ])
    expect(text).toContain(part);
});

test('says that a cost is in metres where nothing has a price', async () => {
  expect(await (await planned(streets, village)).as('summary')).toMatch(/Cost +520 m\n/);
});

test.each([
  [{}, 100.01, 'no plan within the budget is worth more than 100.1, which is 25% above'],
  [{ target: 80 }, 8, 'no plan that meets the target costs less than 8, which is 20% below'],
  [{ profit: true, budget: null }, 77, 'no plan has a profit of more than 77, which is 10% above'],
])('says what the bound means for %j', async (fields, bound, sentence) => {
  const { plan, reading } = await planned(feeder(fields));
  const unproven = { ...plan, figures: { ...plan.figures, status: 'feasible', bound }, isCutShort: true };
  expect(flat(await writePlan('summary', unproven, reading))).toMatch(new RegExp(`${sentence} .*cut short`));
});

test('fits a screen however much there is to say, and counts what it leaves out', async () => {
  const plants = Array.from({ length: 30 }, (_, i) => ({
    id: `${'Plant '.repeat(30)}${i}`,
    value: 1,
    load: 1,
    cost: 1,
  }));
  const instance = JSON.parse(feeder({ ...money, sizes, nodeCosts: true, root: null, id: 'Title '.repeat(50) }));
  instance.sources = ['Plant', ...plants.map(({ id }) => id)].map((id) => ({ id, loadCost: 1, capacity: 99 }));
  instance.nodes.push(...plants);
  instance.warnings = Array.from(
    { length: 50 },
    (_, i) => `${i} ${'word '.repeat(i === 0 ? 900 : 9)}${'x'.repeat(200)}`,
  );
  const lines = (await (await planned(JSON.stringify(instance), { gap: 0.5 })).as('summary')).split('\n');
  expect(lines.length).toBeLessThanOrEqual(40);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(lines.join('\n')).toMatch(/and 2\d more, of which.*Bill.*Warnings.*and \d\d more/s);
});

test('does not count the length of the network that supplies the plan', async () => {
  const plants = collection([
    line(
      [
        [0, 0],
        [9000, 0],
      ],
      { id: 'Grid' },
    ),
  ]);
  const places = collection([point([8000, 400], { id: 'Farm', demand: 1 })]);
  const { as } = await planned(places, { plants, links: 500, crs: 'local', target: 1 });
  expect(await as('summary')).toMatch(/Length +400 m\n/);
});
