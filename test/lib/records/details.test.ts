import { expect, test } from 'vitest';
import { collection, following, load, point, refusal } from '../read/support.ts';

const edges = 'from,to,cost\nA,B,4\nB,C,5\n';
const listed = 'id,floors\nA,1\nB,2\nC,3\n';
const read = (options, input = edges) => {
  const { nodes, warnings = [] } = load(input, { root: 'A', ...options });
  return [nodes.map(({ value }) => value), warnings];
};

test.each([
  ['a table of nodes', { nodes: listed, details: 'id;demand\nC;7,5\nA;0\nB;5' }],
  ['edges alone', { details: 'id;demand\nC;7,5\nA;0\nB;5' }],
  ['a key by another name', { nodes: listed, details: 'row,site,demand\n1,C,7.5\n2,A,0\n3,B,5' }],
  ['a product across both', { nodes: listed, details: 'id,use\nA,0\nB,5\nC,5', columns: { value: 'use*floors/2' } }],
  [
    'by a column that both have',
    { nodes: 'id,address\nA,Mill 3\nB,Mill 1\nC,Mill 2', details: 'address,demand\nMill 1,5\nMill 2,7.5\nMill 3,0' },
  ],
  ['rows that add up', { nodes: listed, details: 'id,demand\nA,0\nB,2\nC,7.5\nB,3', repeats: 'sum' }],
  ['JSON', { nodes: listed, details: '[{"id":"A","demand":0},{"id":"B","demand":5},{"id":"C","demand":7.5}]' }],
  [
    'a layer',
    {
      nodes: listed,
      details: collection(
        Object.entries({ A: 0, B: 5, C: 7.5 }).map(([id, demand]) => ({ ...point([0, 0], { demand }), id })),
      ),
    },
  ],
])('details join %s', (_, options) => {
  expect(read(options)).toEqual([[0, 5, 7.5], []]);
});

test('counts and names the rows and the nodes that match nothing', () => {
  const [values, warnings] = read({ details: 'id,demand\nA,0\nB7,9\nC,7\nD,1' });
  expect(values).toEqual([0, 0, 7]);
  expect(warnings).toEqual([
    'line 3, details: 2 rows match no node, and are left out: "B7", "D"',
    'details: 1 node has no row: "B"',
  ]);
});

test('a filled cell takes the place of one of the same name, with a warning', () => {
  const [values, warnings] = read({ nodes: 'id,demand\nA,0\nB,1\nC,2', details: 'id,Demand\nA,\nB,5\nC,' });
  expect(values).toEqual([0, 5, 2]);
  expect(warnings).toEqual([expect.stringContaining('"demand" takes the place')]);
});

test('the id is taken before a row number, and a column that contradicts it is named', () => {
  const [pipes, nodes] = ['from,to,cost\n1,2,4\n2,3,5', 'id,address\n1,Mill\n2,Farm\n3,School'];
  expect(read({ root: 1, nodes, details: 'row,id,demand\n1,3,7\n2,2,5\n3,9,1' }, pipes)[0]).toEqual([0, 5, 7]);
  expect(read({ root: 1, nodes, details: 'id,address,demand\n1,Farm,5\n2,School,7\n3,Mill,0' }, pipes)[1]).toEqual([
    expect.stringContaining('their "address" names other nodes'),
  ]);
});

test('details can mark nodes', () => {
  const details = 'id,demand,must\nA,0,no\nB,5,no\nC,7,yes';
  expect(load(edges, { root: 'A', details, columns: { required: 'must' } }).required).toEqual(['C']);
});

test.each([
  ['a repeated id', 'id,demand\nA,0\nB,5\nB,3', { line: 4, path: 'details', fix: { repeats: 'sum' } }],
  ['a negative amount', 'id,demand\nC,1\nA,0\nB,-5', { line: 4, path: 'details' }],
  ['ids of another town', 'id,demand\nX,0\nY,5', { code: 'unknown_node', path: 'details', fix: undefined }],
  ['addresses that only end in an id', 'id,demand\nRoad A,0\nRoad B,5', { code: 'unknown_node' }],
  ['no table', 'Dear planner', { code: 'malformed', path: 'details' }],
])('refuses %s', (_, details, error) => {
  expect(refusal(edges, { nodes: listed, details })).toMatchObject(error);
});

const pipes =
  'id,from_node,to_node,length\n0,producers-0,forks-0,2\n1,forks-0,forks-1,2\n2,forks-0,consumers-0,3\n3,forks-1,consumers-1,9';
const consumers = 'id,lat,lon,P_heat_max\n0,51.3,12.3,15\n1,51.4,12.4,18';

test.each([
  ['nodes', { nodes: consumers }],
  ['nodes, with junctions', { nodes: consumers, junctions: true }],
  ['details', { details: consumers }],
])("DHNx's consumers are known by their prefix, as %s", (_, options) => {
  expect(following(pipes, { root: 'producers-0', ...options })).toMatchObject({
    value: 15,
    nodes: ['producers-0', 'forks-0', 'consumers-0'],
    fixes: [],
    warnings: expect.arrayContaining([expect.stringContaining('"0" is read as "consumers-0"')]),
  });
});

test('a prefix that only the nodes have is dropped', () => {
  expect(following('from,to,cost\n1,2,4', { root: 1, nodes: 'id,value\nbus_1,0\nbus_2,5' })).toMatchObject({
    value: 5,
    warnings: [expect.stringContaining('the prefix "bus_"')],
  });
});

test('where two prefixes fit as well, the error names one', () => {
  const { message } = refusal('from,to,cost\na-0,b-0,4\na-1,b-1,4', { nodes: 'id,value\n0,1\n1,5' });
  expect(message).toContain('differs from "0" by the prefix "a-"');
});
