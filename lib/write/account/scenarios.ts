// The figures of a study's scenarios, which the table, the summary and the report of a comparison share.
import type { Comparison } from '../../comparison.ts';
import { tidy } from '../../network/decimals.ts';
import { filesIn } from '../../options/inputs.ts';
import { optionsToText } from '../../options/text.ts';
import type { ComparedScenario, SolvedScenario, Units } from '../../types.ts';
import { textsOf } from '../../warnings.ts';
import { counted, figure, listed, percent, withUnit } from '../numbers.ts';
import { unitsOf } from './units.ts';
import { capital, nounOf, profitName } from './words.ts';

export const isSolved = (scenario: ComparedScenario): scenario is SolvedScenario => scenario.status !== 'error';

export const loadOf = ({ supply }: SolvedScenario): number | undefined =>
  supply && tidy(supply.reduce((sum, { load }) => sum + load, 0));

/** Rounded down, so that 1 means every scenario that has a plan. */
export const shareChoosing = (count: number, solved: number): number =>
  Math.floor((10_000 * count) / (solved || 1)) / 10_000;

/** Each option that some scenario changes, with its text in every scenario. It is blank where the option is not set. */
export function changedOptions({ changes, reading }: Comparison): { name: string; texts: string[] }[] {
  const { options = {}, fileNames } = reading?.study ?? {};
  const base = optionsToText(options);
  for (const [name, file] of filesIn(options)) base[name] = fileNames?.get(file) ?? 'a file';
  const names = new Set(changes.flatMap(Object.keys));
  return [...names].map((name) => ({ name, texts: changes.map((own) => own[name] ?? base[name] ?? '') }));
}

/** A figure by which scenarios are compared. */
export interface Measure {
  label: string;
  /** For a narrow column. */
  short: string;
  unit?: string;
  of(scenario: SolvedScenario): number | null | undefined;
  write(amount: number): string;
}

export type Measures = Record<'value' | 'cost' | 'served', Measure> & Partial<Record<string, Measure>>;

/** How far the best plan could lie from this one, as a share of it. The bound lies on the figure that was asked about. */
function gapOf({ status, value, cost, profit, bound }: SolvedScenario, isTarget: boolean): number | null {
  const own = profit ?? (isTarget ? cost : value);
  return status === 'optimal' ? 0 : own > 0 ? Math.abs(bound - own) / own : null;
}

/** Those that any scenario has, in the order in which they are shown. */
export function measuresOf(comparison: Comparison): Measures {
  const { reading, scenarios } = comparison;
  const units: Units = reading ? unitsOf(reading) : {};
  const targets = changedOptions(comparison).find(({ name }) => name === 'target')?.texts;
  const asksTarget = new Set(
    scenarios.filter((_, i) => (targets ? targets[i] : reading?.problem.target !== undefined)),
  );
  const isDiscounted =
    (reading && profitName(reading.problem) !== 'profit') ||
    comparison.changes.some(({ years, interest }) => years || interest);
  const measure = (
    label: string,
    unit: string | undefined,
    of: Measure['of'],
    more: Partial<Measure> = {},
  ): Measure => ({
    label,
    short: label,
    unit,
    of,
    write: figure,
    ...more,
  });
  const noun = reading ? nounOf(reading) : 'node';
  const all = {
    value: measure('Value', units.value, ({ value }) => value),
    cost: measure('Cost', units.cost, ({ cost }) => cost),
    served: measure(`${capital(noun)}s served`, undefined, ({ served }) => served, { short: 'Served' }),
    length: measure('Length', units.length, ({ length }) => length),
    density: measure(
      `Value for each ${units.length === 'm' ? 'metre' : (units.length ?? 'unit of length')}`,
      units.value && units.length && `${units.value}/${units.length}`,
      ({ value, length }) => (length ? value / length : undefined),
    ),
    load: measure('Load', units.load, loadOf),
    profit: measure(
      isDiscounted ? 'Net present value' : 'Profit',
      units.cost,
      ({ profit, money }) => profit ?? money?.npv,
      {
        short: isDiscounted ? 'NPV' : 'Profit',
      },
    ),
    payback: measure('Payback', 'years', ({ money }) => money?.payback, { write: (years) => years.toFixed(1) }),
    irr: measure('Internal rate of return', undefined, ({ money }) => money?.irr, { short: 'IRR', write: percent }),
    gap: measure('Gap to the bound', undefined, (scenario) => gapOf(scenario, asksTarget.has(scenario)), {
      short: 'Gap',
      write: (gap) => (gap === 0 ? 'proven' : percent(gap).replace('under ', '<')),
    }),
  };
  const solved = scenarios.filter(isSolved);
  const isHeld = ([name, { of }]: [string, Measure]): boolean =>
    ['value', 'cost', 'served'].includes(name) || solved.some((scenario) => of(scenario) !== undefined);
  return Object.fromEntries(Object.entries(all).filter(isHeld)) as Measures;
}

