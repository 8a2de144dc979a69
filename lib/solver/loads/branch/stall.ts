// Tells when more work no longer helps, by the work done and never by the clock.

/** The work before the first look: so much for each node, but enough for small networks to end proven. */
const LEAST_WORK = 3e6;
const WORK_PER_NODE = 2800;
/** The work grows by this factor from one look to the next. */
const GROWTH = 1.5;
/** To go on, the score must have risen by this share, or the gap have shrunk to one of the next. */
const SCORE_GAINED = 0.001;
const GAP_LEFT = { wide: 0.8, narrow: 0.55 };
/** A gap wider than this share of the score may well hide a better plan. */
const WIDE_GAP = 0.09;

export class StallWatch {
  private nextLook: number;
  private last = { score: -Infinity, gap: Infinity };

  constructor(nodes: number) {
    this.nextLook = Math.max(LEAST_WORK, WORK_PER_NODE * nodes);
  }

  /** A search with no plan yet has not stalled. */
  hasStalled(work: number, score: number, bound: number): boolean {
    if (work < this.nextLook || score === -Infinity) return false;
    const { last } = this;
    this.last = { score, gap: bound - score };
    this.nextLook = GROWTH * work;
    const share = last.gap > WIDE_GAP * Math.abs(score) ? GAP_LEFT.wide : GAP_LEFT.narrow;
    return bound - score > share * last.gap && score - last.score <= SCORE_GAINED * Math.abs(score);
  }
}
