import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sniffJsonLines } from '../../../lib/formats/json/lines.ts';
import { InputError, parse, solve } from '../../../lib/index.ts';
import { readJsonLine } from '../../../lib/read/json-line.ts';
import { errorOf, load, refusal, render, sample } from './support.ts';

test('options take the place of what the input says', () => {
  const options = { budget: 8, root: 3, required: [2], sequence: true, timeLimitMs: 50 };
  expect(parse(sample('north.json'), options)).toMatchObject({ id: 'north', ...options });
  expect(parse(sample('contest-1.txt'), options)).toMatchObject(options);
  expect(parse(sample('north.json'), { budget: undefined }).budget).toBe(10);
});

test('a table needs a budget', () => {
  expect(errorOf(() => parse(sample('edges.csv')))).toMatchObject({ code: 'invalid', path: 'budget' });
});

test('the samples of one network agree', () => {
  const [csv, tsv, networkx] = ['edges.csv', 'edges.tsv', 'networkx.json'].map((name) =>
    load(sample(name), { root: 'Depot' }),
  );
  expect([tsv, networkx]).toEqual([csv, csv]);
});

test("the reader's warnings reach the result once", () => {
  expect(solve(load('from,to,cost,value\nA,B,1,\nA,B,2,\n')).warnings).toEqual([
    expect.stringMatching(/^line 2: "B" has no value/),
    expect.stringMatching(/^line 3: .* repeated/),
  ]);
});

test.each(['north.json', 'contest-1.txt'])('%s takes no second file', (name) => {
  expect(refusal(sample(name), { nodes: 'id,value\n1,2' }).message).toContain('option "nodes"');
});

const one = JSON.stringify(JSON.parse(sample('north.json')));

test.each([
  ['two instances', `${one}\n${one}`, true],
  ['a mark, CRLF and blank lines', `\ufeff\r\n${one}\r\n\r\n${one}\r\n`, true],
  ['a second line that is cut off', `${one}\n{"bud`, true],
  ['a damaged first line', `{"bud\n${one}\n${one}\n`, true],
  ['one instance', `${one}\n\n`, false],
  ['indented JSON', sample('north.json'), false],
  ['GeoJSON with a feature on each line', sample('valley/valley.geojson'), false],
  ['a table', sample('edges.csv'), false],
])('tells whether it has JSON Lines from %s', (_, text, expected) => {
  expect(sniffJsonLines(Buffer.from(text))).toBe(expected);
});

test('a line of JSON Lines gives its id even when it is not valid', () => {
  const bad = readJsonLine(Buffer.from('{"id":"x","nodes":[],"edges":[]}'));
  expect([bad.id, errorOf(bad.check).path]).toEqual(['x', 'nodes']);
  expect(readJsonLine(Buffer.from(one), { budget: 3 }).check().budget).toBe(3);
});

test.each(['contest-3.txt', 'north.json', 'networkx.json', 'edges.csv', 'street.geojson'])(
  'however %s is damaged, it is drawn or refused with a place',
  async (name) => {
    const text = sample(name);
    const scrap = fc.constantFrom(...'",;\n[]{}:-.0 e\0é', '', 'null', '[]', '{}', '1e999', '"__proto__"');
    const cuts = fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), scrap), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(cuts, async (edits) => {
      const input = edits.reduce((so, [at, length, put]) => so.slice(0, at) + put + so.slice(at + length), text);
      try {
        expect(await render('svg', input, { budget: 10 })).not.toMatch(/NaN|Infinity|undefined/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.line ?? error.path, error.message).toBeDefined();
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  },
);
