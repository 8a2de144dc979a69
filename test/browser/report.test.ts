// The report, as a browser shows and prints it.
import axe from 'axe-core';
import { afterAll, expect, test } from 'vitest';
import { writeComparison } from '../../lib/write/formats.ts';
import { compared, feeder, planned, sizes, streets, village } from '../lib/write/support.ts';
import { launchChromium } from './support.ts';

const browser = await launchChromium();
afterAll(() => browser.close());

const money = { price: 10, upkeep: 1, years: 20, interest: 0.05, units: { value: 'MWh', load: 'kW', cost: 'EUR' } };
const scenarios = [
  { name: 'base', changes: {} },
  { name: 'broken', changes: { required: ['nowhere'] } },
];
const budgets = Array.from({ length: 40 }, (_, i) => 200 * i);
const reports = {
  'a town': async () => (await planned(streets, { ...village, ...money, sizes, capacity: 40 })).as('report'),
  'a table with a warning': async () => (await planned(feeder({ warnings: ['a doubt'] }))).as('report'),
  'two scenarios': async () => writeComparison('report', await compared(streets, village, { name: 'Two', scenarios })),
  'many scenarios': async () =>
    writeComparison('report', await compared(feeder(), money, { vary: { budget: budgets } })),
};

test.each(Object.keys(reports))('the report of %s is accessible, asks for nothing, and fits a page', async (name) => {
  // A4 less its margins.
  const page = await browser.newPage({ viewport: { width: 672, height: 1000 } });
  const faults = [];
  page.on('request', (request) => faults.push(request.url()));
  page.on('console', (message) => faults.push(message.text()));
  await page.setContent(await reports[name]());
  expect(faults).toEqual([]);

  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))).toEqual([]);

  await page.emulateMedia({ media: 'print' });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(672);
  expect(await page.evaluate("document.querySelector('.verdict, figure').getBoundingClientRect().bottom")).toBeLessThan(
    930,
  );
  await page.close();
});
