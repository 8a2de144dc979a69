import { expect, test } from 'vitest';
import { parse, solve } from '../../../lib/index.ts';
import { refusal, sample } from '../read/support.ts';

test('null counts as absent', () => {
  const north = sample('north.json');
  const nulls = { budget: null, root: null, nodes: null, columns: null, delimiter: null, encoding: null };
  expect(parse(north, nulls)).toEqual(parse(north));
  expect(parse(north, null)).toEqual(parse(north));
});

test('a misspelt option warns', () => {
  expect(solve(parse(sample('contest-1.txt'), { buget: 3 })).warnings).toEqual([
    'ignored the unknown option "buget"; did you mean "budget"?',
  ]);
});

test.each([
  ['columns', 'cost=value'],
  ['columns', { cost: true }],
  ['columns', { costs: 'value' }],
  ['delimiter', 9],
  ['decimal', true],
  ['encoding', 1252],
])('refuses %s of %j', (name, found) => {
  expect(refusal(sample('edges.csv'), { [name]: found }).message).toMatch(`option "${name}": expected`);
});
