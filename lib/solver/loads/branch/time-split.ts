// When to stop moving a branch's tolls, and split it.
import type { Round } from '../bound/relax.ts';
import type { Planning } from '../state/planning.ts';

interface Patience {
  /** Progress is measured over at least this many rounds. */
  rounds: number;
  /** Each must close this share of the gap. */
  progress: number;
  /** After so many rounds, it splits at once if this share of the lump is more than the gap. */
  lumpRounds: number;
  lumpShare: number;
}

// Tolls do little where costs are straight lines. Otherwise they do most at the root, which hands them to every branch.
const LINEAR: Patience = { rounds: 1, progress: 0.05, lumpRounds: 2, lumpShare: 0.1 };
const LINEAR_ROOT: Patience = { ...LINEAR, rounds: 2, progress: 0.04 };
const BRANCH: Patience = { rounds: 2, progress: 0.02, lumpRounds: 5, lumpShare: 0.3 };
const ROOT: Patience = { ...BRANCH, rounds: 4, progress: 0.01 };
/** The toll on a capacity takes a while to grow to where it matters. */
const SCARCE_ROOT: Patience = { ...ROOT, rounds: 12, lumpRounds: 12 };

/** `lowest` is the lowest bound of the branch after each of its rounds. */
export function isTimeToSplit(
  { pricing, tolls }: Round,
  lowest: number[],
  { aim, isLinear }: Planning,
  isRoot: boolean,
): boolean {
  const atRoot = isLinear ? LINEAR_ROOT : tolls.scarcity.toll.some(Boolean) ? SCARCE_ROOT : ROOT;
  const patience = isRoot ? atRoot : isLinear ? LINEAR : BRANCH;
  const rounds = lowest.length;
  const gap = lowest[rounds - 1] - aim.wanted;
  const { under, over, overShare } = pricing;
  const difference = aim.goal.kind === 'target' ? over.cost - under.cost : over.value - under.value;
  if (rounds >= patience.lumpRounds && patience.lumpShare * difference * Math.min(overShare, 1 - overShare) > gap)
    return true;
  const span = Math.max(patience.rounds, rounds >> 2);
  return rounds > span && !(lowest[rounds - 1 - span] - lowest[rounds - 1] > span * patience.progress * gap);
}
