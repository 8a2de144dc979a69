// Where the lines form several networks and no start says which one counts: the networks that each point can reach.
import { SAME_METRES } from '../../spots.ts';
import type { Foot } from '../lines.ts';
import { Segments } from '../segments.ts';
import type { Streets } from '../streets.ts';

/** Keeping a choice takes as long as looking at this many segments. */
const STEPS_PER_CHOICE = 3;

/** A choice is a point's nearest segment on one network. */
export class Choices {
  private readonly streets: Streets;
  private readonly xy: Float64Array;
  /** Point `p` has the choices from `first[p]` up to `first[p + 1]`. */
  private readonly first: Int32Array;
  private readonly segments: number[] = [];
  private readonly squares: number[] = [];

  /** `xy` are flat. */
  constructor(streets: Streets, xy: Float64Array, reach: number) {
    const { lines, segments, networkOf } = streets;
    this.streets = streets;
    this.xy = xy;
    this.first = new Int32Array(xy.length / 2 + 1);
    // Most maps are one large network and some scraps, so only the scraps are searched to the full reach.
    const sizes = new Int32Array(lines.count);
    for (const line of lines.lineOf) sizes[networkOf[line]]++;
    const largest = sizes.reduce((best, size, network) => (size > sizes[best] ? network : best), 0);
    const isLargest = Uint8Array.from(networkOf, (network) => +(network === largest));
    const scraps = new Segments(lines, segments.work, (line) => !isLargest[line]);

    const latestChoice = new Int32Array(lines.count).fill(-1);
    const widest = reach + SAME_METRES;
    let point = 0;
    const offer = (segment: number): void => {
      const squared = lines.squaredDistance(segment, xy[2 * point], xy[2 * point + 1]);
      if (squared > widest * widest) return;
      const network = networkOf[lines.lineOf[segment]];
      if (latestChoice[network] < this.first[point]) latestChoice[network] = this.segments.length;
      const choice = latestChoice[network];
      if (choice < this.segments.length && (squared - this.squares[choice] || segment - this.segments[choice]) > 0)
        return;
      this.segments[choice] = segment;
      this.squares[choice] = squared;
    };
    for (; point + 1 < this.first.length; point++) {
      const [x, y] = [xy[2 * point], xy[2 * point + 1]];
      const onLargest = segments.nearestSegment(x, y, reach, isLargest);
      if (onLargest >= 0) offer(onLargest);
      if (Number.isFinite(x + y)) scraps.eachAround(x, y, widest, offer);
      this.first[point + 1] = this.segments.length;
      segments.work.spend(STEPS_PER_CHOICE * this.countOf(point));
    }
  }

  countOf(point: number): number {
    return this.first[point + 1] - this.first[point];
  }

  /** Gives each point's foot on the network with the most `worth` in reach, or of equals the nearer in all. */
  ranked(worth: Float64Array): (point: number) => Foot | undefined {
    const { first, segments, squares, xy } = this;
    const { lines } = this.streets;
    const networkOf = (choice: number): number => this.streets.networkAt(segments[choice]);
    const [total, metres] = [new Float64Array(lines.count), new Float64Array(lines.count)];
    for (let point = 0; point < worth.length; point++)
      for (let choice = first[point]; choice < first[point + 1]; choice++) {
        total[networkOf(choice)] += worth[point];
        metres[networkOf(choice)] += Math.sqrt(squares[choice]);
      }
    const compare = (a: number, b: number): number => total[b] - total[a] || metres[a] - metres[b] || a - b;
    return (point) => {
      let best = first[point];
      if (best === first[point + 1]) return undefined;
      for (let choice = best + 1; choice < first[point + 1]; choice++)
        if (compare(networkOf(choice), networkOf(best)) < 0) best = choice;
      return lines.footOn(segments[best], xy[2 * point], xy[2 * point + 1]);
    };
  }
}
