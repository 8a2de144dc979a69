import { expect, test } from 'vitest';
import { inspect, solve } from '../../../../lib/index.ts';
import { readJsonLine } from '../../../../lib/read/json-line.ts';
import { readPlain } from '../../../../lib/read/plain.ts';
import { following, load, refusal } from '../../read/support.ts';

const sizes = 'small:5:2,large:20:3';
const question = { root: 'A', budget: 1000, sizes, gap: 0 };
// A–B carries 9 and costs 1 + 10 × 3. B–C carries 5 and costs 2 + 20 × 2.
const nodes = [
  { id: 'A', value: 0, load: 0 },
  { id: 'B', value: 5, load: 4 },
  { id: 'C', value: 7, load: 5 },
];
const edges = [
  { from: 'A', to: 'B', cost: 1, length: 10 },
  { from: 'B', to: 'C', cost: 2, length: 20, capacity: 6 },
];
const links = edges.map(({ from, to, ...rest }) => ({ source: from, target: to, ...rest }));
const pipes = 'from,to,cost,length,capacity\nA,B,1,10,\nB,C,2,20,6\n';

test.each([
  ['one table', 'from,to,cost,length,capacity,value,load\nA,B,1,10,,5,4\nB,C,2,20,6,7,5', {}],
  ['two tables', pipes, { nodes: 'id,demand,peak\nA,0,\nB,5,4\nC,7,5' }],
  ['decimal commas', pipes.replaceAll(',', ';'), { nodes: 'id;demand;Peak (kW)\nA;0;0\nB;5,0;4,0\nC;7;5' }],
  ['a product', pipes, { nodes: 'id,value,amps\nA,0,0\nB,5,8\nC,7,10', columns: { load: 'amps*0.5' } }],
  ['repeated rows', pipes, { nodes: 'id,value,load\nA,0,0\nB,2,1\nB,3,3\nC,7,5', repeats: 'sum' }],
  ['details', 'from,to,cost,length,capacity,value\nA,B,1,10,,5\nB,C,2,20,6,7', { details: 'id,load\nA,0\nB,4\nC,5' }],
  ['our JSON', JSON.stringify({ nodes, edges }), {}],
  ['node-link JSON', JSON.stringify({ multigraph: false, nodes, links }), {}],
  ['a bare list', JSON.stringify(edges), { nodes: JSON.stringify(nodes) }],
])('reads loads, lengths and capacities from %s', (_, input, options) => {
  const instance = load(input, { ...question, ...options });
  expect(instance).toMatchObject({ nodes, edges });
  expect(solve(instance)).toMatchObject({ value: 12, cost: 73, supply: [{ id: 'A', load: 9 }], warnings: [] });
});

test("an instance's own fields ask for loads, in a file and in JSON Lines", () => {
  const text = JSON.stringify({ root: 'A', budget: 1000, loadRate: 1, nodes, edges });
  expect(solve(load(text, { budget: 1000 })).cost).toBe(193);
  expect([...readJsonLine(Buffer.from(text)).check().network.columns.load]).toEqual([0, 4, 5]);
});

test('with no option for loads, the old names mean what they did', () => {
  const input = 'from,to,length,load,capacity\nA,B,10,4,wide';
  expect(load(input, { root: 'A' })).toEqual({
    budget: 10,
    root: 'A',
    nodes: [
      { id: 'A', value: 0 },
      { id: 'B', value: 4 },
    ],
    edges: [{ from: 'A', to: 'B', cost: 10 }],
  });
});

test.each([
  ['a capacity', { capacity: 9 }, 10],
  ['a named load', { columns: { load: 'load' } }, 10],
  ['sizes', { sizes }, 0],
  ['a load rate', { loadRate: 2 }, 0],
  ['sizes, and the length named as the cost', { sizes, columns: { cost: 'length' } }, 10],
])('a lone load is the value too, and a length is paid for once, with %s', (_, options, cost) => {
  const instance = load('from,to,length,load\nA,B,10,4', { root: 'A', ...options });
  expect(instance).toMatchObject({ nodes: [{}, { value: 4, load: 4 }], edges: [{ cost, length: 10 }] });
  expect(instance.warnings).toBeUndefined();
});

test("with sizes, a second measure of length is not a cost, and a root's mark is still a mark", () => {
  const instance = load('from,to,weight,length,value,load\n-1,A,,,0,0\nA,B,10,10,5,4', question);
  expect(instance.edges).toEqual([{ from: 'A', to: 'B', cost: 0, length: 10 }]);
  expect(load('from,to,length,value,load\n-1,A,3,1,1\nA,B,10,5,4', question).edges).toHaveLength(2);
});

test.each([
  ['a column that looks like one', 'demand,Heizlast', '9,4', 'Heizlast'],
  ['the value, if that is a quantity', 'demand,temp', '9,70', 'demand'],
  ['one for each node, if the value is money', 'revenue,temp', '9,70', '1'],
])('with no column for the load, the fix is %s', (_, names, cells, name) => {
  const input = `from,to,length,${names}\nA,B,10,${cells}`;
  expect(refusal(input, question)).toMatchObject({ line: 1, fix: { columns: { load: name } } });
  expect(following(input, question)).toMatchObject({ value: 9 });
});

