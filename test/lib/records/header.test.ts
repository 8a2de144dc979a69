import { expect, test } from 'vitest';
import { load, refusal } from '../read/support.ts';

const nodes = 'id,value\nA,0\nB,5\n';
const warningsOf = (input, options) => load(input, { root: 'A', ...options }).warnings ?? [];

test.each([
  ['capex beside length', 'from,to,length,capex,value\nA,B,2,9,5', {}, /took "length" as the cost.*"cost=capex"/],
  ['a price in euros beside length', 'from,to,length,Trench (€),value\nA,B,2,9,5', {}, /not "Trench \(€\)"/],
  ['a second cost', 'from,to,cost,reverse_cost,value\nA,B,2,9,5', {}, /took "cost".*"reverse_cost"/],
  ['a second length', 'from,to,length,Shape_Length,value\nA,B,2,9,5', {}, /took "length".*"Shape_Length"/],
  ['a cost in degrees beside metres', 'source,target,length_m,cost\nA,B,71,0.001', { nodes }, /"cost=length_m"/],
  ['demand beside value', 'from,to,cost,value,demand\nA,B,2,9,5', {}, /took "value".*"demand"/],
  ['a second pair of ends', 'from,to,source,target,cost,value\nA,B,1,2,9,5', {}, /took "from".*"source"/],
  ['a node beside an id', 'from,to,cost\nA,B,1', { nodes: 'id,node,value\nA,B,0\nB,A,5' }, /took "id".*"node"/],
  ['a length that may be in degrees', 'from,to,length,value\nA,B,0.0012,5', {}, /may be in degrees/],
  ["a GIS's own length", 'from,to,Shape_Leng,value\nA,B,120,5', {}, /units of its layer/],
  ['values on the edges too', 'from,to,cost,demand\nA,B,4,9', { nodes }, /edges' "demand" is left out.*"valueAt"/],
  [
    'costs on the nodes',
    'from,to,cost\nA,B,4',
    { nodes: 'id,value,connection_cost\nA,0,0\nB,5,30' },
    /nodes' "connection_cost"/,
  ],
  ['costs on nodes in JSON', '{"nodes":[{"id":"A","value":1,"cost":3}],"edges":[]}', {}, /nodes' "cost" is left out/],
  [
    'values on edges in JSON',
    '{"nodes":[{"id":"A","value":1},{"id":"B","value":1}],"edges":[{"from":"A","to":"B","cost":1,"value":4}]}',
    {},
    /edges' "value"/,
  ],
])('says what it took, given %s', (_, input, options, warning) => {
  expect(warningsOf(input, options)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['a length beside a cost in money', 'from,to,cost,length,value\nA,B,9000,120,5', {}],
  ['a rate beside the cost', 'from,to,cost,cost_per_m,value\nA,B,9000,75,5', {}],
  ['a column of text that mentions cost', 'from,to,cost,cost centre,value\nA,B,4,North,5', {}],
  ['an empty rival', 'from,to,length,capex,value\nA,B,4,,5', {}],
  ['a source that says where the data is from', 'from,to,cost,value,source\nA,B,4,5,survey', {}],
  ['a name beside an id', 'from,to,cost\nA,B,1', { nodes: 'id,name,value\nA,Depot,0\nB,Mill,5' }],
  ['a choice that the user made', 'from,to,length,capex,value\nA,B,2,9,5', { columns: { cost: 'length' } }],
  ['a peak and a population beside the demand', 'from,to,cost,demand,peak,pop\nA,B,4,5,2,3', {}],
  ['small lengths in kilometres', 'from,to,length_km,value\nA,B,0.012,5', {}],
])('says nothing of %s', (_, input, options) => {
  expect(warningsOf(input, options)).toEqual([]);
});

test('none undoes a guess', () => {
  const input = 'from,to,cost,value,x,y\nA,B,4,9,yes,no';
  expect(warningsOf(input)).toEqual([expect.stringContaining('coordinates are left out')]);
  expect(warningsOf(input, { columns: { x: 'none' } })).toEqual([]);
  expect(load(input, { columns: { value: 'none' } }).nodes.map(({ value }) => value)).toEqual([0, 0]);
});

test('a column that is called none can still be named', () => {
  expect(load('from,to,cost,none\nA,B,4,9', { columns: { value: 'none' } }).nodes[1].value).toBe(9);
});

test('a table has no lines to measure', () => {
  expect(refusal('from,to,cost,value\nA,B,4,9', { columns: { cost: 'geometry' } }).message).toContain('no lines');
});

test('of two columns with one name, the option takes either by its place', () => {
  const input = 'from,to,cost,cost,value\nA,B,4,7,9';
  expect(refusal(input).message).toContain('"cost=#3"');
  expect(load(input, { columns: { cost: '#4' } }).edges[0].cost).toBe(7);
});

test('lists every column where none fits, and a long run by its ends', () => {
  const table = (count) => {
    const hours = Array.from({ length: count }, (_, hour) => `h${hour}`);
    return `from,to,value,${hours},trench_eur\nA,B,1,${hours.map(() => 2)},3`;
  };
  expect(refusal(table(60)).message).toMatch(/"h0", "h1", .*"h41", .*"h59", "trench_eur"/);
  expect(refusal(table(8760))).toMatchObject({
    message: expect.stringContaining('"value", "h0" to "h8759", "trench_eur"'),
    fix: { columns: { cost: 'trench_eur' } },
  });
  expect(load(table(8760), { columns: { cost: 'trench_eur' } }).edges[0].cost).toBe(3);
});
