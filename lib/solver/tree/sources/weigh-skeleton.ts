// The plan of the greatest weight in a skeleton. It is a forest but for the root, so one pass up and one down find it.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Skeleton } from './find-skeleton.ts';

/** A node or an edge of the skeleton that every plan holds, or that none does. */
export interface Decision {
  on: 'node' | 'edge';
  index: number;
  held: boolean;
  earlier: Decision | undefined;
}

/** A node is out of the plan, or is reached from its parent, or from a child or a link of its own. */
const [OUT, FROM_ABOVE, FROM_BELOW] = [0, 1, 2];

export class Weights {
  /** What a plan weighs for each node and each edge that it holds. The caller fills these. */
  readonly prize: Float64Array;
  readonly weight: Float64Array;
  /** After `trace`: not 0 for the nodes of the heaviest plan. */
  readonly state: Uint8Array;
  private readonly skeleton: Skeleton;
  /** Added to `weight` for taking an edge, and in its place for leaving it: 0, or `-Infinity` against a decision. */
  private readonly taking: Float64Array;
  private readonly leaving: Float64Array;
  /** The most that a node's subtree can weigh in each of the node's states. */
  private readonly out: Float64Array;
  private readonly above: Float64Array;
  private readonly below: Float64Array;
  /** The edge over which a node is best reached from below. */
  private readonly feeder: Int32Array;

  constructor(skeleton: Skeleton) {
    const { size } = skeleton;
    const edges = skeleton.edgeCost.length;
    this.skeleton = skeleton;
    this.prize = floats(size);
    this.weight = floats(edges);
    this.state = flags(size);
    this.taking = floats(edges);
    this.leaving = floats(edges);
    this.out = floats(size);
    this.above = floats(size);
    this.below = floats(size);
    this.feeder = ints(size);
  }

  /** The weight of the heaviest plan that keeps to the decisions, or `-Infinity` if none does. */
  weigh(decisions: Decision | undefined): number {
    const { size, parent, linked, required } = this.skeleton;
    const { weight, taking, leaving, out, above, below, feeder } = this;
    taking.fill(0);
    leaving.fill(0);
    out.fill(0);
    above.set(this.prize);
    below.fill(-Infinity);
    for (const node of required) out[node] = -Infinity;
    for (let decision = decisions; decision; decision = decision.earlier) {
      const { on, index, held } = decision;
      const barred = on === 'edge' ? (held ? leaving : taking) : held ? out : above;
      barred[index] = -Infinity;
    }

    let total = this.prize[0];
    for (let edge = weight.length - 1; edge > 0; edge--) {
      const isLink = edge >= size;
      const node = isLink ? linked[edge - size] : parent[edge];
      const apart = leaving[edge] + (isLink ? 0 : Math.max(out[edge], below[edge]));
      if (node < 0) {
        total += apart;
        continue;
      }
      const gain = weight[edge] + taking[edge];
      const hanging = isLink ? apart : Math.max(apart, above[edge] + gain);
      const feeding = above[node] + gain + (isLink ? 0 : below[edge]);
      below[node] += hanging;
      if (feeding > below[node]) {
        below[node] = feeding;
        feeder[node] = edge;
      }
      above[node] += hanging;
      out[node] += apart;
    }
    return total;
  }

  /** Marks the edges of the plan that `weigh` last found. */
  trace(): Uint8Array {
    const { size, parent } = this.skeleton;
    const { weight, taking, leaving, out, above, below, feeder, state } = this;
    const used = flags(weight.length);
    state[0] = FROM_ABOVE;
    for (let v = 1; v < size; v++) {
      const apart = leaving[v] + Math.max(out[v], below[v]);
      const hangs = parent[v] >= 0 && state[parent[v]] !== OUT && above[v] + (weight[v] + taking[v]) > apart;
      if (used[v]) state[v] = FROM_BELOW;
      else if (hangs) state[v] = FROM_ABOVE;
      else state[v] = below[v] > out[v] ? FROM_BELOW : OUT;
      if (state[v] !== OUT) used[state[v] === FROM_BELOW ? feeder[v] : v] = 1;
    }
    return used;
  }
}