test('JSON and contest text with no loads are refused too, and never by the short way', () => {
  const bare = JSON.stringify({ nodes: [{ id: 'A', value: 2 }], edges: [] });
  expect(refusal(bare, question).fix).toEqual({ columns: { load: 'value' } });
  expect(refusal('1 5 2', { root: 1, capacity: 3 }).message).toContain('contest text has none');
  expect(readPlain(Buffer.from(bare), question)).toBeUndefined();
});

test.each([
  ['no loads', { root: 'A', capacity: 3 }, { value: 5 }, { capacity: '10G', length: 'long' }],
  ['a word for each load', { root: 'A', capacity: 3 }, { value: 5, load: 'high' }, {}],
  ['no start', { capacity: 3 }, { value: 5, load: 4 }, {}],
  ['a length as its cost', { root: 'A', loadRate: 3 }, { prize: 5 }, { cost: undefined, length: 1 }],
])('a stored instance with a capacity or a rate of its own, and %s, opens as it did', (_, fields, node, edge) => {
  const stored = {
    ...fields,
    nodes: [
      { id: 'A', ...node },
      { id: 'B', ...node },
    ],
    edges: [{ from: 'A', to: 'B', cost: 1, ...edge }],
  };
  expect(solve(load(JSON.stringify(stored)))).toMatchObject({
    value: 10,
    cost: 1,
    warnings: [expect.stringContaining('ignored')],
  });
});

test.each([
  ['load', 'from,to,length,value,load\nA,B,10,5,4\nB,C,10,5,-4', /^line 3: expected a load .* -4; a node that feeds/],
  ['length', 'from,to,length,value,load\nA,B,-10,5,4', /^line 2: expected a length/],
  [
    'load in JSON',
    JSON.stringify({ nodes: [{ id: 'A', value: 1, load: -1 }], edges: [] }),
    /^nodes\[0\]\.load: expected a load/,
  ],
])('refuses a negative %s', (_, input, message) => {
  expect(refusal(input, question).message).toMatch(message);
});

test.each([
  ['no lengths', 'from,to,cost,value,load\nA,B,1,5,4', /no edge has a "length"/],
  ['an empty length', 'from,to,length,value,load\nA,B,,5,4\nB,C,3,5,4', /^line 2: the edge has no length/],
  [
    'a value with no load',
    'from,to,length,value,load\nA,B,3,5,\nB,C,3,5,4\nC,J,1,0,',
    /^line 2: "B" has no load, so it counts as 0$/,
  ],
  ['a capacity of 0', 'from,to,length,capacity,value,load\nA,B,3,0,0,0\nA,C,3,,5,4', /^line 2: .*"capacity=none"/],
  ['a cost by another name', 'from,to,length,capex,value,load\nA,B,3,900,5,4', /"cost=capex"/],
  ['two loads', 'from,to,length,value,load,peak\nA,B,3,5,4,2', /took "load" as the load column, and not "peak"/],
])('warns of %s', (_, input, warning) => {
  expect(load(input, question).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["the nodes' cost", 'from,to,cost\nA,B,1', { nodeCosts: true, nodes: 'id,value,cost\nA,0,\nB,5,3' }],
  ['a named column', 'from,to,cost\nA,B,1', { columns: { nodeCost: 'hub' }, nodes: 'id,value,hub\nA,0,0\nB,5,3' }],
  ["a column beside the edge's", 'from,to,cost,node_cost,value\nA,B,1,3,5', { nodeCosts: true }],
  [
    'our JSON',
    '{"nodeCosts":true,"nodes":[{"id":"A","value":0},{"id":"B","value":5,"cost":3}],"edges":[{"from":"A","to":"B","cost":1}]}',
    {},
  ],
])('reads the costs of nodes from %s', (_, input, options) => {
  expect(solve(load(input, { root: 'A', ...options }))).toMatchObject({ value: 5, cost: 4, warnings: [] });
});

test("in a lone table, the edge's cost is never the node's", () => {
  expect(solve(load('from,to,cost,value\nA,B,1,5', { root: 'A', nodeCosts: true }))).toMatchObject({
    cost: 1,
    warnings: [expect.stringContaining('"nodeCosts" changes nothing')],
  });
});

test('upkeep reads the length, which is still the cost', () => {
  const plan = solve(load('from,to,length,value\nA,B,10,50', { root: 'A', profit: true, upkeep: 2 }));
  expect(plan).toMatchObject({ cost: 10, profit: 20 });
});

test('inspect gives the total load, and what it read of the other inputs', async () => {
  const options = {
    root: 'A',
    sizes: 'DN,kW,EUR/m\n25,5,2\n50,20,3',
    details: 'key,value,load\nA,0,0\nB,5,4\nC,7,5\nX,1,1',
  };
  expect(await inspect(pipes, options)).toMatchObject({
    columns: { load: 'load', length: 'length', capacity: 'capacity' },
    totalLoad: 9,
    inputs: {
      sizes: { format: 'table', count: 2, columns: { name: 'DN', capacity: 'kW', rate: 'EUR/m' } },
      details: { format: 'table', count: 4, matched: 3, columns: { id: 'key' } },
    },
  });
});
