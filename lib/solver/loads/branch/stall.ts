// Tells when more work no longer helps, by the work done and never by the clock.

/** The work before the first look: so much in any case, so that small networks end proven, and so much for each node. */
const LEAST_WORK = 2e6;
const WORK_PER_NODE = 3000;
/** The work grows by this factor from one look to the next. */
const GROWTH = 1.5;
/** To go on, either the gap must have shrunk to this share, or the score have risen by this one. */
const GAP_LEFT = 0.8;
const SCORE_GAINED = 0.001;

export class StallWatch {
  private nextLook: number;
  private last = { score: -Infinity, gap: Infinity };

  constructor(nodes: number) {
    this.nextLook = LEAST_WORK + WORK_PER_NODE * nodes;
  }

  /** A search with no plan yet has not stalled. */
  hasStalled(work: number, score: number, bound: number): boolean {
    if (work < this.nextLook || score === -Infinity) return false;
    const { last } = this;
    this.last = { score, gap: bound - score };
    this.nextLook = GROWTH * work;
    return bound - score > GAP_LEFT * last.gap && score - last.score <= SCORE_GAINED * Math.abs(score);
  }
}
