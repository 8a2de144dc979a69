import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startProxy } from '../../infra/local/proxy.ts';
import { sample } from '../handlers/http/support.ts';
import { shapefile } from '../support/files/shapefile.ts';
import {
  accessibilityFaults,
  api,
  choose,
  download,
  drop,
  enter,
  fileFrom,
  find,
  open,
  press,
  soon,
  text,
} from './page.ts';

test('a dropped table is read from its own bytes, and its plan and curve download', async () => {
  const page = await open({ withCurve: true });
  await press(page, 'Fibre map');
  await text(page, '#proof').toBe('Proven optimal.');
  await drop(page, {
    'town.csv': gzipSync(Buffer.from('\ufefffrom;to;cost;value\n;Łódź;;1\nŁódź;b;2,5;4\nb;c;9;2\n', 'utf16le')),
  });
  await text(page, '#value').toBe('5');
  expect(await download(page, 'CSV')).toEqual(['town-plan.csv', expect.stringContaining('1,Łódź,b,2.5,4,2.5,5')]);
  expect(JSON.parse((await download(page, 'JSON'))[1]).nodes).toEqual(['Łódź', 'b']);
  expect(JSON.parse((await download(page, 'GeoJSON'))[1]).features).toHaveLength(5);
  expect((await download(page, 'SVG'))[1]).toMatch(/^<svg/);
  const [name, path] = await fileFrom(page, 'Curve as CSV');
  expect([name, readFileSync(path, 'utf8')]).toEqual(['town-curve.csv', expect.stringMatching(/optimal,7,11.5,7\n$/)]);
});

test('names that differ in one Windows-1252 letter stay apart', async () => {
  const page = await open();
  await drop(page, {
    'a.csv': Buffer.from('from,to,cost,value\n,Werk,,0\nWerk,Mühle,1,5\nWerk,Mähle,9,2\n', 'latin1'),
  });
  await text(page, '#value').toBe('5');
  await choose(page, 'Files');
  expect(await page.innerText('#reading')).toMatch(/a table, in windows-1252\s+Nodes\s+3/i);
});

test('another column is chosen from a list', async () => {
  const page = await open();
  await drop(page, { 'a.csv': 'from,to,length,capex,value\n,a,,,0\na,b,1,90,5\na,c,8,1,7\n' });
  await text(page, '#value').toBe('7');
  await enter(page, 'Budget', '9');
  await text(page, '#value').toBe('12');
  expect(await page.innerText('#warnings')).toContain('capex');
  await choose(page, 'Files');
  await page.getByLabel('Cost column', { exact: true }).selectOption('capex');
  await text(page, '#value').toBe('7');
  expect(await page.textContent('#warnings')).not.toContain('capex');
  await page.getByLabel('Value column').selectOption({ label: 'a number or a product…' });
  await page.keyboard.type('value*3\n');
  await text(page, '#value').toBe('21');
});

test('two tables may be dropped in any order, and a fault is shown and mended in the right one', async () => {
  const page = await open();
  await drop(page, { 'a.csv': 'id,value\na,1\nb,many\n', 'b.csv': 'from,to,cost\na,b,3\n' });
  await text(page, '#excerpt mark').toBe('3  b,many');
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, 'Go to the line');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.type('b,6');
  await page.keyboard.press('Control+Enter');
  await text(page, '#value').toBe('6');
  expect(await page.isHidden('#fault')).toBe(true);
});

test('a fault in JSON is traced from its path to its line, and no stale plan stays', async () => {
  const page = await open();
  await page.setInputFiles('#chooser', 'events/instances/north.json');
  await text(page, '#value').toBe('14');
  await choose(page, 'Files');
  await press(page, 'Edit the streets or edges');
  await page.fill('#editor-text', `${sample('north.json')}`.replace('"cost": 8', '"cost": -8'));
  await press(page, 'Use this text');
  await text(page, '#excerpt mark').toMatch(/^12 .*"cost": -8/);
  expect([await page.isHidden('#dock'), await page.isHidden('#map')]).toEqual([true, true]);
});