/** A dash where the scenario has no such figure. */
export function cellOf({ of, write }: Measure, scenario: ComparedScenario): string {
  const amount = isSolved(scenario) ? of(scenario) : undefined;
  return typeof amount === 'number' ? write(amount) : '–';
}

/** The least, the median and the most. Nothing if no scenario has the figure. */
export function spreadOf({ of }: Measure, scenarios: SolvedScenario[]): number[] {
  const amounts = Float64Array.from(scenarios.flatMap((scenario) => of(scenario) ?? [])).sort();
  const { length } = amounts;
  return length > 0 ? [amounts[0], (amounts[(length - 1) >> 1] + amounts[length >> 1]) / 2, amounts[length - 1]] : [];
}

/** By profit if they have one, and else by value. */
export function ranked(measures: Measures, scenarios: SolvedScenario[]): [by: Measure, highestFirst: SolvedScenario[]] {
  const by = measures.profit ?? measures.value;
  return [by, scenarios.toSorted((a, b) => (by.of(b) ?? -Infinity) - (by.of(a) ?? -Infinity) || 0)];
}

/** The nodes with a value that every plan holds, that only some do, and that none does; and the value of the first. */
export function agreementOf({
  reading,
  ofNode,
  solved,
}: Comparison): Record<'all' | 'some' | 'none' | 'value', number> {
  const counts = { all: 0, some: 0, none: 0, value: 0 };
  for (const [node, value] of reading?.problem.network.columns.value.entries() ?? []) {
    if (value === 0) continue;
    const kind = ofNode[node] === 0 ? 'none' : ofNode[node] < solved ? 'some' : 'all';
    counts[kind]++;
    if (kind === 'all') counts.value += value;
  }
  return counts;
}

/** One sentence on the parts that a planner will not regret. */
export function agreementText(comparison: Comparison): string | undefined {
  const { reading, solved } = comparison;
  const { all, some, none, value } = agreementOf(comparison);
  if (!reading || solved < 2 || all + some + none === 0) return undefined;
  const worth = all > 0 ? `, worth ${withUnit(value, unitsOf(reading).value)}` : '';
  const [isIn, noun] = [all === 1 ? 'is in' : 'are in', nounOf(reading)];
  return `${counted(all, noun)}${worth && `${worth},`} ${isIn} every plan, ${figure(some)} in only some, and ${figure(none)} in none.`;
}

/** Each error, and each warning, once, led by the scenarios that have it. */
export function remarksOf({ scenarios, solved, warnings }: Comparison): Record<'errors' | 'warnings', string[]> {
  const grouped = (textsIn: (scenario: ComparedScenario) => string[], everyone: number): string[] => {
    const names = new Map<string, string[]>();
    for (const scenario of scenarios)
      for (const text of textsIn(scenario)) if (!names.get(text)?.push(scenario.name)) names.set(text, [scenario.name]);
    return [...names].map(([text, some]) =>
      some.length === everyone
        ? text
        : `In ${listed(
            some.map((name) => `“${name}”`),
            3,
          )}: ${text}`,
    );
  };
  const own = grouped((scenario) => (isSolved(scenario) ? scenario.warnings : []), solved);
  return {
    errors: grouped((scenario) => (isSolved(scenario) ? [] : [scenario.error.message]), scenarios.length),
    warnings: [...new Set([...textsOf(warnings), ...own])],
  };
}
