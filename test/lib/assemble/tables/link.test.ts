import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../../../lib/index.ts';
import { load, refusal } from '../../read/support.ts';

const valuesIn = ({ nodes }) => Object.fromEntries(nodes.map(({ id, value }) => [id, value]));
const idsIn = ({ nodes }) => nodes.map(({ id }) => id);

describe('marks for a root', () => {
  const parents = (mark, cost = 0) => `id,parent,cost,value\n1,${mark},${cost},4\n2,1,4,9\n3,${mark},${cost},6\n`;

  test.each([
    ['-1', parents(-1), /looks like a root/],
    ['-1, though the rows have costs', parents(-1, 2), /its cost is left out/],
    ["pandas' -1.0", 'id,parent,cost,value\n1,-1.0,0,4\n2,1.0,4,9\n3,-1.0,0,6', /looks like a root/],
    ['0, where no node is 0', parents(0), /read "0" as an empty "from"/],
    ['NULL', parents('NULL', 'NULL'), /read "NULL" as an empty "from"/],
    [
      '-1 among JSON nodes',
      '{"nodes":[{"id":1,"parent":-1,"value":4},{"id":2,"parent":1,"cost":4,"value":9},{"id":3,"parent":-1,"value":6}]}',
      /looks like a root/,
    ],
    ['the node itself', 'id,parent,cost,value\n1,1,,4\n2,1,4,9\n3,3,,6', /looks like a root/],
    ['-1 under "from"', parents(-1).replace('id,parent', 'to,from'), /read "-1" as an empty "from"/],
    [
      'null in JSON',
      '[{"id":1,"parent":null,"value":4},{"id":2,"parent":1,"cost":4,"value":9},{"id":3,"parent":-1,"value":6}]',
      /looks like a root/,
    ],
  ])('%s joins no trees', (_, input, said) => {
    const { value, warnings } = solve(load(input));
    expect([value, warnings.join()]).toEqual([13, expect.stringMatching(said)]);
  });

  test('-1 needs no row in a node table', () => {
    const nodes = 'id,value\n1,4\n2,9';
    expect(load('child,parent,cost\n1,-1,0\n2,1,4', { nodes, root: 1 })).toMatchObject({ edges: [{ cost: 4 }] });
  });

  test.each([
    ['has a row', `${parents(0)}0,,,0`, {}],
    ['is the root', parents(0), { root: 0 }],
    ['has edges with costs', parents(0, 2), {}],
    ['is under "from"', parents(0).replace('id,parent', 'to,from'), {}],
  ])('0 is a node where it %s', (_, input, options) => {
    expect(idsIn(load(input, options))).toContain('0');
  });

  test("-1 is a node among a map editor's negative ids", () => {
    expect(idsIn(load('from,to,cost,value\n-1,-2,0,1\n-2,-3,1,1'))).toEqual(['-1', '-2', '-3']);
  });

  test('a row with no "from" does not make a root, and says so until an option does', () => {
    const input = 'from,to,cost,value\n,Depot,,0\nDepot,B,9,1\nB,C,2,30';
    expect(solve(load(input))).toMatchObject({
      value: 31,
      warnings: [expect.stringMatching(/"Depot" looks like a root/)],
    });
    expect(solve(load(input, { root: 'Depot' }))).toMatchObject({ value: 1, warnings: [] });
  });
});

describe('valueAt', () => {
  const upward = 'from,to,cost,value\nB,A,4,9\nC,B,9,7\n';

  test.each([
    ['to', { B: 7, A: 9, C: 0 }],
    ['from', { B: 9, A: 0, C: 7 }],
    ['edge', { B: 0, A: 0, C: 0 }],
  ])('%s', (valueAt, values) => {
    const instance = load(upward, { valueAt, root: 'A' });
    expect([valuesIn(instance), instance.warnings]).toEqual([values, undefined]);
  });

  test.each([
    ['the root is only a "to"', upward, { root: 'A' }],
    ['rows meet at a "to"', 'from,to,cost,value\nB,A,4,1\nC,A,9,1', {}],
  ])('is suggested where %s', (_, input, options) => {
    expect(load(input, options).warnings).toEqual([expect.stringContaining('"valueAt" to from')]);
  });

  test('a row with one end gives that node its value, whatever the others give', () => {
    expect(valuesIn(load(`${upward},A,,2`, { valueAt: 'from' })).A).toBe(2);
    expect(solve(load(`${upward},A,,2`, { valueAt: 'edge', root: 'A' })).value).toBe(11);
  });

  test('adds to a node table', () => {
    const options = { nodes: 'id,homes\nA,1\nB,2\nC,3', columns: { value: 'homes' }, root: 'A' };
    expect(valuesIn(load(upward, { ...options, valueAt: 'from' }))).toEqual({ A: 1, B: 11, C: 10 });
    expect(solve(load(upward, { ...options, valueAt: 'edge' })).value).toBe(12);
  });

  test('is edge where the option columns names a column of the edges', () => {
    const instance = load(upward.replace('value', 'heat'), { nodes: 'id,x\nA\nB\nC', columns: { value: 'heat' } });
    expect(instance).toMatchObject({ valueAt: 'edge', edges: [{ value: 9 }, { value: 7 }] });
  });
});

