// The study's files, each in its place.

import { type File, filesIn, type InputName, inputTable } from '../../../lib/options/inputs.ts';
import type { SavedStudy } from '../../../lib/options/study.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { kindOf } from '../input/kinds.ts';
import { withOptions } from './scenarios.ts';
import { state } from './state.ts';

export type Slot = 'input' | InputName;
export type Files = Partial<Record<Slot, File>>;

export const slots: Slot[] = ['input', ...inputTable.map(({ name }) => name)];

const titles: Record<string, string> = {
  input: 'Streets or edges',
  nodes: 'Buildings or nodes',
  details: 'Details of buildings',
  sizes: 'Price list',
  routes: 'Drawn links',
};

export const titleOf = (slot: Slot): string => titles[slot] ?? capital(slot);

export const nameOf = (file: File): string => state.study?.fileNames.get(file) ?? 'file';

/**
 * A study must have an input. Until the streets come, and where points are linked to each other, another file stands in
 * for them. This is that file's own place.
 */
export function slotOfInput(): Slot {
  const { study, options, survey, network } = state;
  if (!study) return 'input';
  const { slot, shape } = kindOf(study.input, nameOf(study.input));
  const isNetwork = !shape && network && survey?.inspection.edges && options.links === undefined;
  return slot === 'input' || isNetwork || options[slot] !== undefined ? 'input' : slot;
}

export function filesInUse(): Files {
  const { study, options } = state;
  return study ? { ...Object.fromEntries(filesIn(options)), [slotOfInput()]: study.input } : {};
}

/** The study with these files in use, or nothing if there are none. A scenario keeps to a file of its own. */
export function withFiles(
  study: SavedStudy | undefined,
  scenario: number | undefined,
  files: Files,
  names: Iterable<[File, string]> = [],
): SavedStudy | undefined {
  const first = slots.find((slot) => files[slot] !== undefined);
  if (!first) return undefined;
  const input = files[first] as File;
  const fileNames = new Map([...(study?.fileNames ?? []), ...names]);
  let next: SavedStudy = { options: {}, scenarios: [], vary: {}, ...study, input, fileNames };
  for (const { name } of inputTable) {
    const file = name === first ? undefined : files[name];
    const { changes } = next.scenarios[scenario ?? -1] ?? {};
    const isOwn = changes?.[name] !== undefined;
    const held: ParseOptions = isOwn ? state.options : next.options;
    // Sizes that were typed are no file, and stay.
    if (file === undefined && filesIn({ [name]: held[name] }).length === 0) continue;
    if (!isOwn) next = withOptions(next, undefined, { ...held, [name]: file });
    else
      next = {
        ...next,
        scenarios: next.scenarios.map((one, i) =>
          i === scenario ? { ...one, changes: { ...changes, [name]: file ?? null } } : one,
        ),
      };
  }
  return next;
}
