import { expect, test } from 'vitest';
import { optionTable } from '../../../lib/options/table.ts';
import { assumptionsOf } from '../../../lib/write/report/options.ts';
import { collection, contestTree, line } from '../read/support.ts';
import { feeder, planned, sizes, streets, village, wordsOf } from './support.ts';

const money = { price: 10, upkeep: 1, years: 20, interest: 0.05, units: { value: 'MWh', load: 'kW', cost: 'EUR' } };
const town = await planned(streets, { ...village, ...money, sizes, capacity: 40, connectionCost: 100, reach: 60 });
const page = await town.as('report');

test('has no script, and loads nothing', () => {
  expect(page).not.toMatch(/<script|<link|<img|\son\w+=|href=|src=|url\(|@import/);
});

test.each([
  ['the question', 'the cheapest network worth at least 80 MWh'],
  ['what is proven', 'no plan that meets the target costs less'],
  ['the value for each metre', 'Value for each metre 0.1538 MWh/m'],
  ['the source', 'a point on High Street yes 38 40 95%'],
  ['the bill', 'Mains: thick 200 m 5 1,000 53.5% Mains, in all 1,600'],
  ['the cash flow', '1 – 800 −520 280 267 −1,603'],
  ['the year in which it pays', 'has earned back its cost in year 9, and after 20 years it is 1,619 EUR ahead'],
  ['each street', 'High Street 400 thick 38 1 60 1,550 Low Lane 100 thin 8 1 20 320'],
  ['an option that was given', 'Longest service line 60 m reach'],
  ['a default that mattered', '0.5 m snap , by default'],
  ['the price list', 'thin 10 2 thick 50 5'],
  ['the columns', 'Load peak as found'],
  ['what is not modelled', /Pressure and temperature.*Diversity/],
])('states %s', (_, words) => {
  expect(wordsOf(page)).toMatch(words);
});

test('lists every option that is given, in words of its own', () => {
  const given = Object.keys(town.reading.options).filter((name) => optionTable.some((option) => option.name === name));
  const listed = assumptionsOf(town.reading).filter(({ isDefault }) => !isDefault);
  expect(listed.map(({ name }) => name)).toEqual(expect.arrayContaining(given));
  expect(
    assumptionsOf(town.reading).filter(({ label }) => optionTable.some(({ description }) => description === label)),
  ).toEqual([]);
});

test("lists what the instance itself sets, and every warning, and no default of a map's", async () => {
  const warnings = Array.from({ length: 30 }, (_, i) => `warning number ${i}.`);
  const words = wordsOf(
    await (await planned(feeder({ required: ['Shop'], excluded: [['Plant', 'Barn']], warnings }))).as('report'),
  );
  for (const part of ['Budget 1,000', 'Must be served Shop', 'Must not be used Plant – Barn', ...warnings])
    expect(words).toContain(part);
  expect(words).not.toMatch(/snap|Cash flow/);
});

test('closes in on a plan that fills a corner of its town', async () => {
  const far = line(
    [
      [400, 300],
      [9000, 9000],
    ],
    { id: 'S3', name: 'Far Road' },
  );
  const wide = collection([...JSON.parse(streets).features, far]);
  const [whole, part] = await Promise.all(['svg', 'report'].map((await planned(wide, village)).as));
  expect([whole, part].map((text) => text.includes('>High Street</text>'))).toEqual([false, true]);
  expect(part).toContain('The map shows the part');
});

test.each([
  ['an empty plan', feeder({ root: null, sources: [{ id: 'Plant', cost: 5000 }], ...money }), 'builds nothing'],
  ['a plan that costs nothing', feeder({ budget: 0, built: [['Plant', 'Hall']], ...money }), 'the plan costs nothing'],
  ['a plan that never pays', feeder({ ...money, price: 0, years: 1000 }), 'does not earn back its cost'],
  ['a network with no value', '1 0 0', 'Value 0'],
  ['a network too large to draw', contestTree(250_001, 0, () => 1), 'too large to draw'],
])('makes sense of %s', async (_, input, words) => {
  const report = await (await planned(input)).as('report');
  expect(wordsOf(report)).toContain(words);
  expect(report).not.toMatch(/NaN|undefined|Infinity|∞|false/);
});

test('names each file, the price list too', async () => {
  const prices = 'name,capacity,rate\nthick,50,5\n';
  const { reading, as } = await planned(streets, { ...village, sizes: prices });
  reading.study.fileNames.set(streets, 'streets.geojson').set(prices, 'pipes.csv');
  expect(wordsOf(await as('report'))).toMatch(/Network streets.geojson \d+ bytes .* Price list pipes.csv 30 bytes/);
});
