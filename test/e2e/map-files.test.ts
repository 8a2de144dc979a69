// The readers that load on demand, in the built Lambda asset, away from this package and its node_modules.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { collection, line, point } from '../lib/read/support.ts';
import { geopackage } from '../support/files/geopackage.ts';
import { kml, wktRows, workbook } from '../support/files/markup.ts';
import { BRITISH_GRID, shapefile, zip } from '../support/files/shapefile.ts';

const asset = mkdtempSync(join(tmpdir(), 'treasure-hunter-'));
cpSync('dist/handlers', asset, { recursive: true });
afterAll(() => rmSync(asset, { recursive: true }));

const town = (x, y, step) => ({
  streets: [
    line(
      [0, 2].map((along) => [x + along * step, y]),
      {},
    ),
  ],
  homes: [point([x + step, y + step], { demand: 7 })],
});
const [inDegrees, onGrid] = [town(-3.19, 55.95, 0.0001), town(325_785, 673_636, 10)];

/** The value of the plan, for each input. */
function valuesOf(...inputs) {
  const events = inputs.map((input) => ({
    version: '2.0',
    rawPath: '/solve',
    rawQueryString: 'connect=true&rootAt=-3.19,55.95&budget=30&format=text',
    requestContext: { http: { method: 'POST' } },
    headers: { 'content-type': 'application/octet-stream' },
    isBase64Encoded: true,
    body: Buffer.from(input).toString('base64'),
  }));
  const program = `const { handler } = await import('./api.js');
    for (const event of JSON.parse((await import('node:fs')).readFileSync(0))) console.log('=', (await handler(event)).body);`;
  const options = { cwd: asset, input: JSON.stringify(events), encoding: 'utf8' };
  return execFileSync(process.execPath, ['--input-type=module', '-e', program], options).match(/(?<=^= ).*/gm);
}

test('every format is read with no file but the asset', () => {
  const layers = Object.entries(onGrid).map(([name, features]) => shapefile(name, features, { prj: BRITISH_GRID }));
  const files = [
    geopackage(onGrid, { epsg: 27700 }),
    zip(Object.assign({}, ...layers)),
    zip({ 'doc.kml': kml(inDegrees) }),
    workbook({ streets: wktRows(inDegrees.streets), homes: wktRows(inDegrees.homes) }),
  ];
  expect(valuesOf(...files)).toEqual(['7', '7', '7', '7']);
});

test('GeoJSON is read with the readers of those formats taken away', () => {
  const files = readdirSync(asset, { recursive: true }).filter((file) => file.endsWith('.js'));
  const holding = (text) => files.filter((file) => readFileSync(join(asset, file), 'utf8').includes(text));
  const readers = ['sqlite3_', 'gpkg_contents', 'sharedStrings', 'no .dbf file', 'NetworkLink', 'invalid zip data'].map(
    holding,
  );
  expect(readers.map((found) => found.length)).not.toContain(0);
  for (const file of new Set(readers.flat())) rmSync(join(asset, file));
  expect(valuesOf(collection(Object.values(inDegrees).flat()))).toEqual(['7']);
});
