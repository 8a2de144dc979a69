// Strong branching. Where the dual's bound stays above the best priced plan, a split on the right node
// brings it down on both sides.
import { floats } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import { ascendDual } from '../bound/ascend-dual.ts';
import type { Trial } from '../bound/try-price.ts';
import type { Prizes } from '../fold/price-folds.ts';
import { OUTSIDE } from '../state/links.ts';
import { type Fates, OPEN } from '../state/part.ts';

const PROBES = 6;

/** Bounds both sides for a few open nodes of the skeleton, and returns the part's node whose bounds fall most. */
export function strongestNode(trial: Trial, fates: Fates, slack: number, meter: Meter): number | undefined {
  const { prizes, dual, onSkeleton } = trial;
  if (!onSkeleton) return undefined;
  const { node } = prizes.skeleton;
  const guide = onSkeleton.tree.arc;
  const doubt = findDisagreement(prizes, guide, meter);
  const open: number[] = [];
  for (let v = 0; v < node.length; v++) if (doubt[v] > 0 && fates.node[node[v]] === OPEN) open.push(v);
  if (open.length < 2) return open.length === 1 ? node[open[0]] : undefined;

  // A fall beyond the slack is of no more use, and a side that does not fall should not hide the other.
  const useful = (fall: number): number => Math.min(slack, Math.max(0, fall)) + slack / 100;
  const fallWith = (changed: Prizes): number => useful(dual.gain - ascendDual(changed, guide, meter).gain);
  let best = open[0];
  let most = -1;
  for (const v of open.sort((u, w) => doubt[w] - doubt[u]).slice(0, PROBES)) {
    const dropped = fallWith(without(prizes, v));
    if (dropped * useful(slack) <= most) continue;
    const merit = dropped * fallWith(requiring(prizes, v));
    if (merit > most) [best, most] = [v, merit];
  }
  return node[best];
}

/** Blames each node for where the plan and the dual disagree: arcs that are not free, cuts entered twice, prizes left. */
function findDisagreement(prizes: Prizes, arc: Int32Array, meter: Meter): Float64Array {
  const { size, edges, ends } = prizes.skeleton.links;
  const { reduced, left, waste } = ascendDual(prizes, arc, meter);
  const blame = floats(size);
  for (let v = 0; v < size; v++) {
    if (arc[v] === OUTSIDE) blame[v] += left[v];
    if (arc[v] < 0) continue;
    blame[v] += waste[v] + reduced[arc[v]];
    blame[ends[arc[v] ^ 1]] += waste[v] + reduced[arc[v]];
  }
  // Neighbours over free arcs share the blame. A node with a prize left is nearly sure to be in the plan.
  const doubt = blame.slice();
  for (let h = 0; h < 2 * edges; h++)
    if (reduced[h] === 0 || reduced[h ^ 1] === 0) doubt[ends[h]] += blame[ends[h ^ 1]] / 2;
  for (let v = 0; v < size; v++) if (left[v] > 0) doubt[v] /= 10;
  return doubt;
}

function requiring(prizes: Prizes, v: number): Prizes {
  const required = prizes.skeleton.required.slice();
  required[v] = 1;
  return { ...prizes, skeleton: { ...prizes.skeleton, required } };
}

function without(prizes: Prizes, v: number): Prizes {
  const { first, around } = prizes.skeleton.links;
  const total = (amounts: Float64Array): number => amounts.reduce((sum, amount) => sum + Math.abs(amount), 1);
  const beyondAll = total(prizes.prize) + total(prizes.toll);
  const toll = prizes.toll.slice();
  for (let i = first[v]; i < first[v + 1]; i++) toll[around[i] >> 1] = beyondAll;
  return { ...prizes, toll };
}
