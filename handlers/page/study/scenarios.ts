// A scenario is kept as its differences from the study's options, so that it follows every other change to them.
import { InputError, quote } from '../../../lib/errors.ts';
import type { Changes, SavedStudy } from '../../../lib/options/study.ts';
import { optionsFromText, optionsToText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { changed } from '../../../lib/read/study/scenarios.ts';
import type { Version } from './state.ts';

export const BASE = 'Base';

type Name = keyof ParseOptions;

/** A first scenario that changes nothing stands for the study's own options. */
export const listsBase = ({ scenarios }: SavedStudy): boolean =>
  scenarios.length > 0 && Object.keys(scenarios[0].changes).length === 0;

export function optionsIn({ study, scenario }: Version): ParseOptions {
  if (!study) return {};
  return scenario === undefined ? study.options : changed(study.options, study.scenarios[scenario].changes);
}

/** A study that was written by hand may hold a value that its option does not take. The page cannot show such a one. */
export function checkShowable(options: ParseOptions): ParseOptions {
  for (const [name, found] of Object.entries(options))
    try {
      optionsFromText(optionsToText({ [name]: found }));
    } catch {
      throw new InputError('invalid', `the study gives ${quote(found)}, which this option does not take`, {
        path: name,
      });
    }
  return options;
}

/** The study in which the scenario that is shown has these options. */
export function withOptions(study: SavedStudy, scenario: number | undefined, wanted: ParseOptions): SavedStudy {
  const options = Object.fromEntries(Object.entries(wanted).filter(([, found]) => found !== undefined));
  if (scenario === undefined) return { ...study, options };
  const changes = changesBetween(study.options, options);
  return { ...study, scenarios: study.scenarios.map((one, i) => (i === scenario ? { ...one, changes } : one)) };
}

function changesBetween(base: ParseOptions, wanted: ParseOptions): Changes {
  const differing = (from: ParseOptions, names: string[]): Changes =>
    Object.fromEntries(
      (names as Name[]).filter((name) => !isSame(from[name], wanted[name])).map((name) => [name, wanted[name] ?? null]),
    );
  // One option may take its rivals away, so what else must be said is known only once it is given.
  const given = differing(base, Object.keys(wanted));
  return { ...given, ...differing(changed(base, given), Object.keys(base)) };
}

const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (!ArrayBuffer.isView(a) && !ArrayBuffer.isView(b) && JSON.stringify(a) === JSON.stringify(b));

/** With a copy of the scenario that is shown. The first to be added lists the base too, so that the two compare. */
export function withCopy(study: SavedStudy, scenario: number | undefined): Version {
  const listed = study.scenarios.length > 0 ? study.scenarios : [{ name: BASE, changes: {} }];
  let number = listed.length + 1;
  while (listed.some(({ name }) => name === `Scenario ${number}`)) number++;
  const copy = { name: `Scenario ${number}`, changes: listed[scenario ?? -1]?.changes ?? {} };
  return { study: { ...study, scenarios: [...listed, copy] }, scenario: listed.length };
}

export function withoutScenario(study: SavedStudy, gone: number): SavedStudy {
  const left = { ...study, scenarios: study.scenarios.filter((_, i) => i !== gone) };
  return left.scenarios.length === 1 && listsBase(study) ? { ...study, scenarios: [] } : left;
}
