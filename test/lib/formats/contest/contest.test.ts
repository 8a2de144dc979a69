import { expect, test } from 'vitest';
import { parse, solve } from '../../../../lib/index.ts';
import { errorOf, sample } from '../../read/support.ts';

test.each([
  ['contest-1.txt', 14],
  ['contest-2.txt', 32],
  ['contest-3.txt', 10],
])('%s gives %i', (name, value) => {
  expect(solve(parse(sample(name))).value).toBe(value);
});

test.each(['2 5 1 2 1 2 3', '2\t5\n\n1\u00a02\r\n1 2 3\n\x1a', '+2 5.0 1e0 02 1 2 3.'])('reads %j', (text) => {
  const { budget, nodes, edges } = parse(text);
  expect([budget, nodes.map(({ value }) => value), edges]).toEqual([5, [1, 2], [{ from: 1, to: 2, cost: 3 }]]);
});

test('reads one node, long whole numbers and decimals exactly', () => {
  expect(parse('1 0.3 9007199254740991')).toEqual({ budget: 0.3, nodes: [{ id: 1, value: 2 ** 53 - 1 }], edges: [] });
});

test.each([
  ['too few numbers', '3 10\n6 8 2\n1 2 3\n2 3\n\n', 'malformed', 4, "after 10 of 11 numbers, expected an edge's cost"],
  ['too many numbers', '2 10\n6 8\n1 2 3\n\n4', 'malformed', 5, 'the end of the input after 7 numbers'],
  ['a word for a number', '2 10\r\n6 eight\r\n1 2 3', 'malformed', 2, '"eight"'],
  ['a decimal comma', '2 10\n6 8\n1 2 3,5', 'malformed', 3, '"3,5"'],
  ['a negative cost', '2 10\n6 8\n1 2\n-3', 'invalid', 4, '-3'],
  ['a negative value', '2 10\n6\n-8\n1 2 3', 'invalid', 3, '-8'],
  ['a negative budget', '1 -1\n6', 'invalid', 1, 'budget'],
  ['an endless budget', '1 1e999\n6', 'invalid', 1, 'budget'],
  ['no nodes', '0 10', 'invalid', 1, 'number of nodes'],
  ['nodes numbered from 0', '2 10\n6 8\n0 1 3', 'unknown_node', 3, 'from 1 to 2'],
  ['a node that would wrap round', '2 10\n6 8\n1 4294967298 3', 'unknown_node', 3, '4294967298'],
  ['a cycle', '4 10\n1 1 1 1\n1 2 1\n2 3 1\n3 1 1', 'cycle', 5, '3 - 2 - 1 - 3'],
  ['a billion nodes', '1000000000 10\n1 2 3', 'too_large', 1, '2000000 nodes'],
  ['one node too many', '2000001 10', 'too_large', 1, '2000000 nodes'],
])('refuses %s', (_, text, code, line, words) => {
  expect(errorOf(() => parse(text))).toMatchObject({ code, line, message: expect.stringContaining(words) });
});
