// Buttons that get past an error.

import type { Place } from '../../../lib/errors.ts';
import { optionTable } from '../../../lib/options/table.ts';
import { withFix } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { distance, exact } from '../../../lib/write/numbers.ts';
import { button, byId } from '../dom.ts';
import { goalWith } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state } from '../study/state.ts';
import { labelOf } from '../wording.ts';
import type { Line } from './excerpt.ts';

export interface Explanation {
  title: string;
  detail: (string | Node)[];
  /** Buttons, of which the first is the likeliest. */
  ways: unknown[];
  /** Whether it is no fault, but a step that the planner must take or agree to. */
  isCalm: boolean;
  line?: Line;
}

const switches: Record<string, string> = {
  loops: 'allow loops',
  connect: 'join the streets and buildings',
  junctions: 'take unlisted nodes as junctions',
  repeats: 'add up repeated nodes',
};

export function fixButton(fix: ParseOptions, className = ''): HTMLElement {
  const apply = ({ detail: clicks }: MouseEvent): void => {
    const movesGoal = fix.budget !== undefined || fix.target !== undefined;
    change(withFix({ ...state.options, ...(movesGoal && goalWith({})) }, fix));
    // The button goes, and the keyboard needs somewhere to be.
    if (clicks === 0) byId('map').focus({ preventScroll: true });
  };
  return button(fixLabel(fix), apply, { className });
}

function fixLabel(fix: ParseOptions): string {
  const parts = optionTable.flatMap(({ name, kind }) => {
    const value = fix[name];
    if (value === undefined) return [];
    if (value && switches[name]) return switches[name];
    if (name === 'links') return `link points up to ${distance(value as number)} apart`;
    const asRole = ([role, column]: [string, unknown]): string =>
      /^[\d.]+$/.test(String(column)) ? `${column} as each ${role}` : `“${column}” as ${role}`;
    if (name === 'columns' || name === 'layers') return `take ${Object.entries(value).map(asRole).join(', ')}`;
    return `set ${labelOf(name).toLowerCase()} to ${typeof value === 'number' ? exact(value) : kind.write(value)}`;
  });
  return capital(parts.join(', and '));
}

/** For a source or a mark at fault, as when a newer file no longer has that building. */
export function unmarkButton({ path = '' }: Place): HTMLElement | undefined {
  const [, name, index] = /^(root|rootAt|sources|required|excluded|built)(?:\[(\d+)\]|$)/.exec(path) ?? [];
  const given = state.options[name as keyof ParseOptions];
  if (given === undefined || (index === undefined && !name.startsWith('root'))) return undefined;
  const rest = index === undefined ? [] : (given as unknown[]).filter((_, i) => i !== Number(index));
  const label = /root|sources/.test(name) ? 'Remove that source' : 'Take that mark off';
  return button(label, () => change({ [name]: rest.length > 0 ? rest : undefined }));
}
