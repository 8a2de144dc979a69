import { expect, test } from 'vitest';
import { frontierRequestFromText } from '../../../lib/options/frontier.ts';
import { optionsFromText } from '../../../lib/options/text.ts';
import { errorOf } from '../read/support.ts';

test.each([
  [
    { budget: '12.5', root: '007' },
    { budget: 12.5, root: '007' },
  ],
  [{ budget: '0' }, { budget: 0 }],
  [{ budget: '', colour: 'red' }, {}],
  [{ timelimitms: '5' }, { timeLimitMs: 5 }],
  [{ 'time-limit': '1e3' }, { timeLimitMs: 1000 }],
  [{ required: 'a, b c' }, { required: ['a', 'b c'] }],
  [{ required: '["a,b",2]' }, { required: ['a,b', 2] }],
  [{ sequence: 'TRUE' }, { sequence: true }],
  [{ sequence: '0' }, { sequence: false }],
  [{ columns: 'cost=Length, m,VALUE=homes' }, { columns: { cost: 'Length, m', value: 'homes' } }],
  [
    { decimal: ',', delimiter: 'tab' },
    { decimal: 'comma', delimiter: '\t' },
  ],
])('reads %j', (fields, expected) => {
  expect(optionsFromText(fields)).toEqual(expected);
});

test.each([
  ['budget', '-1'],
  ['budget', '1,000'],
  ['budget', '0x10'],
  ['budget', '1e999'],
  ['required', '[{}]'],
  ['sequence', 'maybe'],
  ['columns', 'price=x'],
  ['decimal', 'dot'],
  ['delimiter', '"'],
  ['encoding', 'runes'],
])('refuses a %s of %s', (name, text) => {
  expect(errorOf(() => optionsFromText({ [name]: text })).message).toMatch(`option "${name}": expected`);
});

test('a frontier takes steps or budgets', () => {
  expect(frontierRequestFromText({})).toEqual({ steps: 20 });
  expect(frontierRequestFromText({ steps: '5' })).toEqual({ steps: 5 });
  expect(frontierRequestFromText({ budgets: '0, 2.5' })).toEqual({ budgets: [0, 2.5] });
  for (const fields of [{ steps: '0' }, { steps: '1.5' }, { budgets: '1,x' }, { steps: '2', budgets: '1' }])
    expect(errorOf(() => frontierRequestFromText(fields)).code).toBe('invalid');
});