test('pasted input brings its own budget, and none of the options of the last', async () => {
  const page = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
  await press(page, 'Edge table');
  await text(page, '#value').toBe('26');
  await page.evaluate((input) => navigator.clipboard.writeText(input), `${sample('contest-2.txt')}`);
  await page.keyboard.press('ControlOrMeta+V');
  await text(page, '#value').toBe('32');
  expect(await page.inputValue('#budget')).toBe('15');
});

test('a gzipped network with loops is one button from its plan, and shows the source that it names', async () => {
  const page = await open();
  await drop(page, { 'ring.json.gz': gzipSync(sample('ring.json')) });
  await press(page, 'Allow loops');
  await text(page, '#proof').toBe('Proven optimal.');
  expect(await page.innerText('#sources')).toMatch(/^Depot/);
  expect(await page.getAttribute('#option-root', 'placeholder')).toBe('Depot, as the input says');
});

test('the loose parts of a Shapefile and a table of addresses are sorted out, and joining them is offered', async () => {
  const street = {
    properties: { name: 'High Street' },
    geometry: {
      type: 'LineString',
      coordinates: [
        [9, 51],
        [9.01, 51],
      ],
    },
  };
  const page = await open();
  await drop(page, {
    'a.csv': 'id,lon,lat,demand\nMill,9.002,51.0002,5\nInn,9.003,51.0002,7\n',
    ...shapefile('b', [street]),
  });
  await text(page, '#files').toMatch(/b\.shp.*a\.csv/s);
  await press(page, 'Join the streets and buildings');
  await enter(page, 'Budget, in metres', '1k');
  await text(page, '#value').toBe('12');
});

test('a file that is too large even when gzipped is refused with a way past the limit', async () => {
  const page = await open();
  const buffer = gzipSync(Buffer.alloc(5 * 2 ** 20), { level: 0 });
  await page.setInputFiles('#chooser', { name: 'large.json.gz', mimeType: 'application/gzip', buffer });
  await text(page, '#fault-detail').toMatch(/^Even gzipped, the input takes 5.1 MB.*POST \/jobs$/);
});

test('names and properties stay text wherever they are shown', async () => {
  const name = '</title><img src=x onerror=alert(1)>';
  const feature = (properties, type, coordinates) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
  const features = [
    feature({ id: 'a', value: 1, name, [name]: name }, 'Point', [9, 51]),
    feature({ id: 'b', value: 1 }, 'Point', [9.001, 51]),
    feature({ cost: 1 }, 'LineString', [
      [9, 51],
      [9.001, 51],
    ]),
  ];
  const page = await open();
  await drop(page, { [`${name}.geojson`]: JSON.stringify({ type: 'FeatureCollection', budget: 1, features }) });
  await text(page, '#value').toBe('2');
  await page.click('#order summary');
  await find(page, 'onerror');
  await press(page, 'Require');
  await enter(page, 'Name of the study', name);
  await press(page, 'Add a scenario');
  await enter(page, 'Name of Scenario 2', name);
  await press(page, 'Compare');
  for (const part of ['#card-title', '#card-properties', '#marks', '#files', '#steps', '#comparison', 'header'])
    await soon(() => page.textContent(part)).toContain(name);
  expect(await page.locator('img').count()).toBe(0);
  await drop(page, { 'b.csv': `from,to,cost,value\na,b,${name},1\n` });
  for (const part of ['#fault-detail', '#excerpt']) await text(page, part).toContain(name);
  expect(await page.locator('img').count()).toBe(0);
});

test('a throttled request is tried again', async () => {
  const page = await open();
  let refused = 0;
  const refuse = (route) => route.fulfill({ status: 429, json: { message: `Too Many Requests: ${++refused}` } });
  await page.route(/page\/plan/, refuse, { times: 2 });
  await press(page, 'Contest');
  await text(page, '#value').toBe('14');
  expect(refused).toBe(2);
});

test('the page works through the signing proxy, and says when the server has gone', async () => {
  const credentials = { accessKeyId: 'local', secretAccessKey: 'local' };
  const proxy = await startProxy({ api: new URL(api.url), region: 'us-east-1', credentials, port: 0 });
  const page = await open({ url: proxy.url, withCurve: true });
  await press(page, 'Contest');
  await soon(() => page.getAttribute('#curve', 'aria-label')).toContain('rises');
  await proxy.close();
  await enter(page, 'Budget', '3');
  await text(page, '#fault').toContain('The server did not answer');
});
