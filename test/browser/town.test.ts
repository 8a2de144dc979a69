import { expect, test } from 'vitest';
import { load, solve } from '../../dist/index.js';
import {
  accessibilityFaults,
  amountIn,
  choose,
  clickOn,
  download,
  drop,
  enter,
  find,
  idle,
  open,
  painted,
  pixelsOf,
  planOn,
  press,
  soon,
  text,
} from './page.ts';
import { buildings, openTown, packedTown, streets, townOptions } from './town.ts';

test('two dropped layers lead to a downloaded plan, which is the one that the library finds', async () => {
  const page = await open();
  expect(await accessibilityFaults(page)).toEqual([]);
  await drop(page, { 'b.geojson': buildings });
  await text(page, '#files').toContain('b.geojson');
  await drop(page, { 'a.geojson': streets });
  await text(page, '#files').toMatch(/a\.geojson.*b\.geojson/s);
  await press(page, 'Join the streets and buildings');
  await idle(page);
  await choose(page, 'Files');
  await page.getByLabel('Value column').selectOption('sales');
  await idle(page);
  // A town with no source takes the first click as one, even in open country.
  await page.click('#map', { position: { x: 60, y: 300 } });
  await soon(() => page.textContent('#sources')).toMatch(/^On /);
  await enter(page, 'Budget, in metres', '2k');
  await clickOn(page, 'School', 'require');
  await idle(page);

  const root = await page.inputValue('#option-root');
  const options = { connect: true, columns: { value: 'sales' }, root, budget: 2000, required: ['School'] };
  const expected = solve(await load(streets, { ...options, nodes: buildings }));
  expect(await amountIn(page, '#value')).toBe(expected.value);
  expect(await planOn(page)).toEqual(expected);
  const { features } = JSON.parse((await download(page, 'GeoJSON'))[1]);
  const joined = features.filter(({ geometry, properties }) => geometry.type === 'Polygon' && properties.chosen);
  expect(joined.reduce((sum, { properties }) => sum + properties.sales, 0)).toBe(expected.value);
  expect(joined).toHaveLength(await amountIn(page, '#count'));
  expect(await download(page, 'Buildings')).toEqual(['a-buildings.csv', expect.stringContaining('School')]);

  await find(page, 'Market Road');
  for (const part of await page.locator('details').all()) await part.evaluate((part) => part.setAttribute('open', ''));
  for (const tab of ['Plan', 'Prices', 'Files', 'Options']) {
    await choose(page, tab);
    expect(await accessibilityFaults(page, tab === 'Plan' ? 'html' : '#side')).toEqual([]);
  }
});

test('a closed street stays closed, and a built one free, when the source moves and the streets are cut anew', async () => {
  const page = await openTown();
  for (const [street, action] of [
    ['Church Road', 'Exclude'],
    ['Market Road', 'Mark as built'],
  ]) {
    await find(page, street);
    await press(page, action);
    await idle(page);
  }
  // The card is still that of the built street, so the source splits one of its marked pieces.
  await press(page, 'Move the source here');
  await idle(page);
  expect(await page.innerText('#plan-tab')).toMatch(
    /On Market Road.*Excluded\s+Church Road\s+×\s+Built\s+Market Road/s,
  );

  const { edges, value } = await planOn(page);
  const options = { ...townOptions, nodes: buildings, root: await page.inputValue('#option-root') };
  expect(edges[0].cost).toBe(0);
  expect(value).toBe(
    solve(await load(streets, { ...options, excluded: ['Church Road'], built: ['Market Road'] })).value,
  );
});

test('a source on a street joins another that was placed by a click', async () => {
  const page = await openTown();
  await find(page, 'Market Road');
  await press(page, 'Move the source here');
  await idle(page);
  await find(page, 'Church Road');
  await press(page, 'Add a source here');
  await idle(page);
  expect(await page.innerText('#sources')).toMatch(/On Market Road.*On Church Road/s);
  expect((await planOn(page)).starts).toHaveLength(2);
});

test('the keyboard alone finds a building, requires it, moves the map and drags the budget', async () => {
  const page = await open();
  await drop(page, { 'town.zip': packedTown({ budget: 3_000_000 }) });
  const tabTo = async (selector) => {
    for (let i = 0; i < 60 && (await page.locator(`${selector}:focus`).count()) === 0; i++)
      await page.keyboard.press('Tab');
    expect(await page.locator(`${selector}:focus`).count()).toBe(1);
  };
  await idle(page);
  await tabTo('#search');
  await page.keyboard.type('sawm');
  await page.keyboard.press('Enter');
  await tabTo('button:text-is("Require")');
  await page.keyboard.press('Enter');
  await text(page, '#marks').toMatch(/Required\s+Sawmill/);

  await page.keyboard.press('Escape');
  const scale = await page.innerText('#scale');
  for (const key of ['ArrowLeft', '+', '-', 'ArrowRight', '+', 'Enter']) await page.keyboard.press(key);
  await text(page, '#card-title').toContain('Sawmill');
  await text(page, '#scale').not.toBe(scale);

  await idle(page);
  const value = await amountIn(page, '#value');
  await tabTo('#slider');
  await page.keyboard.press('PageUp');
  await soon(() => amountIn(page, '#value')).toBeGreaterThan(value);
  expect(await page.textContent('#spoken')).toContain(`Value ${await page.innerText('#value')} for a cost of`);
});

test('the map is painted anew for dark mode', async () => {
  const page = await openTown({ colorScheme: 'light' });
  await page.emulateMedia({ colorScheme: 'dark' });
  await soon(() => pixelsOf(page, 'plan')).toBeGreaterThan(1000);
  expect(await page.evaluate(() => getComputedStyle(document.body).color)).toBe('rgb(232, 235, 239)');
  await page.getByRole('combobox', { name: 'Search by name' }).fill('mill');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('on a phone a tap excludes a building, and nothing is wider than the screen', async () => {
  const page = await openTown({ viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true });
  await find(page, 'School');
  await choose(page, 'exclude');
  await painted(page);
  await page.tap('#map');
  await text(page, '#marks').toMatch(/Excluded\s+School/);
  await idle(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await accessibilityFaults(page)).toEqual([]);
});
