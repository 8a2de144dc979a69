import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { frontierOptions } from '../../../lib/options/frontier.ts';
import { inputTable } from '../../../lib/options/inputs.ts';
import { optionTable } from '../../../lib/options/table.ts';
import { inProject, run } from './run.ts';

const doc = (name) => readFileSync(inProject(`docs/reference/${name}`), 'utf8');

test('the manual describes the flags that the help lists', () => {
  const flagsIn = (text) => new Set(text.match(/--[a-z][a-z-]+/g));
  expect(flagsIn(doc('command.md') + doc('options.md'))).toEqual(flagsIn(run('--help').stdout));
});

test.each([...optionTable, ...inputTable.map((input) => ({ ...input, flag: input.name })), ...frontierOptions])(
  'the manual has a row for $name',
  ({ name, flag, example }) => {
    expect(doc('options.md')).toContain(`| \`${name}\` | \`--${flag}\` | \`${example}\` |`);
  },
);
