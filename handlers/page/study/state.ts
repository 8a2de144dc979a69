// All that the page knows. Each part of the page watches the fields that it shows.
import type { SavedStudy } from '../../../lib/options/study.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { IndexedMarks, Solved, Survey, Traced } from '../../http/routes/page/messages.ts';
import type { Network } from '../network/network.ts';
import type { Spot } from '../network/spots.ts';

/** All that the planner has set. It is never changed in place, so an earlier one can be gone back to. */
export interface Version {
  study?: SavedStudy;
  /** The listed scenario that is shown and edited. With none, it is the study's own options. */
  scenario?: number;
  /** The budget that the page chose, and what costs were measured in then. */
  firstBudget?: { amount: number; costsIn: string };
}

/** The network that some options give. */
export interface Surveyed {
  survey: Survey;
  /** Absent if the input was refused, or is too large to draw. */
  network?: Network;
  /** What yes/no columns marked, which no click can take off. */
  fixed?: IndexedMarks;
}

/** A plan, with the options and the network that it answers. */
export interface Answer extends Solved, Surveyed {
  options: ParseOptions;
}

export interface Curve extends Partial<Traced> {
  note: string;
  /** The points are those of an earlier question, shown until the new ones come. */
  isStale?: boolean;
}

export interface Compared {
  name: string;
  /** Its options that differ from the study's, as text. */
  changes: Record<string, string>;
  outcome: Answer | Error;
}

export interface Work {
  text: string;
  /** The longest that it may take, if that is known. */
  limitMs?: number;
}

/** Says what has just been done, where that is not plain to see. */
export interface Notice {
  text: string;
  offer?: { label: string; take(): void };
}

export interface State extends Version, Partial<Surveyed> {
  /** The study's options, with the scenario's changes. */
  options: ParseOptions;
  past: Version[];
  future: Version[];
  answer?: Answer;
  /** The answer that the last change took the place of. */
  before?: Answer;
  curve?: Curve;
  comparison?: Compared[];
  fault?: Error;
  notice?: Notice;
  work?: Work;
  selected?: Spot;
}

const fields: State = { options: {}, past: [], future: [] };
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
