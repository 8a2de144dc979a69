import type { Limits, Meter } from '../../meter.ts';
import type { Aim } from './aim.ts';
import type { Part } from './part.ts';

/** What the steps of one search share. */
export interface Search {
  aim: Aim;
  limits: Limits;
  meter: Meter;
}

/** A set of plans that is still to be searched. */
export interface Branch {
  part: Part;
  /** No plan in the set scores more. It falls as the branch is worked on. */
  bound: number;
  /** Where to start the search for a price, and the factor of its first step. */
  price: number;
  stride: number;
  /** Is told each bound on gains. Only the first branch has this, and only while no bound has ruled out a plan. */
  noteGain?: (price: number, gain: number) => void;
}

/** One branch takes the edge, or at least one of the nodes. The other drops it, or all of them. */
export type Split = { edge: number } | { nodes: readonly number[] };
