// Layers that state their systems in different ways.
import { expect, test } from 'vitest';
import { load, solve } from '../../../../lib/index.ts';
import { geopackage } from '../../../support/files/geopackage.ts';
import { BRITISH_GRID, shapefile, zip } from '../../../support/files/shapefile.ts';
import { collection, line, point } from '../../read/support.ts';

const [a, b] = [
  [325700, 673600],
  [325800, 673600],
];
const streets = (prj) => zip(shapefile('streets', [line([a, b], { cost: 1 })], { prj }));
const homes = [point(a, { id: 'a', value: 1 }), point(b, { id: 'b', value: 2 })];
const plan = async (input, nodes, more) => solve(await load(input, { nodes, budget: 1, ...more }));
const LOCAL_DATUM = BRITISH_GRID.replaceAll('OSGB_1936', 'Harbour_1901');

test.each([
  ['with its figures rounded', BRITISH_GRID.replace('0.9996012717', '0.99960127')],
  ['with a shift of its own', BRITISH_GRID.replace('299.3249646]', '$&,TOWGS84[375,-111,431]')],
  ['with a datum of an unknown name', LOCAL_DATUM],
])('a .prj file %s stays on a layer that gives the code', async (_, prj) => {
  expect(await plan(streets(prj), geopackage({ homes }, { epsg: 27700 }))).toMatchObject({ value: 3, warnings: [] });
});

test("a GeoPackage's own definition stands in for a code that is not known", async () => {
  const sql = `UPDATE gpkg_spatial_ref_sys SET definition = '${BRITISH_GRID}'`;
  expect(
    (await plan(streets(BRITISH_GRID), geopackage({ homes }, { epsg: 99999, sql }), { connect: true, budget: 200 }))
      .value,
  ).toBe(3);
});

test('a shift that is not known gets a warning only where a layer is in another system', async () => {
  const inDegrees = collection([point([-3.19, 55.95], { value: 1 })]);
  const { warnings } = await plan(streets(LOCAL_DATUM), inDegrees, { connect: true, reach: 500 });
  expect(warnings).toContainEqual(expect.stringContaining('datum shift of "British_National_Grid" is not known'));
  expect((await plan(streets(LOCAL_DATUM), zip(shapefile('homes', homes, { prj: LOCAL_DATUM })))).warnings).toEqual([]);
});
