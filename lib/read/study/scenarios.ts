// The scenarios of a study, each made only when it is asked for, and the options that each is solved with.
import { InputError } from '../../errors.ts';
import { type File, filesIn } from '../../options/inputs.ts';
import type { Changes, SavedStudy, Scenario } from '../../options/study.ts';
import { optionTable } from '../../options/table.ts';
import type { ParseOptions } from '../../options/types.ts';
import type { Warning } from '../../warnings.ts';

export const MAX_SCENARIOS = 100_000;

export interface Scenarios {
  count: number;
  at(index: number): Scenario;
}

/** Each group holds different answers to one question, so to give one is to take the others away. */
const RIVALS: (keyof ParseOptions)[][] = [
  ['root', 'rootAt', 'sources'],
  ['target', 'profit'],
];

export const hasScenarios = ({ scenarios, vary }: SavedStudy): boolean =>
  scenarios.length + Object.keys(vary).length > 0;

export function checkCount(listed: number, varied: readonly number[]): number {
  const count = varied.reduce((product, length) => product * length, Math.max(1, listed));
  if (count <= MAX_SCENARIOS) return count;
  const reason = `expected at most ${MAX_SCENARIOS} scenarios, but found ${count}; shorten the lists, or split the study`;
  throw new InputError('too_large', reason, { path: varied.length > 0 ? 'vary' : 'scenarios' });
}

/** Every listed scenario with every combination of `vary`, whose last list changes fastest. With neither, the study itself. */
export function scenariosOf(study: SavedStudy): Scenarios {
  const lists = Object.entries(study.vary) as [keyof Changes, unknown[]][];
  const count = checkCount(
    study.scenarios.length,
    lists.map(([, values]) => values.length),
  );
  return {
    count,
    at(index) {
      let stride = count / Math.max(1, study.scenarios.length);
      const listed: Scenario | undefined = study.scenarios[Math.floor(index / stride)];
      const varied: Record<string, unknown> = {};
      for (const [name, values] of lists) {
        stride /= values.length;
        varied[name] = values[Math.floor(index / stride) % values.length];
      }
      const pairs = Object.entries(changesAsText(study, varied)).map(([name, text]) => `${name}=${text || 'none'}`);
      const name = (listed ? [listed.name, ...pairs] : pairs).join(', ') || 'base';
      return { name, changes: { ...withoutRivals(listed?.changes ?? {}, varied), ...varied } };
    },
  };
}

/** What the library takes, from that or from text as the command takes it. Files and `null` stay as they are. */
export function readOption(name: keyof Changes, found: unknown, warnings: Warning[]): unknown {
  const kind = optionTable.find((option) => option.name === name)?.kind;
  if (!kind || found === null || filesIn({ [name]: found }).length > 0) return found;
  if (typeof found === 'string') return kind.read(found, name, warnings);
  return kind.check ? kind.check(found, name) : found;
}

function withoutRivals<Options extends Changes>(options: Options, changes: Changes): Options {
  const isGiven = (name: keyof Changes): boolean => {
    const found = changes[name] ?? false;
    return Array.isArray(found) ? found.length > 0 : found !== false;
  };
  const ousted = RIVALS.filter((names) => names.some(isGiven)).flat() as string[];
  return Object.fromEntries(Object.entries(options).filter(([name]) => !ousted.includes(name))) as Options;
}

/** `changes` take the place of `options`. */
export function changed(options: ParseOptions, changes: Changes): ParseOptions {
  const given = Object.entries(changes).filter(([, found]) => found !== undefined);
  const all = Object.entries({ ...withoutRivals(options, changes), ...Object.fromEntries(given) });
  return Object.fromEntries(all.filter(([, found]) => found !== null));
}

/** Throws if the scenario has a value that its option does not take. */
export function optionsOf(study: SavedStudy, { changes }: Scenario): ParseOptions {
  const checked = Object.entries(changes).map(([name, found]) => [
    name,
    found === undefined ? found : readOption(name as keyof Changes, found, []),
  ]);
  return changed(study.options, Object.fromEntries(checked));
}

/** A file goes by its name, and an option that is taken away is blank. */
export function changesAsText({ fileNames }: SavedStudy, changes: Changes): Record<string, string> {
  const files = new Map<string, File>(filesIn(changes));
  const textOf = (name: string, found: unknown): string => {
    if (files.has(name)) return fileNames.get(found as File) ?? 'a file';
    if (found === null || found === undefined) return '';
    if (typeof found !== 'object') return String(found);
    try {
      return optionTable.find((option) => option.name === name)?.kind.write(found) ?? '';
    } catch {
      // It is not a value of its option, and the scenario will say so.
      return JSON.stringify(found);
    }
  };
  return Object.fromEntries(Object.entries(changes).map(([name, found]) => [name, textOf(name, found)]));
}
