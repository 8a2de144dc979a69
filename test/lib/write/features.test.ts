import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { collection, line, point, polygon, render, sample } from '../read/support.ts';

const at = (x, y) => [500_000 + x, 5_500_000 + y];
const streets = [
  line([at(0, 0), [...at(100, 0), 12.5]], { id: 'High', cost: 'ask' }),
  line([at(100, 0), at(100, 200)], { id: 'Long' }),
  line([at(0, 0), at(0, -50)], { id: 'Back' }),
];
const homes = [
  point(at(110, 50), { id: 'far', demand: 9, owner: '=HYPERLINK("x")', postcode: '01067' }),
  polygon([[at(48, 8), at(52, 8), at(52, 12), at(48, 12), at(48, 8)]], { id: 'hall', demand: 5, tags: { a: 1 } }),
  point(at(110, 190), { id: 'dear', demand: 1 }),
  point(at(9000, 0), { id: 'remote', demand: 50 }),
];
const study = { connect: true, crs: 'EPSG:25832', rootAt: at(0, 0), budget: 175, columns: { cost: 'geometry' } };
const town = (format, options = {}, [lines, places] = [streets, homes]) =>
  render(format, collection(lines), { nodes: collection(places), ...study, ...options });
const written = async (...given) => JSON.parse(await town('geojson', ...given));
const rowsOf = async (text) => Papa.parse((await text).trim(), { header: true }).data;
const near = (metres) => expect.closeTo(metres, 0);

describe('a map as GeoJSON', () => {
  test("holds the user's features as they came, with marks added", async () => {
    const { features, crs } = await written();
    const own = features.slice(0, 7);
    expect(own).toMatchObject([...streets, ...homes]);
    expect(own.map(({ properties }) => properties.chosen)).toEqual([true, true, false, true, true, false, false]);
    expect(own.slice(0, 3).map(({ properties }) => properties.plan_share)).toEqual([1, expect.closeTo(0.25, 2), 0]);
    expect(crs.properties.name).toBe('urn:ogc:def:crs:EPSG::25832');
  });

  test('adds the start, the service lines, and the built part of a street', async () => {
    const { features, plan } = await written();
    const added = features.slice(7).map(({ properties: { plan_role, plan_of, plan_metres }, geometry }) => {
      return [plan_role, plan_role === 'start' ? geometry.coordinates : plan_of, plan_metres];
    });
    expect(added).toEqual([
      ['start', at(0, 0), undefined],
      ['service', 'hall', near(10)],
      ['part', 'Long', near(50)],
      ['service', 'far', near(10)],
    ]);
    const paid = features.filter(({ properties }) => ['street', 'service'].includes(properties.plan_role));
    expect(paid.reduce((sum, { properties }) => sum + properties.plan_cost, 0)).toBeCloseTo(plan.cost, 6);
  });

  test('overwrites no property, and changes no digit', async () => {
    const own = '"osm_id":9007199254740993,"Chosen":"by council","step":null,"plan_step":1.50';
    const nodes = collection([point(at(50, 10), { demand: 5, mark: 0 })]).replace('"mark":0', own);
    const text = await town('geojson', { nodes: nodes.replace('"type":"Feature"', '"id":18014398509481985,$&') });
    expect(text).toContain(`${own},"plan_chosen":true,"plan_plan_step":2,`);
    expect(text).toContain('"id":18014398509481985');
    expect(JSON.parse(text).plan.marks).toEqual({ chosen: 'plan_chosen', step: 'plan_plan_step' });
  });

  test("brings buildings in another system into the streets', and says so", async () => {
    const { features, plan } = await written({}, [streets, [point([9.0007, 49.6527, 3], { demand: 5 })]]);
    expect(features[3].geometry.coordinates).toEqual([near(500_050.5), near(5_500_017.6), 3]);
    expect(plan.warnings).toContainEqual(expect.stringContaining('EPSG:4326 is written in EPSG:25832'));
  });

  test('gives each source step 0, and what is built already no cost', async () => {
    const { features } = await written({ rootAt: undefined, sources: ['hall', 'dear'], built: ['Long'], budget: 25 });
    const by = Object.fromEntries(features.slice(0, 7).map(({ properties }) => [properties.id, properties]));
    expect([by.hall.step, by.dear.step, by.far.chosen, by.High.chosen]).toEqual([0, 0, true, false]);
    expect(by.Long).toMatchObject({ chosen: true, plan_cost: 0 });
  });

  test('marks nothing where no source pays', async () => {
    const options = { rootAt: undefined, sources: [{ id: 'hall', cost: 999 }], profit: true };
    expect((await written(options)).features.map(({ properties }) => properties.chosen)).toEqual(Array(7).fill(false));
    expect(await rowsOf(town('buildings', options))).toEqual([]);
  });
});

test('in a loop, the edge between two chosen nodes that the plan does not build is not marked', async () => {
  const input = 'from,to,cost,value\nA,B,1,1\nB,C,1,1\nA,C,5,1';
  const { features } = JSON.parse(await render('geojson', input, { budget: 9, root: 'A', loops: true }));
  expect(features.map(({ properties }) => properties.step)).toEqual([0, 1, 2, 1, 2, null]);
});

describe('the table of buildings', () => {
  test('lists those joined in build order, with their own properties as text', async () => {
    const [hall, far, ...rest] = await rowsOf(town('buildings'));
    expect(hall).toMatchObject({ id: 'hall', value: '5', total_value: '5', tags: '{"a":1}', owner: '' });
    expect(far).toMatchObject({ id: 'far', total_value: '14', owner: `'=HYPERLINK("x")`, postcode: '01067' });
    expect([far.metres, far.total_cost, far.x].map(Number)).toEqual([near(10), near(170), 500_110]);
    expect(rest).toEqual([]);
  });

  test("keeps a property that has one of the table's names", async () => {
    const rows = await rowsOf(town('buildings', {}, [streets, [point(at(50, 10), { demand: 5, step: 'stone' })]]));
    expect(rows).toMatchObject([{ step: '2', step_2: 'stone' }]);
  });

  test('lists the nodes of value where the input is no map', async () => {
    const rows = await rowsOf(render('buildings', sample('edges.csv'), { budget: 11, root: 'Depot' }));
    expect(rows.map(({ id, total_value }) => [id, total_value])).toEqual([
      ['Mill', '9'],
      ['Quarry', '11'],
      ['Village', '26'],
    ]);
  });
});
