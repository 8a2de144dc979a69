// All that the page knows. Each part of the page watches the fields that it shows.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { FrontierPoint } from '../../../lib/types.ts';
import type { Plan, Survey } from '../../http/routes/page/messages.ts';
import type { Files } from './client.ts';
import type { Network } from './network.ts';
import type { Spot } from './spots.ts';

/** A plan, with the options and the network that it answers. */
export interface Answer extends Plan {
  options: ParseOptions;
  network?: Network;
}

export interface Curve {
  points: FrontierPoint[];
  note: string;
  /** The points are those of an earlier question, shown until the new ones come. */
  isStale?: boolean;
}

export interface Work {
  text: string;
  /** The longest that it may take, if that is known. */
  limitMs?: number;
}

export interface Choices {
  /** What the user has set, which takes the place of what the input says. */
  options: ParseOptions;
  /** The network whose ids the options use. `connect` cuts the streets anew when the start moves. */
  namedIn?: Network;
}

export interface State extends Choices {
  files?: Files;
  /** The choices before each change, for undoing it. */
  history: Choices[];
  survey?: Survey;
  network?: Network;
  /** A budget to begin with, where neither the user nor the input gives one. */
  firstBudget?: number;
  answer?: Answer;
  /** The answer that the last change took the place of. */
  before?: Answer;
  curve?: Curve;
  fault?: Error;
  work?: Work;
  selected?: Spot;
}

const fields: State = { options: {}, history: [] };
const watchers: [(keyof State)[], () => void][] = [];

export const state: Readonly<State> = fields;

export function update(changes: Partial<State>): void {
  const changed = (Object.keys(changes) as (keyof State)[]).filter((name) => changes[name] !== fields[name]);
  Object.assign(fields, changes);
  for (const [names, show] of watchers) if (names.some((name) => changed.includes(name))) show();
}

/** Calls `show` now, and whenever one of the named fields changes. */
export function watch(names: (keyof State)[], show: () => void): void {
  watchers.push([names, show]);
  show();
}

/** The options in force: the user's, and else the input's own. */
export function asked(): ParseOptions {
  const { options, survey, firstBudget } = state;
  const { root, sources, budget, target, profit, ...rest } = survey?.question ?? {};
  // The start is set as a whole, and so is the goal.
  const hasStart = (options.root ?? options.rootAt ?? options.sources) !== undefined;
  const hasGoal = (options.budget ?? options.target ?? options.profit) !== undefined;
  const all = { ...rest, ...(!hasStart && { root, sources }), ...(!hasGoal && { budget, target, profit }), ...options };
  return goalOf(all) === 'budget' ? { ...all, budget: all.budget ?? firstBudget } : all;
}

/** Streets beside address points are read without an error, but as they stand they give a plan of no use. */
export function needsConnect(): boolean {
  const { error, warnings = [] } = state.survey?.inspection ?? {};
  if (error) return error.fix?.connect === true;
  return state.options.connect === undefined && warnings.some(({ code }) => code === 'not_joined');
}

export type Goal = 'budget' | 'target' | 'profit';

export function goalOf({ target, profit }: ParseOptions): Goal {
  if (profit) return 'profit';
  return target === undefined ? 'budget' : 'target';
}
