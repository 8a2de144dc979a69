import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, test } from 'vitest';
import { load } from '../../../../lib/index.ts';
import { geopackage } from '../../../support/files/geopackage.ts';
import { zip } from '../../../support/files/shapefile.ts';
import { home, parsed, propertiesOf, read, warningsOf } from '../support.ts';

test('gives ids and booleans, whatever its table is called and though QGIS has had it open', async () => {
  const file = geopackage({ 'a "b"; c': [home({ listed: true })] }).fill(2, 18, 20);
  expect(await parsed(file)).toEqual([{ ...home({ listed: true }), id: 1 }]);
});

test('of plain tables is a network', async () => {
  const rows = (...list) => list.map((properties) => ({ properties }));
  const file = geopackage({
    sites: rows({ id: 'A', value: 1 }, { id: 'B', value: 2 }),
    pipes: rows({ from: 'A', to: 'B', cost: 1.234 }),
  });
  expect(await load(file, { budget: 1 })).toMatchObject({ edges: [{ from: 'A', to: 'B', cost: 1.234 }] });
});

test.each([
  ['DROP TABLE gpkg_contents', 'no GeoPackage'],
  ["UPDATE a SET geom = x'4750000100000000010200000009000000'", 'nodes.a.features[0]: the geometry cannot be read'],
  ['ALTER TABLE a RENAME TO b; CREATE VIEW a AS SELECT * FROM b', '"a" is a view'],
])('is refused after %s', async (sql, reason) => {
  await expect(read(geopackage({ a: [home()] }, { sql }))).rejects.toThrow(reason);
});

test('that is cut short is refused', async () => {
  await expect(read(geopackage({ a: [home()] }).subarray(0, 9000))).rejects.toThrow('damaged or cut short');
});

/** The file, and its log, as they lie on disk while a program that has run these statements still has it open. */
function leftOpen(sql) {
  const folder = mkdtempSync(join(tmpdir(), 'geopackage-'));
  const file = join(folder, 'a.gpkg');
  writeFileSync(file, geopackage({ a: [home()] }));
  const database = new DatabaseSync(file);
  database.function('ST_Area', { deterministic: true }, (_shape) => 1);
  database.exec(`PRAGMA journal_mode = WAL; ${sql}`);
  const files = { 'a.gpkg': readFileSync(file), 'a.gpkg-wal': readFileSync(`${file}-wal`) };
  database.close();
  rmSync(folder, { recursive: true });
  return files;
}

test('generated columns are read, and one that needs a GIS is named', async () => {
  const nodes = zip(leftOpen('ALTER TABLE a ADD twice AS (2 * demand); ALTER TABLE a ADD area AS (ST_Area(geom))'));
  expect(await propertiesOf(nodes)).toEqual([{ demand: 5, twice: 10 }]);
  expect(await warningsOf(nodes)).toEqual([expect.stringContaining('generated column "area"')]);
});

test('a view of features is named as left out', async () => {
  const sql = `CREATE VIEW b AS SELECT * FROM a; INSERT INTO gpkg_contents VALUES ('b', 'features');
    INSERT INTO gpkg_geometry_columns VALUES ('b', 'geom', 'POINT', 7)`;
  expect(await warningsOf(geopackage({ a: [home()] }, { sql }))).toEqual([expect.stringContaining('"b" is a view')]);
});

describe('edits in a -wal file', () => {
  const files = leftOpen('UPDATE a SET demand = 6; CREATE TABLE more (x); UPDATE a SET demand = 7');
  const log = files['a.gpkg-wal'];

  test.each([
    ['all of them', log, 7],
    ['up to one that was cut short', log.subarray(0, -1), 6],
    ['up to one that fails its checksum', Buffer.from(log).fill(9, log.length - 1), 6],
    ['none, if it is empty', '', 5],
  ])('are applied: %s', async (_, given, demand) => {
    const nodes = zip({ ...files, 'a.gpkg-wal': given });
    expect([await propertiesOf(nodes), await warningsOf(nodes)]).toEqual([[{ demand }], []]);
  });

  test.each([
    ['absent', files['a.gpkg']],
    ['damaged', zip({ ...files, 'a.gpkg-wal': log.subarray(1) })],
  ])('get a warning if it is %s', async (_, nodes) => {
    expect(await warningsOf(nodes)).toEqual([expect.stringContaining('-wal file')]);
  });
});
