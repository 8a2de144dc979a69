import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sample } from '../handlers/http/support.ts';
import {
  accessibilityFaults,
  amountIn,
  choose,
  clickOn,
  download,
  drop,
  enter,
  fileFrom,
  find,
  idle,
  open,
  openSample,
  pixelsOf,
  planOn,
  press,
  soon,
  text,
} from './page.ts';
import { buildings, openTown, packedTown, streets } from './town.ts';

const command = (...words) =>
  JSON.parse(execFileSync(process.execPath, ['dist/cli.js', ...words], { encoding: 'utf8' }));

test('dropped layers become a study that survives a reload, is saved and opened, and gives the command the same plan', async () => {
  const page = await open();
  await drop(page, { 'streets.geojson': streets, 'buildings.geojson': buildings });
  await press(page, 'Join the streets and buildings');
  await idle(page);
  await clickOn(page, 'Dairy', 'add source');
  await choose(page, 'Prices');
  await page.getByLabel('Price by').selectOption('surface');
  await enter(page, 'All others', '600');
  await enter(page, 'cobbles', '1,200');
  await enter(page, 'Budget', '1.5M');
  await find(page, 'Brook Lane');
  await press(page, 'Exclude');
  await enter(page, 'Name of the study', 'Old town');
  await idle(page);
  const plan = await planOn(page);
  const [name, path] = await fileFrom(page, 'Save study');
  expect(name).toBe('old-town-study.zip');

  await page.reload();
  await idle(page);
  expect(await page.innerText('#marks')).toContain('Brook Lane');
  expect(await planOn(page)).toEqual(plan);

  await press(page, 'New');
  await page.reload();
  await page.waitForSelector('#drop');
  await page.setInputFiles('#chooser', { name, mimeType: 'application/zip', buffer: readFileSync(path) });
  await idle(page);
  expect([await page.inputValue('#study-name'), await page.inputValue('#budget')]).toEqual(['Old town', '1,500,000']);
  expect(await planOn(page)).toEqual(plan);
  expect(command('solve', path)).toEqual(plan);
});

test('Ctrl+Z undoes every kind of change, Ctrl+Shift+Z redoes it, and text that is being typed is left to its field', async () => {
  const page = await openSample('Edge table');
  await enter(page, 'Budget', '20');
  await text(page, '#value').toBe('37');
  await drop(page, { 'edges.csv': `${sample('edges.csv')}Depot,Inn,0,100\n` });
  await text(page, '#value').toBe('137');
  await press(page, 'New');
  for (const [keys, value] of [
    ['Control+z', '137'],
    ['Control+z', '37'],
    ['Control+z', '26'],
    ['Control+Shift+Z', '37'],
  ]) {
    await page.keyboard.press(keys);
    await text(page, '#value').toBe(value);
  }
  await page.focus('#budget');
  await page.keyboard.type('9');
  await page.keyboard.press('Control+z');
  expect([await page.inputValue('#budget'), await page.innerText('#value')]).toEqual(['20', '37']);
});

test('scenarios keep their own changes, follow the others, and stand side by side as the command has them', async () => {
  const page = await openTown();
  await press(page, 'Add a scenario');
  await enter(page, 'Name of Scenario 2', 'Sawmill');
  await clickOn(page, 'Sawmill', 'move source');
  await text(page, '#scenarios').toContain('Source Sawmill');
  await choose(page, 'Show Base');
  await text(page, '#sources').toMatch(/^Dairy/);
  await enter(page, 'Budget', '2.5M');
  await idle(page);
  await press(page, 'Compare');
  await text(page, '#agreement').toMatch(/^Every plan joins [1-9]\d* buildings, and [1-9]\d* more are in some/);
  for (const colour of ['plan', 'some']) await soon(() => pixelsOf(page, colour)).toBeGreaterThan(100);
  expect(await accessibilityFaults(page)).toEqual([]);

  const { scenarios } = command('compare', (await fileFrom(page, 'Save study'))[1]);
  expect(scenarios.map(({ name, budget }) => [name, budget])).toEqual([
    ['Base', 2_500_000],
    ['Sawmill', 2_500_000],
  ]);
  for (const [row, { value }] of scenarios.entries())
    expect(await amountIn(page, `#comparison-rows tr:nth-child(${row + 1}) td >> nth=0`)).toBe(value);
  expect(await download(page, 'CSV')).toEqual(['streets-scenarios.csv', expect.stringMatching(/\nBase,.*\nSawmill,/)]);
});

test('a scenario that fails stops no other, and those that `vary` makes are compared too', async () => {
  const page = await open();
  const study = {
    study: 1,
    input: 'edges.csv',
    options: { root: 'Depot', budget: 12 },
    scenarios: [{ name: 'plain' }, { name: 'lost', required: ['Nowhere'] }],
    vary: { budget: [12, 20] },
  };
  await drop(page, { 'study.json': JSON.stringify(study) });
  await text(page, '#fault').toContain('names other files: choose it and them together');
  await drop(page, { 'study.json': JSON.stringify(study), 'edges.csv': sample('edges.csv') });
  await press(page, 'Compare');
  await text(page, '#comparison-rows').toMatch(
    /plain, budget=12.*26.*plain, budget=20.*37.*lost.*Required: .*Nowhere/s,
  );
});

test('a study of a later version, or with a wrong value, is refused, and the one in use stays', async () => {
  const page = await openSample('Edge table');
  await drop(page, { 'a.json': '{"study": 2, "input": "b.csv"}', 'b.csv': 'from,to\n' });
  await text(page, '#fault').toContain('open it with a later release');
  await drop(page, { 'a.json': '{"study": 1, "input": "b.csv", "options": {"required": 5}}', 'b.csv': 'from,to\n' });
  await text(page, '#fault-detail').toMatch(/^Required: /);
  await press(page, 'Close');
  expect(await page.innerText('#value')).toBe('26');
});

test('a newer buildings file takes the place of the buildings, and every price and mark stays', async () => {
  const page = await open();
  await drop(page, { 'town.zip': packedTown({ required: ['B2', 'B1'], excluded: ['Brook Lane'] }) });
  await idle(page);
  const layer = JSON.parse(buildings);
  const newer = layer.features.filter(({ properties }) => properties.id !== 'B1');
  await drop(page, { 'survey-2.geojson': JSON.stringify({ ...layer, features: newer }) });
  await text(page, '#notice').toContain('Buildings or nodes: survey-2.geojson, in place of buildings.geojson.');
  // The mark on the building that has gone is named in words, on a map that still stands.
  await text(page, '#fault-detail').toMatch(/^Required: [^[]*"B1"/);
  expect(await page.isVisible('#map')).toBe(true);
  await press(page, 'Take that mark off');
  await idle(page);
  expect(await page.innerText('#marks')).toMatch(/^Required\s+2 Market Road\s+×\s+Excluded\s+Brook Lane\s+×$/);
  expect([await page.inputValue('#option-rate'), await page.inputValue('#budget')]).toEqual(['600', '1,500,000']);
});
