// What a planner who is new to the page can trip over.
import { expect, test } from 'vitest';
import { amountIn, choose, drop, enter, find, idle, open, painted, press, soon, text } from './page.ts';
import { buildings, openTown, streets } from './town.ts';

test.each([
  ['streets.geojson', streets, 'Now add the buildings'],
  ['buildings.geojson', buildings, 'Now add the streets'],
  ['pipes.csv', 'name,capacity,rate\nDN25,75,460\n', 'Now add the streets'],
  ['a.csv', 'from,to,cost\na,b,3\n', 'Now add the nodes'],
  ['a.csv', 'id,value\na,3\n', 'Now add the edges'],
])('%s alone gets a calm request: $2', async (name, content, request) => {
  const page = await open();
  await drop(page, { [name]: content });
  await text(page, '#fault.step h2').toBe(request);
  expect(await page.innerText('#fault')).not.toMatch(/[{}[\]]/);
});

test('a budget in metres says so, is chosen anew for the first price, and then holds still', async () => {
  const page = await openTown({}, { rate: undefined, serviceRate: undefined, budget: undefined });
  expect(await page.innerText('#budget-label')).toBe('Budget, in metres');
  const metres = await page.inputValue('#budget');
  await press(page, 'Set a price');
  await page.keyboard.type('900\n');
  await soon(() => page.inputValue('#budget')).not.toBe(metres);
  await idle(page);
  expect(await page.innerText('#budget-label')).toBe('Budget');
  const [budget, value] = [await page.inputValue('#budget'), await amountIn(page, '#value')];
  await enter(page, 'All streets', '300');
  await soon(() => amountIn(page, '#value')).toBeGreaterThan(value);
  expect(await page.inputValue('#budget')).toBe(budget);
});

test('a slip in a rate leaves the map standing', async () => {
  const page = await openTown();
  await choose(page, 'Prices');
  await enter(page, 'asphalt', '9oo');
  await text(page, '#rates').toContain('Expected a number');
  // With no price for the others, gravel has none.
  await enter(page, 'All others', '');
  await text(page, '#fault').toContain('gravel');
  expect([await page.isVisible('#map'), await page.isVisible('#rates')]).toEqual([true, true]);
  await enter(page, 'gravel', '500');
  await idle(page);
});

test('a click to exclude never picks a service line that is too small to see', async () => {
  const page = await openTown();
  await choose(page, 'exclude');
  await painted(page);
  // The tip names what a click would pick. The sweep crosses the middle of the town.
  const picked = await page.evaluate(() => {
    const map = document.querySelector('#map');
    const { left, top, width, height } = map.getBoundingClientRect();
    const names = new Set();
    for (let x = 0; x < 160; x += 3)
      for (let y = 0; y < 60; y += 3) {
        const at = { clientX: left + width / 2 + x, clientY: top + height / 2 - y, pointerType: 'mouse' };
        map.dispatchEvent(new PointerEvent('pointermove', at));
        names.add(document.querySelector('#tip').textContent);
      }
    return [...names];
  });
  expect(picked).toEqual(expect.arrayContaining(['Market Road', expect.stringMatching(/^\d+ Market Road$/)]));
  expect(picked.filter((name) => name.startsWith('Service line'))).toEqual([]);
});

test('the buildings that a warning names can be searched for, and lead to the map', async () => {
  const layer = JSON.parse(buildings);
  const feature = (id, geometry) => ({
    type: 'Feature',
    properties: { id, address: `1 ${id} Way`, sales: 12345 },
    geometry,
  });
  layer.features.push(
    feature('X1', { type: 'Point', coordinates: [9.05, 51] }),
    feature('X2', { type: 'Point', coordinates: [9, 51.03] }),
  );
  const page = await openTown({}, { nodes: JSON.stringify(layer) });
  expect(await page.innerText('#warnings')).toMatch(/2 buildings worth 24,690 .*X1.*X2/);
  await find(page, 'x1');
  await text(page, '#card-title').toBe('1 X1 Way');
  await press(page, 'X2');
  await text(page, '#card').toMatch(/^1 X2 Way.*not in the network/s);
});

test('a source is called a source everywhere, even where the library says root or start', async () => {
  const page = await open();
  await drop(page, { 'a.csv': 'from,to,cost,value\na,b,1,5\nb,c,1,5\nd,e,1,1\n' });
  await idle(page);
  await choose(page, 'Options');
  await page.click('text=Sources, marks and order');
  await enter(page, 'Source', 'z');
  await text(page, '#fault-detail').toMatch(/^Source: /);
  await enter(page, 'Source', 'a');
  await text(page, '#warnings').toContain('source');
  expect(await page.textContent('main')).not.toMatch(/\broots?\b|\b(the|a) start\b/i);
});
