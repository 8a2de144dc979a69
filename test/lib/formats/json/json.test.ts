import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { JsonScanner } from '../../../../lib/formats/json/scanner.ts';
import { errorOf, load, refusal, sample } from '../../read/support.ts';

function parseJson(text) {
  const scanner = new JsonScanner(Buffer.from(text));
  scanner.skip(0);
  scanner.finish();
  scanner.at = 0;
  return scanner.value();
}

const north = sample('north.json');

test.each([
  ['a trailing comma', north.replace('2 }\n', '2 },\n'), 9, 'expected a value'],
  ['a missing comma', north.replace('10,', '10'), 4, 'expected a comma'],
  ["Python's None", north.replace('6', 'None'), 6, '"None"'],
  ['a comment', `// survey\n${north}`, 1, 'no comments'],
  ['a file cut short', north.slice(0, north.indexOf('"edges"')), 9, 'the end of the input'],
  ['a second instance', north + north, 15, 'JSON Lines'],
])('gives the line of %s', (_, text, line, words) => {
  expect(refusal(text)).toMatchObject({ code: 'malformed', line, message: expect.stringContaining(words) });
});

test.each([
  ['a negative cost', north.replace('"cost": 8', '"cost": -8'), 'invalid', 'edges[1].cost'],
  ['a word for a number', north.replace('6', '"six"'), 'invalid', 'nodes[0].value'],
  ['an unknown node', north.replace('"to": 3', '"to": 4'), 'unknown_node', 'edges[1].to'],
  ['a repeated node', north.replace('"id": 3', '"id": "1"'), 'duplicate_node', 'nodes[2].id'],
  ['a list', '[1, 2]', 'invalid', '$'],
])('gives the path of %s', (_, text, code, path) => {
  expect(refusal(text)).toMatchObject({ code, path });
});

