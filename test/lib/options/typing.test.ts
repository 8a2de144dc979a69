// What people type, and the way from options back to text.

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCommand } from '../../../handlers/cli/arguments.ts';
import { frontierRequestFromText } from '../../../lib/options/frontier.ts';
import { misspeltKeys } from '../../../lib/options/spelling.ts';
import { optionTable } from '../../../lib/options/table.ts';
import { optionsFromText, optionsToFlags, optionsToText } from '../../../lib/options/text.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { errorOf } from '../read/support.ts';

function typed(fields, read = optionsFromText) {
  const warnings = [];
  return { ...read(fields, warnings), warnings: textsOf(warnings) };
}

test.each([
  ['budget', '750k', 750_000],
  ['budget', '1.1k', 1100],
  ['budget', '1.2 M', 1_200_000],
  ['budget', '1.200.000', 1_200_000],
  ['budget', '1,200,000', 1_200_000],
  ['budget', '1 200 000', 1_200_000],
  ['budget', "1'200", 1200],
  ['budget', '1.200,50', 1200.5],
  ['budget', '1,200.50', 1200.5],
  ['budget', '0.125', 0.125],
  ['gap', '0.1%', 0.001],
  ['timeLimitMs', '5s', 5000],
  ['snap', '50cm', 0.5],
  ['reach', '60m', 60],
  ['rootAt', '(-3.19, 55.95)', [-3.19, 55.95]],
  ['sources', 'Depot,Mill=5k', ['Depot', { id: 'Mill', cost: 5000 }]],
  ['excluded', 'Quarry,-1--Mill', ['Quarry', ['-1', 'Mill']]],
])('reads a %s of %s with no warning', (name, text, value) => {
  expect(typed({ [name]: text })).toEqual({ [name]: value, warnings: [] });
});

test.each([
  ['budget', '750 EUR'],
  ['budget', '750m'],
  ['budget', '1.200.00'],
  ['budget', '1,5'],
  ['budget', 'k'],
  ['budget', '7 50'],
  ['rootAt', '9,5,51,2'],
  ['sources', 'Mill=1,500'],
  ['rate', 'surface:asphalt=1,200,gravel=45'],
  ['rate', 'surface:asphalt=1,asphalt=2'],
])('refuses a %s of %s', (name, text) => {
  expect(errorOf(() => typed({ [name]: text })).message).toMatch(`option "${name}": expected`);
});

test('one mark before three digits is in doubt: a point warns, and a comma is refused with a fix', () => {
  expect(typed({ budget: '1.200' })).toEqual({ budget: 1.2, warnings: [expect.stringContaining('1200')] });
  expect(() => typed({ budget: '1,200' })).toThrow(expect.objectContaining({ fix: { budget: 1200 } }));
});

test('a list of budgets is not cut at a thousands mark in silence', () => {
  const budgets = (text) => typed({ budgets: text }, frontierRequestFromText);
  for (const text of ['300,000', '100,1,050,000']) expect(errorOf(() => budgets(text)).message).toContain(text);
  expect(budgets('12,500')).toEqual({ budgets: [12, 500], warnings: [expect.stringContaining('12500')] });
  for (const text of ['100,200,300', '50,100', '250k,500k,1M', '1000,2000']) expect(budgets(text).warnings).toEqual([]);
});

test('of an option given twice the last counts, with a warning, but lists add up', () => {
  const twice = (name, ...texts) => typed(texts.map((text) => [name, text]));
  expect(twice('budget', '4', '10')).toEqual({ budget: 10, warnings: [expect.stringMatching(/budget.*"4".*"10"/)] });
  expect(twice('budget', '1k', '1000').warnings).toEqual([]);
  expect(twice('required', 'a', 'b')).toEqual({ required: ['a', 'b'], warnings: [] });
  expect(twice('columns', 'cost=a', 'value=b')).toEqual({ columns: { cost: 'a', value: 'b' }, warnings: [] });
  expect(twice('columns', 'cost=a', 'cost=b').warnings).toEqual([expect.stringContaining('cost twice')]);
});

test('a misspelt key is named, and the keys of other programs pass', () => {
  expect(
    misspeltKeys(['budegt', 'timelimt', 'loop'], optionTable).map(({ text }) => /"(\w+)"\?/.exec(text)[1]),
  ).toEqual(['budget', 'timeLimitMs', 'loops']);
  expect(misspeltKeys(['root-at', 'mtime', 'date', 'source', 'author', 's3cmd-attrs'], optionTable)).toEqual([]);
});

const name = fc.string({ unit: fc.constantFrom(...`ab1,=-- '"[$ü`), minLength: 1, maxLength: 6 });
const number = fc.nat(2_000_000).map((thousandths) => thousandths / 1000);
const anyOptions = fc.record(
  {
    budget: number,
    root: name,
    required: fc.array(name),
    sources: fc.array(fc.oneof(name, fc.record({ id: name, cost: number }))),
    excluded: fc.array(fc.oneof(name, fc.tuple(name, name))),
    loops: fc.boolean(),
    columns: fc.record({ cost: name, value: name }, { requiredKeys: [] }),
    delimiter: fc.constantFrom(',', ';', '\t', ' ', '|'),
    rootAt: fc.tuple(fc.integer(), number),
  },
  { requiredKeys: [] },
);

test('options come back whole from the text that is written for them', () => {
  const survives = (options) => void expect(typed(optionsToText(options))).toEqual({ ...options, warnings: [] });
  fc.assert(fc.property(anyOptions, survives), { seed: 1, numRuns: 2000 });
});

test('flags that are pasted into a shell give the options that they were written for', () => {
  const cases = fc.sample(anyOptions, { seed: 1, numRuns: 300 });
  const input = cases.map((options) => `printf '%s\\t' solve ${optionsToFlags(options)}; echo`).join('\n');
  const lines = execFileSync('sh', { input, encoding: 'utf8' }).split('\t\n').slice(0, -1);
  expect(lines.map((line) => parseCommand(line.split('\t')).options)).toEqual(cases);
});
