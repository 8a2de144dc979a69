// The question in force: the planner's options, and else what the input says itself.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Units } from '../../../lib/types.ts';
import type { Survey } from '../../http/routes/page/messages.ts';
import { state } from './state.ts';

export type Goal = 'budget' | 'target' | 'profit';

export function asked(options: ParseOptions = state.options, survey: Survey | undefined = state.survey): ParseOptions {
  const { root, sources, budget, target, profit, ...rest } = survey?.question ?? {};
  // The sources are set as a whole, and so is the goal.
  const hasSources = (options.root ?? options.rootAt ?? options.sources) !== undefined;
  const hasGoal = (options.budget ?? options.target ?? options.profit) !== undefined;
  return { ...rest, ...(!hasSources && { root, sources }), ...(!hasGoal && { budget, target, profit }), ...options };
}

export function goalOf({ target, profit }: ParseOptions): Goal {
  if (profit) return 'profit';
  return target === undefined ? 'budget' : 'target';
}

/** The goal in force, with these changes. All of it is given, since it is set as a whole. */
export function goalWith(changes: ParseOptions): ParseOptions {
  const { budget, target, profit } = { ...asked(), ...changes };
  const own = state.survey?.question ?? {};
  // Only an input with a goal of its own needs to be told that there is no other.
  const isOverruled = own.profit || own.target !== undefined;
  return { budget, target, profit: profit || (isOverruled ? false : undefined) };
}

/** Whether each line costs its length, since nothing gives it a price. */
export function costsAreMetres(): boolean {
  const { rate, sizes, loadRate } = asked();
  const { connected, metres } = state.network?.drawing ?? {};
  const column = state.survey?.inspection.columns.cost;
  const isMeasured = metres !== undefined && (column === 'geometry' || (connected === true && column === undefined));
  return isMeasured && (rate ?? sizes ?? loadRate) === undefined;
}

export function unitsInForce(): Units {
  const { units } = asked();
  const length = state.network?.drawing.connected ? 'm' : units?.length;
  return { ...units, length, cost: costsAreMetres() ? 'm' : units?.cost };
}