describe('links by position', () => {
  const links = [
    { source: 0, target: 1, cost: 3 },
    { source: 1, target: 2, cost: 20 },
  ];
  const d3 = (key, ids, more = {}) =>
    JSON.stringify({ ...more, nodes: ids.map((id, i) => ({ [key]: id, value: [9, 1, 5][i] })), links });

  test('name nodes that have names, or none', () => {
    expect(solve(load(d3('name', ['A', 'B', 'C']))).nodes.sort()).toEqual(['A', 'B']);
    expect(solve(load(d3('group', [1, 1, 1]))).nodes.sort()).toEqual([0, 1]);
  });

  test('are suspected where the ids are the positions in another order', () => {
    const input = d3('id', [2, 0, 1]);
    expect(solve(load(input))).toMatchObject({ value: 9, warnings: [expect.stringContaining('"id=none"')] });
    expect(solve(load(input, { columns: { id: 'none' } }))).toMatchObject({ value: 10, warnings: [] });
  });

  test("are not suspected in networkx's files, nor where they would change nothing", () => {
    expect(load(d3('id', [2, 0, 1], { multigraph: false })).warnings).toBeUndefined();
    expect(load(d3('id', [0, 1, 2])).warnings).toBeUndefined();
  });
});

describe('yes/no columns', () => {
  const edges = 'from,to,cost,dug,shut\nA,B,4,yes,\nB,C,5,no,FALSE\nA,D,1,0,x\n';
  const nodes = 'id,value,plant,must,shut\nA,0,TRUE,,\nB,5,,,\nC,7,,1,\nD,9,n,,\nE,0,,,ja\n';
  const columns = { built: 'dug', excluded: 'shut', sources: 'plant', required: 'must' };

  test('mark nodes and edges', () => {
    const instance = load(edges, { nodes, columns, budget: 6 });
    expect(instance).toMatchObject({
      sources: ['A'],
      required: ['C'],
      excluded: ['E', ['A', 'D']],
      built: [['A', 'B']],
    });
    expect(solve(instance)).toMatchObject({ value: 12, cost: 5 });
  });

  test('mean nothing unless the option names them', () => {
    const input = '{"nodes":[{"id":1,"value":1,"required":true},{"id":2,"value":5}],"edges":[]}';
    expect(solve(load(input)).value).toBe(5);
    expect(solve(load(input, { columns: { required: 'required' } })).value).toBe(1);
  });

  test("in a lone table, mark the row's edge or the node whose value it gives", () => {
    const input = 'from,to,cost,value,m\n,A,,0,\nA,B,4,5,y\n,E,,0,y';
    expect(load(input, { columns: { excluded: 'm' } }).excluded).toEqual(['E', ['A', 'B']]);
    expect(load(input, { columns: { sources: 'm' } }).sources).toEqual(['B', 'E']);
  });

  test.each([
    ['another word', { built: 'cost' }, /^line 2: expected yes or no under "cost", but found "4"/],
    ['a column of the other table', { built: 'must' }, /a column of the edges/],
    ['a name that is not there', { required: 'needed' }, /expected the column "needed"/],
  ])('refuse %s', (_, names, message) => {
    expect(refusal(edges, { nodes, columns: { ...names, cost: 'cost' } }).message).toMatch(message);
  });
});

test('a junction that is nearly a listed node is named', () => {
  const { warnings } = load('from,to,cost\nA,Mill,1\nmill,B,1', {
    nodes: 'id,value\nA,0\nMill,1\nB,1',
    junctions: true,
  });
  expect(warnings).toEqual([expect.stringContaining('"mill" and "Mill"')]);
});

test('repeats add up without the noise of binary fractions', () => {
  expect(valuesIn(load('from,to,cost\nA,B,1', { nodes: 'id,value\nA,0.1\nB,1\nA,0.2', repeats: 'sum' })).A).toBe(0.3);
});

test('every option of the question reaches the instance, in every format', () => {
  const asked = { sources: [{ id: 1, cost: 2 }], excluded: [3], built: [[1, 2]], target: 4, loops: true, gap: 0.1 };
  const spelt = (instance) => JSON.stringify(Object.keys(asked).map((name) => instance[name])).replace(/"(\d)"/g, '$1');
  const contest = '3 10 1 2 3 1 2 1 2 3 1';
  for (const input of [contest, JSON.stringify(load(contest, { root: 2 })), 'from,to,cost,value\n1,2,1,2\n2,3,1,3'])
    expect(spelt(load(input, asked))).toBe(spelt(asked));
});

test('one network is the same from any pairing of tables and JSON lists', () => {
  const id = fc.oneof(fc.nat(40), fc.nat(2 ** 31 - 1), fc.stringMatching(/^[a-cé東_]{1,4}\d?$/)).map(String);
  const amount = fc.tuple(fc.nat(1e6), fc.constantFrom(1, 10, 100)).map(([digits, unit]) => digits / unit);
  const sites = fc.uniqueArray(fc.tuple(id, amount, amount, fc.nat()), { minLength: 2, selector: ([id]) => id });
  const table = (list) => [Object.keys(list[0]), ...list.map(Object.values)].join('\n');
  const format = fc.constantFrom(table, JSON.stringify, (list) => JSON.stringify(list, null, 2));
  const property = fc.property(sites, format, format, (list, saveEdges, saveNodes) => {
    const nodes = list.map(([id, value]) => ({ id, value }));
    const edges = list.slice(1).map(([to, , cost, draw], i) => ({ from: list[draw % (i + 1)][0], to, cost }));
    expect(load(saveEdges(edges), { nodes: saveNodes(nodes) })).toEqual({ budget: 10, nodes, edges });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
