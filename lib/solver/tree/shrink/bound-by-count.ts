// Where value is cost plus a constant, the linear bound counts on a fraction of a node that no plan can have.
// Every plan holds at most k nodes or at least k + 1, and pricing the count as well bounds each side tightly.
import { flags } from '../../../arrays.ts';
import { findPenalties, gapOf, type Priced } from '../price-budget.ts';
import type { Plan } from '../state/incumbent.ts';
import { rootedFrame } from '../state/room-left.ts';
import type { Search } from '../state/search.ts';
import { DROP, KEEP, MERGE } from '../state/tree.ts';
import { type Workspace, withWorkspace } from '../state/workspace.ts';
import { Relaxation, type Side } from './price-count.ts';

/** Fixing a smaller share of the open nodes is not worth pricing the tree again. */
const WORTH_FIXING = 1 / 4;

/** A side that may still hold a better plan, and the most that such a plan may lose against the side's bound. */
interface OpenSide {
  side: Side;
  gap: number;
}

export class CountBound {
  private readonly search: Search;
  private readonly priced: Priced;
  private readonly sides: Side[];
  /** The incumbent that `narrow` last saw. */
  private seen: Plan | undefined;

  constructor(search: Search, priced: Priced) {
    this.search = search;
    this.priced = priced;
    this.sides = this.sidesWithin(rootedFrame(priced.tree, search.budget).room);
  }

  /**
   * Says if no better plan is left; or if many nodes were fixed, by an infinite penalty and the sign of their slack
   * in the search's workspace.
   */
  narrow(): 'closed' | 'narrowed' | undefined {
    const { plan } = this.search.incumbent;
    if (plan === this.seen) return undefined;
    this.seen = plan;
    const sidesLeft = this.openSides();
    if (sidesLeft.length === 0) return 'closed';
    return withWorkspace(this.priced.tree.size, (work) => this.fix(this.fates(sidesLeft, work)))
      ? 'narrowed'
      : undefined;
  }

  private sidesWithin(room: number): Side[] {
    const { tree } = this.priced;
    return withWorkspace(tree.size, (work) => new Relaxation(tree, room, work, this.search.meter).sides());
  }

  private openSides(): OpenSide[] {
    const { incumbent } = this.search;
    const { frame } = this.priced;
    const openAmong = (sides: Side[], threshold: (price: number) => number): OpenSide[] =>
      sides.map((side) => ({ side, gap: side.gain - threshold(side.price) })).filter(({ gap }) => gap >= 0);
    const sidesLeft = openAmong(this.sides, (price) => incumbent.threshold(frame, price));
    if (sidesLeft.length === 0 || openAmong(this.sides, (price) => incumbent.worthMore(frame, price)).length > 0)
      return sidesLeft;
    // Only a cheaper plan of the same value is left to find, and a smaller budget bounds those more tightly.
    return openAmong(this.sidesWithin(incumbent.lesserRoom(frame)), (price) => incumbent.costsLess(frame, price));
  }

  /** A node is fixed only if every open side fixes it the same way. */
  private fates(sidesLeft: OpenSide[], work: Workspace): Uint8Array {
    const { tree, frame } = this.priced;
    const { slack, penalty } = work;
    const relaxation = new Relaxation(tree, frame.room, work, this.search.meter);
    const fates = flags(tree.size);
    for (const [index, { side, gap }] of sidesLeft.entries()) {
      relaxation.recall(side);
      findPenalties(tree, work);
      for (let v = 1; v < tree.size; v++) {
        const fate = penalty[v] <= gap * (1 + 1e-9) ? KEEP : slack[v] > 0 ? MERGE : DROP;
        fates[v] = index === 0 || fates[v] === fate ? fate : KEEP;
      }
    }
    return fates;
  }

  private fix(fates: Uint8Array): boolean {
    const { slack, penalty } = this.search.work;
    const gap = gapOf(this.priced, this.search.incumbent);
    let open = 0;
    let fixed = 0;
    for (let v = 1; v < fates.length; v++) {
      open += +(penalty[v] <= gap);
      fixed += +(penalty[v] <= gap && fates[v] !== KEEP);
    }
    if (fixed <= WORTH_FIXING * open) return false;
    for (let v = 1; v < fates.length; v++) {
      if (fates[v] === KEEP) continue;
      penalty[v] = Infinity;
      slack[v] = fates[v] === MERGE ? 1 : -1;
    }
    return true;
  }
}
