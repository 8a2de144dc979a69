// A study's scenarios as a table, with a row for each.
import type { Comparison } from '../../comparison.ts';
import type { SolvedScenario } from '../../types.ts';
import { changedOptions, loadOf } from '../account/scenarios.ts';
import { type Column, csv } from './csv.ts';

const ALWAYS: Column<SolvedScenario>[] = (['value', 'cost', 'bound', 'served'] as const).map((field) => [
  field,
  (scenario) => scenario[field],
]);

/** Each is there if any scenario has it. */
const OPTIONAL: Column<SolvedScenario>[] = [
  ['budget', ({ budget }) => budget],
  ['profit', ({ profit }) => profit],
  ['length', ({ length }) => length],
  ['load', loadOf],
  ...(['income', 'upkeep', 'npv', 'payback', 'irr'] as const).map(
    (field): Column<SolvedScenario> => [field, ({ money }) => money?.[field]],
  ),
];

export function comparisonCsv(comparison: Comparison): string {
  const { scenarios } = comparison;
  const solved = scenarios.map((scenario) => (scenario.status === 'error' ? undefined : scenario));
  const isHeld = ([, cellOf]: Column<SolvedScenario>): boolean =>
    solved.some((one) => one && cellOf(one) !== undefined);
  return csv<number>(
    [
      ['name', (row) => scenarios[row].name],
      ['status', (row) => scenarios[row].status],
      ...[...ALWAYS, ...OPTIONAL.filter(isHeld)].map(
        ([name, cellOf]): Column<number> => [name, (row, one = solved[row]) => one && cellOf(one)],
      ),
      ...changedOptions(comparison).map(({ name, texts }): Column<number> => [`option_${name}`, (row) => texts[row]]),
      ['warnings', (row) => solved[row]?.warnings.join(' | ')],
      ['error', (row, one = scenarios[row]) => (one.status === 'error' ? one.error.message : undefined)],
    ],
    [...scenarios.keys()],
  );
}
