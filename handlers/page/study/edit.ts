// Every change to the study, and undoing it.
import type { SavedStudy } from '../../../lib/options/study.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { optionsIn, withOptions } from './scenarios.ts';
import { state, update, type Version } from './state.ts';

/** Versions share their files, so each takes little room. */
const MAX_STEPS = 200;

export const currentVersion = (): Version => {
  const { study, scenario, firstBudget } = state;
  return { study, scenario, firstBudget };
};

/** Shows another version, as no step of its own. */
export function show(changes: Version, steps: Pick<typeof state, 'past' | 'future'> = state): void {
  const version = { ...currentVersion(), ...changes };
  update({ ...version, options: optionsIn(version), past: steps.past, future: steps.future });
}

/** Shows another version, as one step that can be undone. */
export function commit(changes: Version): void {
  update({ notice: undefined });
  show(changes, { past: [...state.past, currentVersion()].slice(-MAX_STEPS), future: [] });
}

export function begin(study: SavedStudy | undefined): void {
  commit({ study, scenario: undefined, firstBudget: undefined });
}

const changedStudy = (changes: ParseOptions): SavedStudy | undefined =>
  state.study && withOptions(state.study, state.scenario, { ...state.options, ...changes });

/** An option that is `undefined` goes back to what the input says. */
export function change(changes: ParseOptions): void {
  commit({ study: changedStudy(changes) });
}

/** Adds to the last change, as a drag does. */
export function amend(changes: ParseOptions, rest: Version = {}): void {
  show({ ...rest, study: changedStudy(changes) });
}

export function undo(): void {
  const { past, future } = state;
  if (past.length === 0) return;
  update({ notice: undefined });
  show(past[past.length - 1], { past: past.slice(0, -1), future: [...future, currentVersion()] });
}

export function redo(): void {
  const { past, future } = state;
  if (future.length === 0) return;
  show(future[future.length - 1], { past: [...past, currentVersion()], future: future.slice(0, -1) });
}
