// Loads, sizes and the costs of nodes and sources, in the tables, the layers and the picture.
import { describe, expect, test } from 'vitest';
import { feeder, planned, rowsOf, sizes, streets, village } from './support.ts';
import { group, texts } from './svg.ts';

const sources = [{ id: 'Plant', cost: 100, loadCost: 2 }];
const table = await planned(feeder({ root: null, sources, sizes, nodeCosts: true, price: 3 }));
const town = await planned(streets, { ...village, sizes });
const propertiesOf = async ({ as }) => JSON.parse(await as('geojson')).features.map(({ properties }) => properties);

describe('the tables', () => {
  test('gain loads, lengths, sizes and the costs of nodes, and their totals are whole', async () => {
    expect((await table.as('csv')).split('\n')).toEqual([
      'step,from,to,cost,value,total_cost,total_value,load,length,size,node_cost',
      '0,,Plant,176,0,183,0,38,,,7',
      '1,Plant,Hall,510,60,704,60,38,100,thick,11',
      '2,Hall,Shop,80,20,784,80,8,40,thin,0',
      '',
    ]);
    expect(table.plan.figures.cost).toBe(784);
  });

  test('gain only the columns of the options that are set', async () => {
    const headerOf = async (fields) =>
      (await (await planned(feeder(fields))).as('csv')).split('\n')[0].split('total_value')[1];
    const sets = [{}, { loads: true }, { upkeep: 1, price: 1 }, { nodeCosts: true }];
    expect(await Promise.all(sets.map(headerOf))).toEqual(['', ',load,length', ',length', ',node_cost']);
  });

  test("give each building its own load, and its service line's size", async () => {
    expect(rowsOf(await town.as('buildings'))).toMatchObject([
      { id: 'Hall', load: 30, size: 'thick', cost: 50 },
      { id: 'Shop', load: 8, size: 'thin', total_cost: town.plan.figures.cost },
    ]);
  });
});

describe('GeoJSON', () => {
  test('gives each edge its load, size and whole cost, and the plan its supply and money', async () => {
    const [first, , unused] = (await propertiesOf(table)).slice(4);
    expect(first).toMatchObject({ cost: 10, length: 100, plan_cost: 510, plan_load: 38, plan_size: 'thick' });
    expect(unused).toEqual({ from: 'Plant', to: 'Barn', cost: 5000, length: 90, chosen: false, step: null });
    const { plan } = JSON.parse(await table.as('geojson'));
    expect(plan).toMatchObject({ supply: [{ id: 'Plant', load: 38 }], money: { income: 240 } });
  });

  test('has every piece of a street, since its size changes along it', async () => {
    const all = await propertiesOf(town);
    const parts = all.filter(({ plan_of }) => plan_of === 'S1');
    expect(parts.map(({ plan_size, plan_load }) => [plan_size, plan_load])).toEqual([
      ['thick', 38],
      ['thin', 8],
    ]);
    expect(all[0]).toMatchObject({ id: 'S1', plan_share: 1, plan_size: 'thick', plan_load: 38, plan_cost: 1400 });
    const added = all.filter(({ plan_role }) => ['start', 'part', 'service'].includes(plan_role));
    expect(added.reduce((sum, { plan_cost }) => sum + plan_cost, 0)).toBe(town.plan.figures.cost);
  });
});

describe('the picture', () => {
  const widthsIn = (svg) =>
    [...group(svg, 'plan').matchAll(/<path fill="none"[^>]*stroke-width="(.*?)"/g)].map(([, width]) => +width);

  test('draws a larger size wider, tags it, and names the streets', async () => {
    const svg = await town.as('svg');
    const [thin, thick] = widthsIn(svg);
    expect(thick).toBeGreaterThan(2 * thin);
    expect(texts(svg)).toEqual(expect.arrayContaining(['Size', 'thin', 'thick', 'High Street', 'Low Lane']));
  });

  test('with no sizes, draws by the load', async () => {
    const svg = await (await planned(feeder({ loads: true, units: { load: 'kW' } }))).as('svg');
    expect(new Set(widthsIn(svg)).size).toBe(2);
    expect(texts(svg)).toEqual(expect.arrayContaining(['Load in kW, up to', '10', '50']));
  });
});
