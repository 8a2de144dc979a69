// How a study's scenarios differ and what they agree on, for every output of a comparison.
import type { Comparison } from '../../comparison.ts';
import { InputError } from '../../errors.ts';
import { tidy } from '../../network/decimals.ts';
import { filesIn } from '../../options/inputs.ts';
import { optionTable } from '../../options/table.ts';
import { optionsToText } from '../../options/text.ts';
import type { ComparedScenario, SolvedScenario } from '../../types.ts';
import { textsOf } from '../../warnings.ts';
import { counted, figure, listed, withUnit } from '../numbers.ts';
import { unitsOf } from './units.ts';
import { nounOf } from './words.ts';

export const isSolved = (scenario: ComparedScenario): scenario is SolvedScenario => scenario.status !== 'error';

export const loadOf = ({ supply }: SolvedScenario): number | undefined =>
  supply && tidy(supply.reduce((sum, { load }) => sum + load, 0));

/** Rounded down, so that 1 means every scenario that has a plan. */
export const shareChoosing = (count: number, solved: number): number =>
  Math.floor((10_000 * count) / (solved || 1)) / 10_000;

export interface ChangedOption {
  name: string;
  /** By scenario. It is blank where the option is not set. */
  texts: string[];
  /** Whether no scenario keeps the study's own setting. */
  isAlwaysChanged: boolean;
}

/** Each option that some scenario changes. */
export function changedOptions({ changes, reading }: Comparison): ChangedOption[] {
  const { options = {}, fileNames } = reading?.study ?? {};
  const base = optionsToText(options);
  for (const [name, file] of filesIn(options)) base[name] = fileNames?.get(file) ?? 'a file';
  return [...new Set(changes.flatMap(Object.keys))].map((name) => ({
    name,
    texts: changes.map((own) => plainNumber(name, own[name] ?? base[name] ?? '')),
    isAlwaysChanged: changes.every((own) => name in own),
  }));
}

/** `2.5M` is 2500000, so that a spreadsheet can sort by it. Any other text stays as it is. */
function plainNumber(name: string, text: string): string {
  const kind = optionTable.find((option) => option.name === name)?.kind;
  try {
    return kind?.type === 'number' && text !== '' ? String(kind.read(text, name, [])) : text;
  } catch (error) {
    // The scenario has failed, and says why.
    if (error instanceof InputError) return text;
    throw error;
  }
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
