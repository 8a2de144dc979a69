// The work on one branch: bound it, find a plan in it and shrink it, for as long as that helps.
import { flags, floats } from '../../../arrays.ts';
import { singletons, unite } from '../../../sets.ts';
import { Exhausted } from '../../meter.ts';
import { findRegrets, type Regrets } from '../bound/find-regrets.ts';
import { priceBudget } from '../bound/price-budget.ts';
import { orderFolds } from '../fold/order-folds.ts';
import { fitBudget } from '../plan/fit-budget.ts';
import { solveSpanning } from '../plan/solve-spanning-tree.ts';
import { dropDistant } from '../shrink/drop-distant.ts';
import { shrink } from '../shrink/drop-dominated.ts';
import { fixByRegret } from '../shrink/fix-by-regret.ts';
import type { Fates, Part } from '../state/part.ts';
import type { Branch, Search, Split } from '../state/search.ts';
import { chooseSplit } from './choose-split.ts';

/** A branch is bounded anew, and not split, if its fates leave at most this share of its loops or of its edges. */
const WORTH_A_ROUND = 0.85;

/** Returns how to split `branch.part`, once the fates are applied. Returns nothing if the branch is done. */
export function narrowBranch(search: Search, branch: Branch): { fates: Fates; split: Split } | undefined {
  const { aim, meter } = search;
  if (aim.closes(branch.bound)) return undefined;
  meter.spend(branch.part.links.edges);
  for (let part = dropDistant(branch.part, aim.room); part; ) {
    branch.part = part;
    branch.bound = Math.min(branch.bound, aim.boundOn(part));
    if (aim.closes(branch.bound)) return undefined;
    meter.spend(4 * part.links.edges + 1);
    const loops = countLoops(part);
    if (loops === 0) return finishForest(search, branch);

    const folds = orderFolds(part);
    const pricing = priceBudget(search, branch, folds);
    branch.noteGain = undefined;
    const { best, under, over } = pricing;
    if (aim.closes(branch.bound)) return undefined;
    meter.spend(part.links.edges);
    const regrets = findRegrets(folds, best.gains, best.dual, best.most);
    const tree = fitBudget(search, part, [under?.plan, over?.plan], edgeWeights(part, best.price, regrets));
    if (aim.closes(branch.bound)) return undefined;

    meter.spend(4 * part.links.edges);
    const fates = fixByRegret(aim, part, best, regrets);
    const next: Part | undefined = fates && shrink(part, fates);
    if (!fates || !next) return undefined;
    meter.spend(part.links.edges);
    branch.stride = 1.02;
    const hasShrunk = next.links.edges < WORTH_A_ROUND * part.links.edges || countLoops(next) < WORTH_A_ROUND * loops;
    const split = hasShrunk ? undefined : chooseSplit(search, { folds, pricing, regrets, fates, tree });
    if (split) return { fates, split };
    part = next;
  }
  return undefined;
}

/** What an edge takes from a plan's gain, at the least, and its toll to tell equals apart. */
function edgeWeights({ cost }: Part, price: number, { through }: Regrets): Float64Array {
  const weight = floats(cost.length);
  for (let e = 0; e < cost.length; e++) weight[e] = Math.min(through[e], Number.MAX_VALUE / 2) + price * cost[e];
  return weight;
}

function countLoops({ links: { size, edges, ends }, root }: Part): number {
  if (root >= 0) return edges - size + 1;
  const sets = singletons(size);
  let loops = 0;
  for (let e = 0; e < edges; e++) if (!unite(sets, ends[2 * e], ends[2 * e + 1])) loops++;
  return loops;
}

/** With no loops left, the tree solver finishes the branch. */
function finishForest({ aim, limits }: Search, branch: Branch): undefined {
  const { part } = branch;
  const all = flags(part.links.edges).fill(1);
  // Its gap is a share of a score that leaves out what is spent, so may be too wide. With any gap it skips ties.
  for (const gap of [aim.gap / 2 + Number.MIN_VALUE, Number.MIN_VALUE]) {
    const { plan, bound } = solveSpanning(part, all, part.root < 0 ? undefined : part.root, {
      goal: aim.goal,
      gap,
      limits,
    });
    if (plan) aim.offer(part, plan);
    branch.bound = Math.min(branch.bound, bound);
    if (aim.closes(branch.bound)) return undefined;
    if (limits.now() >= limits.deadline) break;
  }
  // Only a limit can have kept it from a proof.
  throw new Exhausted();
}
