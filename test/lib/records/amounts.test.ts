import { expect, test } from 'vitest';
import { inspect } from '../../../lib/index.ts';
import { load, refusal } from '../read/support.ts';

const edges = 'from,to,cost\nA,B,4\nB,C,5\n';
const nodes = 'id,demand,floors,demand_2,kWh/a\nA,0,1,9,2000\nB,0.1,3,9,3000\nC,7,2,9,5000\n';
const valuesOf = (value, table = nodes) => {
  const { warnings, ...instance } = load(edges, { root: 'A', nodes: table, columns: { value } });
  expect(warnings).toBeUndefined();
  return instance.nodes.map((node) => node.value);
};

test.each([
  ['1', [1, 1, 1]],
  ['demand*3', [0, 0.3, 21]],
  ['demand*2', [0, 0.2, 14]],
  [' Demand * floors × 0,5', [0, 0.15, 7]],
  ['kWh/a', [2000, 3000, 5000]],
  ['kWh/a/2000', [1, 1.5, 2.5]],
  ['floors/3', [0.3333333, 1, 0.6666667]],
])('an amount may be %s', (value, expected) => {
  expect(valuesOf(value)).toEqual(expected);
});

test("a column's own name comes first", () => {
  expect(valuesOf('1', 'id,1\nA,5\nB,6\nC,7')).toEqual([5, 6, 7]);
  expect(valuesOf('a*b', 'id,a,b,a*b\nA,1,1,5\nB,1,1,6\nC,1,1,7')).toEqual([5, 6, 7]);
});

test('products of many digits add exactly, with the costs of a profit too', () => {
  const rows = Array.from({ length: 2000 }, (_, i) => `${i},${i + 1},${90_000 + i},${Math.sqrt(i + 2)},${Math.E * i}`);
  const options = { root: '0', profit: true, columns: { value: 'a*b*0.12' } };
  expect(load(`from,to,cost,a,b\n${rows.join('\n')}`, options).warnings).toBeUndefined();
});

test('a number is for the listed nodes, and not for junctions', () => {
  const instance = load(edges, { root: 'A', nodes: 'id,note\nA,x\nC,y', junctions: true, columns: { value: '2' } });
  expect(instance.nodes).toEqual([
    { id: 'A', value: 2 },
    { id: 'C', value: 2 },
    { id: 'B', value: 0 },
  ]);
});

test('inspect names the product, and counts its columns as used', async () => {
  expect(await inspect(edges, { nodes, columns: { value: 'demand*floors' } })).toMatchObject({
    columns: { value: 'demand*floors' },
    unused: ['demand_2', 'kWh/a'],
    totalValue: 14.3,
  });
});

test.each([
  ['a slip', 'demand*flors', nodes, { message: /the column "flors"/, fix: { columns: { value: 'demand*floors' } } }],
  ['an area with no map', 'area*floors', nodes, { message: /the column "area"/ }],
  ['a negative number', 'demand*-1', nodes, { message: /"-1"/ }],
  ['a comma that may part thousands', 'demand*1,000', nodes, { message: /"1,000"/ }],
  ['two negative cells', 'a*b', 'id,a,b\nA,1,1\nB,-2,-2\nC,1,1', { message: /^line 3, nodes: .* under "a"/ }],
  ['a word', 'a*b', 'id,a,b\nA,1,1\nB,2,two\nC,1,1', { message: /^line 3, nodes: "two" under "b"/ }],
  ['no end of digits', 'a*a', 'id,a\nA,1\nB,1e200\nC,1', { message: /^line 3, nodes: "a\*a" is too large/ }],
])('a product is refused for %s', (_, value, table, { message, fix }) => {
  expect(refusal(edges, { nodes: table, columns: { value } })).toMatchObject({
    message: expect.stringMatching(message),
    fix,
  });
});

const warningsOf = (input, options) => load(input, { root: 'A', ...options }).warnings ?? [];

test.each([
  ['cost_m', 'length', 400, 20, 8000],
  ['costPerMetre', 'length', 400, 20, 8000],
  ['Cost (EUR/m)', 'length_km', 400, 0.02, 8000],
  ['price_km', 'length_m', 400_000, 20, 8000],
])('%s is a cost for each unit of %s', (rate, length, price, extent, cost) => {
  const { edges, warnings } = load(`from,to,${rate},${length},value\nA,B,${price},${extent},1`, { root: 'A' });
  expect(edges[0].cost).toBe(cost);
  expect(warnings).toEqual([expect.stringContaining(`took "${rate}" as a cost for each unit of length`)]);
});

test.each([
  ['no length', 'cost_m', '400', 400, [/took "cost_m" as each edge's whole cost/]],
  ['the same length, as routing tools write it', 'cost_m,length', '20,20', 20, []],
  ['a whole cost', 'cost_m,length,cost', '400,20,9000', 9000, []],
  ['a length that has always been the cost', 'EUR/m,length', '400,20', 20, [/"cost=EUR\/m\*length"/]],
])('a cost for each metre beside %s', (_, names, cells, cost, warnings) => {
  const input = `from,to,value,${names}\nA,B,1,${cells}`;
  expect(load(input, { root: 'A' }).edges[0].cost).toBe(cost);
  expect(warningsOf(input)).toEqual(warnings.map((text) => expect.stringMatching(text)));
});

test.each([
  ['demand', {}, true],
  ['pop', {}, true],
  ['value', { units: { value: 'MWh' } }, true],
  ['demand', { price: 40 }, false],
  ['demand', { units: { value: 'EUR' } }, false],
  ['demand', { columns: { value: 'demand*40' } }, false],
  ['demand_eur', {}, false],
  ['revenue', {}, false],
  ['value', {}, false],
])('a profit from %s with %j asks for a price: %s', (name, options, isDoubted) => {
  expect(warningsOf(`from,to,cost,${name}\nA,B,4,9`, { profit: true, ...options })).toEqual(
    isDoubted ? [expect.stringContaining('the option "price"')] : [],
  );
});

test('says how much value closes loops', () => {
  const ring = (last) => `from,to,cost,value\nA,B,1,50\nB,C,1,40\nC,A,1,${last}\nC,D,1,0`;
  const options = { valueAt: 'edge', loops: true };
  expect(warningsOf(ring(10), options)).toEqual([expect.stringContaining('at least 10 (10% of all), on an edge')]);
  expect(warningsOf(ring(0), options)).toEqual([]);
});
