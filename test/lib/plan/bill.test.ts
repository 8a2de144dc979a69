import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apportion } from '../../../lib/plan/bill.ts';
import { collection, point, sample } from '../read/support.ts';
import { feeder, planned, rowsOf, sizes, streets, village } from '../write/support.ts';

const billOf = async (input, options) => (await (await planned(input, options)).as('bill')).trim().split('\n');

test('a plain table has its edges in one row', async () => {
  expect(await billOf(sample('edges.csv'), { root: 'Depot', budget: 11 })).toEqual([
    'item,quantity,unit,rate,cost',
    'Mains,3,each,,11',
    'Total,,,,11',
  ]);
});

test('sizes, own costs, load, nodes and sources each have their rows', async () => {
  const sources = [{ id: 'Plant', cost: 100, loadCost: 2 }];
  const fields = { root: null, sources, sizes, loadRate: 0.01, nodeCosts: true, units: { length: 'm', load: 'kW' } };
  expect((await billOf(feeder(fields))).slice(1)).toEqual([
    'Mains: thin,40,m,2,80',
    'Mains: thick,100,m,5,500',
    'Mains: own cost,100,m,,10',
    'Mains: load carried,4120,kW x m,0.01,41.2',
    'Costs at nodes,2,each,,18',
    'Source Plant,1,each,100,100',
    'Source Plant: load supplied,38,kW,2,76',
    'Total,,,,825.2',
  ]);
});

test('a map has its mains by rate, its service lines and its connections', async () => {
  const prices = { rate: 'surface:asphalt=120,*=45', serviceRate: 30, connectionCost: 900 };
  expect((await billOf(streets, { ...village, ...prices })).slice(1)).toEqual([
    'Mains,100,m,45,4500',
    'Mains (asphalt),400,m,120,48000',
    'Service lines,20,m,30,600',
    'Connections,2,each,900,1800',
    'Total,,,,54900',
  ]);
});

test('on a map with sizes, digging comes on top, and what exists costs nothing', async () => {
  expect((await billOf(streets, { ...village, sizes, rate: 3, serviceRate: 0, built: ['S2'] })).slice(1)).toEqual([
    'Mains: thin,200,m,2,400',
    'Mains: thick,200,m,5,1000',
    'Mains: digging,400,m,3,1200',
    'Mains that exist already,100,m,0,0',
    'Service lines: thin,10,m,2,20',
    'Service lines: thick,10,m,5,50',
    'Total,,,,2670',
  ]);
});

test('links between points have their own row, and each place its connection', async () => {
  const places = collection([0, 300, 700].map((x) => point([x, 0], { id: `P${x}`, demand: x })));
  const rows = rowsOf(
    (await billOf(places, { links: 500, crs: 'local', root: 'P0', target: '100%', rate: 2, connectionCost: 50 })).join(
      '\n',
    ),
  );
  expect(rows.map(({ item }) => item)).toEqual(['Links', 'Connections', 'Total']);
  expect(rows[0]).toMatchObject({ quantity: 700, rate: 2, cost: 1400 });
  expect(rows[1].cost).toBe(50 * rows[1].quantity);
});

test('an empty plan has only its total', async () => {
  const fields = { root: null, sources: [{ id: 'Plant', cost: 5000 }] };
  expect((await billOf(feeder(fields))).slice(1)).toEqual(['Total,,,,0']);
});

/** A decimal as a whole number of 10^-20. */
const exactly = (amount) => {
  const [digits, exponent] = amount.toExponential().split('e');
  const [whole, fraction = ''] = digits.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(20 + Number(exponent) - fraction.length);
};

test('the rows add up to the cost exactly, and each is its quantity times its rate', async () => {
  const amount = fc.integer({ min: 1, max: 99_999 }).map((whole) => whole / 997);
  const amounts = fc.array(amount, { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(amounts, async ([a, b, c, d, e, f, g, h]) => {
      const instance = JSON.parse(feeder({ budget: null, target: 80, loadRate: a, loadCost: b, nodeCosts: true }));
      instance.sizes = sizes.map((size, i) => ({ ...size, rate: [c, c + d][i] }));
      [instance.edges[0].length, instance.edges[1].length, instance.edges[1].cost, instance.nodes[2].cost] = [
        e,
        f,
        g,
        h,
      ];
      const { plan, as } = await planned(JSON.stringify(instance));
      const rows = rowsOf(await as('bill'));
      const total = rows.pop().cost;
      expect(total).toBe(plan.figures.cost);
      expect(rows.reduce((sum, { cost }) => sum + exactly(cost), 0n)).toBe(exactly(total));
      for (const { quantity, rate, cost } of rows.filter(({ rate }) => rate !== null))
        expect(Math.abs(quantity * rate - cost)).toBeLessThan(1e-8 * total);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('rounding gives way where it moves an amount most, and leaves a free row free', () => {
  expect(apportion([0.4, 0, 0.45, 0.15], 1, 0)).toEqual([0, 0, 1, 0]);
  expect(apportion([1.6, 1.5, 1.9], 5, 0)).toEqual([2, 1, 2]);
});
