import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load, solve } from '../../dist/index.js';
import { sample } from '../handlers/http/support.ts';
import {
  accessibilityFaults,
  amountIn,
  choose,
  download,
  drop,
  enter,
  fileFrom,
  find,
  idle,
  open,
  openSample,
  painted,
  planOn,
  press,
  soon,
  text,
} from './page.ts';

const feature = (properties, type, coordinates) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
const layer = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const street = (name, ...coordinates) => feature({ name }, 'LineString', coordinates);
const place = (id, x, y, properties) => feature({ id, ...properties }, 'Point', [x, y]);

/** Two streets of 700 m, 220 m apart, that do not meet. */
const hamlet = {
  'streets.geojson': layer(
    street('High Street', [9, 51], [9.01, 51]),
    street('Back Lane', [9, 51.002], [9.01, 51.002]),
  ),
  'buildings.geojson': layer(
    place('Mill', 9.002, 51.0002),
    place('Inn', 9.008, 51.0002),
    place('Farm', 9.005, 51.0022),
  ),
  'demand.csv': 'id,demand,peak\nMill,500,300\nInn,70,30\nFarm,90,50\n',
};
const plants = layer(place('Boiler', 9, 50.9998, { capacity: 1000 }));

async function openHamlet(files) {
  const page = await open();
  await drop(page, { ...hamlet, ...files });
  return page;
}

test('five dropped files each take their own place, and a capacity, a size and a drawn link change the plan', async () => {
  const page = await openHamlet({ 'plants.geojson': plants, 'list.csv': sample('town/pipes.csv') });
  await enter(page, 'Budget', '5M');
  await text(page, '#value').toBe('570');
  expect(await page.innerText('#sources')).toMatch(/Boiler\s+supplies 330/);
  await find(page, 'High Street');
  await text(page, '#card-figures').toMatch(/^Size\s+DN20 to DN50\s+Load\s+30 to 330\s/);

  await enter(page, 'Capacity of Boiler', '310');
  await text(page, '#value').toBe('500');
  await choose(page, 'Prices');
  await enter(page, 'Capacity of DN40', '300');
  await soon(() => page.textContent('#pipes')).toMatch(/^DN40/);
  await press(page, 'Undo');
  await press(page, 'Undo');
  await text(page, '#value').toBe('570');

  // High Street is in the middle of the view, and Back Lane above it.
  await choose(page, 'draw link');
  await painted(page);
  await page.click('#map');
  await find(page, 'Back Lane');
  await painted(page);
  await page.click('#map');
  await text(page, '#value').toBe('660');
  const saved = readFileSync((await fileFrom(page, 'Save study'))[1]);
  expect(solve(await load(saved))).toEqual(await planOn(page));
  await choose(page, 'Plan');
  await press(page, 'Remove: drawn Link 1');
  await text(page, '#value').toBe('570');
});

test('sizes are typed into a table, which asks for a source and refuses a size that is there already', async () => {
  const page = await openHamlet();
  await press(page, 'Join the streets and buildings');
  await choose(page, 'Prices');
  const addSize = async (typed) => {
    await page.getByLabel('Name of a new size').focus();
    for (const word of typed.split(' ')) {
      await page.keyboard.type(word);
      await page.keyboard.press('Tab');
    }
  };
  await addSize('small 100 400');
  await text(page, '#fault.step h2').toBe('Now place a source');
  await addSize('small 400 600');
  await text(page, '#sizes').toContain('The size "small" is given twice');
  await enter(page, 'Name of a new size', 'large');
  await find(page, 'Inn');
  await press(page, 'Add a source here');
  await enter(page, 'Budget', '1M');
  await text(page, '#value').toBe('570');
  expect((await planOn(page)).edges.map(({ size }) => size)).toEqual(['large', 'large', 'large']);
});

test('the sample town has sized pipes and money, and a report that axe-core finds nothing in', async () => {
  const page = await openSample('Generated town');
  const { value, money, supply, edges } = await planOn(page);
  expect([await amountIn(page, '#value'), await amountIn(page, '#load')]).toEqual([value, supply[0].load]);
  expect(await amountIn(page, '#npv')).toBe(Math.round(money.npv));
  const swatches = await page
    .locator('#pipes .swatch')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().height));
  expect(new Set(swatches).size).toBe(new Set(edges.map(({ size }) => size)).size);
  expect(swatches).toEqual(swatches.toSorted((a, b) => a - b));
  expect(await download(page, 'Bill of quantities')).toEqual([
    'generated-town-bill.csv',
    expect.stringMatching(/^item,quantity/),
  ]);

  const [name, report] = await download(page, 'Report');
  expect([name, report]).toEqual([
    'generated-town-report.html',
    expect.stringMatching(/Generated town.*buildings\.geojson/s),
  ]);
  await page.goto('about:blank');
  await page.setContent(report);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('villages with no streets are linked to each other', async () => {
  const page = await open();
  await drop(page, { 'villages.csv': 'id,lon,lat,value\nA,20,5,10\nB,20.01,5,20\nC,20.02,5.01,40\n' });
  await page.getByRole('button', { name: /^Link points up to/ }).click();
  await idle(page);
  await enter(page, 'Budget, in metres', '5k');
  await text(page, '#value').toBe('70');
});
