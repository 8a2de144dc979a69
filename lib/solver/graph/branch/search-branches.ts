// Branch and bound, the highest bound first.
import TinyQueue from 'tinyqueue';
import { Exhausted } from '../../meter.ts';
import type { Improver } from '../improve/improve-plan.ts';
import { shrink } from '../shrink/drop-dominated.ts';
import { DROP, type Fates, type Part, partBytes, TAKE } from '../state/part.ts';
import type { Branch, Search, Split } from '../state/search.ts';
import { requireAny } from './find-district.ts';
import { narrowBranch } from './narrow-branch.ts';

/** One side of a split. It shares its parent's part until its turn comes. */
interface Waiting extends Branch {
  fates: Fates;
  split: Split;
  fate: number;
  turn: number;
}

/** Returns a bound on the plans that a limit left unsearched, which is `-Infinity` if there are none. */
export function searchBranches(search: Search, first: Branch, improver: Improver): number {
  const { aim, meter } = search;
  const waiting = new TinyQueue<Waiting>([], (a, b) => b.bound - a.bound || b.turn - a.turn);
  let turn = 0;
  let branch = first;
  const work = (): void => {
    const outcome = narrowBranch(search, branch);
    if (!outcome) return;
    meter.reserve(2 * partBytes(branch.part));
    for (const fate of [DROP, TAKE]) waiting.push({ ...branch, ...outcome, fate, turn: turn++ });
  };

  try {
    work();
    for (let next = waiting.pop(); next && !aim.closes(next.bound); next = waiting.pop()) {
      const { bound, price, stride } = next;
      meter.release(partBytes(next.part));
      const part = partOf(next, aim.room);
      if (!part) continue;
      branch = { part, bound, price, stride };
      work();
      improver.runIfDue(waiting.peek()?.bound ?? -Infinity);
    }
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    return Math.max(branch.bound, waiting.peek()?.bound ?? -Infinity);
  }
  return -Infinity;
}

function partOf({ part, fates: shared, split, fate }: Waiting, room: number): Part | undefined {
  const fates = { node: shared.node.slice(), edge: shared.edge.slice() };
  if ('edge' in split) fates.edge[split.edge] = fate;
  else if (fate === TAKE && split.nodes.length > 1) return shrink(...requireAny(part, fates, split.nodes, room));
  else for (const v of split.nodes) fates.node[v] = fate;
  return shrink(part, fates);
}
