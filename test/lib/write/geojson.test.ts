import { expect, test } from 'vitest';
import { collection, line, point, polygon, render, sample } from '../read/support.ts';

const written = async (input, options) => JSON.parse(await render('geojson', input, options));

test("keeps the input's features and members, and marks what is built", async () => {
  const [a, b, c] = [0, 1, 2].map((x) => [x, 0, 35.5]);
  const features = [
    { ...point(a, { id: 'A', value: 1, owner: 'parish' }), id: 17 },
    point(b, { id: 'B', value: 5 }),
    point(c, { id: 'C', value: 1 }),
    line([a, [0.5, 1], b], { cost: 3 }),
    line([b, [0.5, -1], a], { cost: 2 }),
    line([b, c], { cost: 9 }),
    polygon([[a, b, c, a]], { name: 'lake' }),
  ];
  const members = { name: 'survey', crs: { type: 'name', properties: { name: 'urn:ogc:def:crs:OGC:1.3:CRS84' } } };
  const output = await written(collection(features, members), { budget: 4, root: 'A' });
  const steps = [0, 1, null, null, 1, null, null];
  expect(output.features).toEqual(
    features.map((feature, i) => ({
      ...feature,
      properties: { ...feature.properties, chosen: steps[i] !== null, step: steps[i] },
    })),
  );
  expect(output).toMatchObject({
    ...members,
    type: 'FeatureCollection',
    plan: { status: 'optimal', value: 6, cost: 2 },
  });
});

test('makes features from the coordinates in a table', async () => {
  const { features } = await written('from,to,cost,value,lon,lat\n,A,,1,8,47\nA,B,2,3,9,48', { budget: 2, root: 'A' });
  const [a, b] = [
    [8, 47],
    [9, 48],
  ];
  expect(features).toEqual([
    point(a, { id: 'A', value: 1, chosen: true, step: 0 }),
    point(b, { id: 'B', value: 3, chosen: true, step: 1 }),
    line([a, b], { from: 'A', to: 'B', cost: 2, chosen: true, step: 1 }),
  ]);
});

test('says so when there is nothing to place features by', async () => {
  const { features, plan } = await written(sample('north.json'), {});
  expect(features.map(({ geometry }) => geometry)).toEqual(Array(5).fill(null));
  expect(plan.warnings).toEqual([expect.stringContaining('no geometry')]);
});

test('its own output, solved at another budget, is marked afresh', async () => {
  const first = await render('geojson', sample('street.geojson'), { budget: 1000 });
  const fresh = await written(sample('street.geojson'), { budget: 0 });
  const warnings = [expect.stringContaining('our own results')];
  expect(await written(first, { budget: 0 })).toEqual({ ...fresh, plan: { ...fresh.plan, warnings } });
});

test('turns outer rings counter-clockwise and holes clockwise, and changes no digit', async () => {
  const [clockwise, counter] = ['[[0,0],[0,1.50],[1,1],[0,0]]', '[[0,0],[1,1],[0,1.50],[0,0]]'];
  const geometriesWith = (outer, hole) => {
    const plain = `{"type":"Polygon","coordinates":[${outer},${hole}]}`;
    const several = `{"type":"MultiPolygon","coordinates":[[${outer}],[${counter},${hole}]]}`;
    return [plain, several, `{"type":"GeometryCollection","geometries":[${plain}]}`];
  };
  const shapes = geometriesWith(clockwise, counter).map(
    (shape) => `{"type":"Feature","properties":{},"geometry":${shape}}`,
  );
  const network = collection([
    point([0, 0], { id: 'A', value: 1 }),
    line(
      [
        [0, 0],
        [1, 0],
      ],
      { cost: 1 },
    ),
  ]);
  const text = await render('geojson', network.replace(/]}$/, `,${shapes}]}`), { budget: 1 });
  for (const geometry of geometriesWith(counter, clockwise)) expect(text).toContain(`"geometry":${geometry}`);
});

test('a large collection comes as bytes, and is whole', async () => {
  const notes = 'é'.repeat(90_000);
  const sites = Array.from({ length: 100 }, (_, x) => point([x, 0], { id: x, value: 1, notes }));
  const bytes = await render(
    'geojson',
    collection([
      ...sites,
      line(
        [
          [0, 0],
          [1, 0],
        ],
        { cost: 1 },
      ),
    ]),
    { budget: 1 },
  );
  const { features } = JSON.parse(new TextDecoder().decode(bytes));
  expect(features.filter(({ properties }) => properties.notes === notes)).toHaveLength(100);
});

test("a map that is read as drawn gains its plant's link", async () => {
  const network = collection([
    point([0, 0], { id: 'A', value: 1 }),
    point([50, 0], { id: 'B', value: 1 }),
    line(
      [
        [0, 0],
        [50, 0],
      ],
      {},
    ),
  ]);
  const plants = collection([point([0, 30], { id: 'Works' })]);
  const { features } = await written(network, { plants, connect: false, crs: 'local', budget: 100 });
  expect(features.at(-1)).toMatchObject({ properties: { plan_role: 'service', plan_of: 'Works', plan_cost: 30 } });
});
