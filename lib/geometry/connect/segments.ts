// Finds the segments of some lines by where they are.
import Flatbush from 'flatbush';
import { SAME_METRES } from '../spots.ts';
import type { Foot, Lines } from './lines.ts';
import type { Work } from './work.ts';

/** Most buildings stand this near a street, so one small search finds it. */
const FIRST_RADIUS = 30;

export class Segments {
  readonly work: Work;
  private readonly lines: Lines;
  /** Absent if there are no segments. */
  private readonly index?: Flatbush;
  /** By item of the index. */
  private readonly segments: Int32Array;

  /** Holds every line, or those that `keeps`. */
  constructor(lines: Lines, work: Work, keeps: (line: number) => boolean = () => true) {
    const { xy, firstVertex } = lines;
    this.lines = lines;
    this.work = work;
    const segments = new Int32Array(lines.lineOf.length);
    let count = 0;
    for (let line = 0; line < lines.count; line++)
      if (keeps(line)) for (let v = firstVertex[line]; v < firstVertex[line + 1] - 1; v++) segments[count++] = v;
    this.segments = segments.subarray(0, count);
    if (count === 0) return;
    this.index = new Flatbush(count, 8);
    for (let item = 0; item < count; item++) {
      const ax = xy[2 * segments[item]];
      const ay = xy[2 * segments[item] + 1];
      const bx = xy[2 * segments[item] + 2];
      const by = xy[2 * segments[item] + 3];
      this.index.add(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
    }
    this.index.finish();
  }

  /** Visits each segment whose box comes within `margin` of a position, along both axes. */
  eachAround(x: number, y: number, margin: number, visit: (segment: number) => void): void {
    this.eachIn(x - margin, y - margin, x + margin, y + margin, visit);
  }

  /** Visits each segment whose box comes within `margin` of this segment's. */
  eachBeside(segment: number, margin: number, visit: (segment: number) => void): void {
    const [ax, ay, bx, by] = this.lines.xy.subarray(2 * segment, 2 * segment + 4);
    const [left, right] = [Math.min(ax, bx) - margin, Math.max(ax, bx) + margin];
    this.eachIn(left, Math.min(ay, by) - margin, right, Math.max(ay, by) + margin, visit);
  }

  /**
   * Visits the segments whose boxes lie within a circle, the nearer ones first, until `visit` has taken `most`. For a
   * wide search that is far fewer than a square holds.
   */
  eachNear(x: number, y: number, radius: number, visit: (segment: number) => unknown, most = Infinity): void {
    let steps = 0;
    this.index?.neighbors(x, y, most, radius, (item) => {
      steps++;
      return visit(this.segments[item]) === true;
    });
    this.work.spendOnSearch(steps);
  }

  /** The nearest place within `reach` on any line, or on any that `counts` marks. Of equals, the first line's. */
  nearest(x: number, y: number, reach: number, counts?: Uint8Array): Foot | undefined {
    const segment = this.nearestSegment(x, y, reach, counts);
    const foot = segment < 0 ? undefined : this.lines.footOn(segment, x, y);
    return foot && foot.metres <= reach + SAME_METRES ? foot : undefined;
  }

  /** The segment of that place, or -1. If there is none within `reach`, it may give one that is a little further. */
  nearestSegment(x: number, y: number, reach: number, counts?: Uint8Array): number {
    const { lines } = this;
    if (!Number.isFinite(x + y)) return -1;
    let best = -1;
    let least = Infinity;
    const visit = (segment: number): boolean => {
      if (counts && !counts[lines.lineOf[segment]]) return false;
      const squared = lines.squaredDistance(segment, x, y);
      if (squared < least || (squared === least && segment < best)) {
        best = segment;
        least = squared;
      }
      return true;
    };
    const widest = reach + SAME_METRES;
    const radius = Math.min(FIRST_RADIUS, widest);
    this.eachAround(x, y, radius, visit);
    if (least > radius * radius && radius < widest) {
      // Any segment gives a distance to beat. Then every box that is as near must be looked into.
      if (best < 0) this.eachNear(x, y, widest, visit, 1);
      if (best >= 0) this.eachNear(x, y, Math.min(widest, Math.sqrt(least) + SAME_METRES), visit);
    }
    return best;
  }

  eachIn(left: number, bottom: number, right: number, top: number, visit: (segment: number) => void): void {
    let steps = 0;
    this.index?.search(left, bottom, right, top, (item) => {
      steps++;
      visit(this.segments[item]);
      return false;
    });
    this.work.spendOnSearch(steps);
  }
}