describe('limits', () => {
  test('takes 64 levels and no more, of any mix of lists and objects', () => {
    const level = fc.constantFrom(['[', ']'], ['{"a":', '}'], ['{"[":\n ', '}'], ['[0, ', ']'], ['{"\\"}":', '}']);
    const mix = fc.array(level, { minLength: 1, maxLength: 4 });
    const property = fc.property(mix, (levels) => {
      const nest = (depth) => (depth ? levels[depth % levels.length].join(nest(depth - 1)) : '0');
      expect(parseJson(nest(64))).toEqual(JSON.parse(nest(64)));
      expect(errorOf(() => parseJson(nest(65))).code).toBe('too_large');
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('brackets in a string are not levels', () => {
    expect(load(north.replace('north', '[{'.repeat(100))).id).toHaveLength(200);
  });

  test('refuses a flood of lists before it builds them', () => {
    expect(refusal(`{"edges":[${'[],'.repeat(17_000_000)}`)).toMatchObject({ code: 'too_large', line: 1 });
  });

  test('refuses one node too many before it builds any', () => {
    const unfinished = (count) => `{"budget":1,"nodes":[${'{"id":1,"value":0},'.repeat(count - 1)}`;
    expect(refusal(unfinished(2_000_001))).toMatchObject({ code: 'too_large', path: 'nodes' });
    expect(refusal(unfinished(2_000_000)).code).toBe('malformed');
  });
});

describe('node-link JSON', () => {
  const networkx = sample('networkx.json');
  const changed = (fields) => JSON.stringify({ ...JSON.parse(networkx), ...fields });

  test('takes links for edges', () => {
    expect(load(networkx.replace('"edges"', '"links"'))).toEqual(load(networkx));
  });

  test("takes the user's names for attributes", () => {
    expect(load(networkx.replaceAll('prize', 'homes'), { columns: { value: 'homes' } })).toEqual(load(networkx));
  });

  test("takes settings from the graph's attributes", () => {
    expect(load(changed({ graph: { budget: 7, root: 'Mill' } }), { budget: undefined })).toMatchObject({
      budget: 7,
      root: 'Mill',
    });
  });

  test('names tuples, places by pos, and warns of a node with no value', () => {
    const nodes = [{ id: [0, 1], demand: 2, pos: [3, 4] }, { id: [0, 2] }];
    const instance = load(changed({ nodes, edges: [{ source: [0, 1], target: [0, 2], length: 5 }] }));
    expect(instance.nodes).toEqual([
      { id: '[0,1]', value: 2, x: 3, y: 4 },
      { id: '[0,2]', value: 0 },
    ]);
    expect(instance.warnings).toEqual(['nodes[1]: "[0,2]" has no value, so it counts as 0']);
  });

  test('warns that direction is ignored', () => {
    expect(load(changed({ directed: true })).warnings).toEqual([expect.stringContaining('either direction')]);
  });

  test("gives paths in the file's own words", () => {
    expect(refusal(networkx.replace('"edges"', '"links"').replace('"weight": 3,', '')).path).toBe('links[1].weight');
  });

  test('does not choose between weight and length', () => {
    expect(refusal(networkx.replace('"weight": 3', '"length": 3')).message).toMatch(/"weight" or "length".*"columns"/);
  });
});

describe('as other programs write it', () => {
  const network = (value, more = '') =>
    `{${more}"nodes":[{"id":"A","value":${value},"height":NaN},{"id":"B","value":9,"far":[-Infinity]}],"edges":[{"from":"A","to":"B","cost":"4.5"}]}`;

  test.each(['NaN', 'null', '"NA"', '"n/a"', '""', '"-"'])('a value of %s counts as 0, with a warning', (value) => {
    expect(load(network(value))).toMatchObject({
      nodes: [{ value: 0 }, {}],
      warnings: [expect.stringContaining('no value')],
    });
  });

  test('takes numbers in quotes', () => {
    const instance = load(network('" 2e1 "', '"budget":"7","timeLimitMs":"50",'), { budget: undefined });
    expect(instance).toMatchObject({ budget: 7, timeLimitMs: 50, nodes: [{ value: 20 }, {}], edges: [{ cost: 4.5 }] });
  });

  test.each([
    ['an endless value', network('Infinity'), 'nodes[0].value'],
    ['a number with a comma', network('"1,200"'), 'nodes[0].value'],
    ['a cost of NaN', network(1).replace('"4.5"', 'NaN'), 'edges[0].cost'],
    ['a node with no value at all', network(1).replace('"value":9,', ''), 'nodes[1].value'],
    ['an id that has lost digits', network(1).replaceAll('"A"', '9007199254740993'), 'nodes[0].id'],
    ['two lists of nodes', network(1, '"nodes":[],'), 'nodes'],
    ['a list of instances', `[${network(1)},${network(1)}]`, '$'],
  ])('refuses %s', (_, input, path) => {
    expect(refusal(input)).toMatchObject({ code: 'invalid', path });
  });

  test('takes a list of one instance, and nodes that have "features"', () => {
    expect(load(`[${north}]`)).toEqual(load(north));
    expect(load(north.replace('"value"', '"features": [{ "type": 1 }], "value"'))).toEqual(load(north));
  });

  test('finds a key that comes late, after many others', () => {
    const filler = Object.fromEntries(Array.from({ length: 80 }, (_, i) => [`k${i}`, i]));
    const nodes = [{ id: 1 }, { id: 2, ...filler, homes: 4 }];
    expect(load(JSON.stringify({ nodes, edges: [] }), { columns: { value: 'homes' } }).nodes[1].value).toBe(4);
  });

  test('the instance may say how it is read', () => {
    const input = {
      junctions: true,
      repeats: 'sum',
      nodes: [1, 2].map((value) => ({ id: 1, value })),
      edges: [{ from: 1, to: 2, cost: 1 }],
    };
    expect(load(JSON.stringify(input)).nodes.map(({ value }) => value)).toEqual([3, 0]);
  });
});

test('takes just the text that JSON.parse takes, and finds the same nodes in it', () => {
  const nodes = [10, 2.5, 0, 1e-7, 300].map((value, i) => ({
    id: i % 2 ? `n"${i}` : i,
    value,
    tags: [i, { a: null }],
  }));
  const texts = [0, 1].map((indent) => JSON.stringify({ edges: [], nodes }, null, indent));
  const scrap = fc.constantFrom(...'",\n[]{}:-.01 eE\\', '', 'null', '\\u00e9', '"id":7,');
  const outcome = (read) => {
    try {
      return read().nodes;
    } catch (error) {
      return error instanceof SyntaxError || error.code === 'malformed' ? 'malformed' : error.code;
    }
  };
  const property = fc.property(fc.constantFrom(...texts), fc.nat(500), fc.nat(2), scrap, (text, draw, length, put) => {
    const at = 12 + (draw % (text.length - 12));
    const input = text.slice(0, at) + put + text.slice(at + length);
    expect(outcome(() => load(input))).toEqual(outcome(() => load(JSON.stringify(JSON.parse(input)))));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
