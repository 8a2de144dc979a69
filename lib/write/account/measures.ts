// The figures by which a study's scenarios are compared.
import type { Comparison } from '../../comparison.ts';
import type { ComparedScenario, SolvedScenario, Units } from '../../types.ts';
import { figure, percent } from '../numbers.ts';
import { changedOptions, isSolved, loadOf } from './scenarios.ts';
import { densityOf, unitsOf } from './units.ts';
import { capital, nounOf, profitName } from './words.ts';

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
    density: measure(...densityOf(units), ({ value, length }) => (length ? value / length : undefined)),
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

/** By profit if they have one, and else by value. Of scenarios with the same figures, only the first is kept. */
export function ranked(measures: Measures, scenarios: SolvedScenario[]): [by: Measure, highestFirst: SolvedScenario[]] {
  const by = measures.profit ?? measures.value;
  const firsts = new Map(scenarios.toReversed().map((one) => [`${one.value} ${one.cost} ${by.of(one)}`, one]));
  return [
    by,
    [...firsts.values()].sort((a, b) => (by.of(b) ?? -Infinity) - (by.of(a) ?? -Infinity) || a.cost - b.cost),
  ];
}
