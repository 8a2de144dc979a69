// Prices the node count beside the budget: each node of the network pays a fee.

import type { Meter } from '../../meter.ts';
import { findPrice, pricedGain } from '../price-budget.ts';
import { type PricedBound, ROUNDING } from '../state/room-left.ts';
import { type Tree, withValues } from '../state/tree.ts';
import type { Workspace } from '../state/workspace.ts';

const MOST_STEPS = 12;

/** The linear optimum when each node pays `fee`: its value before fees, and its node count, both fractional. */
interface Probe {
  fee: number;
  price: number;
  value: number;
  count: number;
}

/** Bounds the plans on one side of a node count. */
export interface Side extends PricedBound {
  fee: number;
}

export class Relaxation {
  private readonly tree: Tree;
  /** The tree with the fees taken from its values. */
  private readonly charged: Tree;
  private readonly room: number;
  private readonly work: Workspace;
  private readonly meter: Meter;

  constructor(tree: Tree, room: number, work: Workspace, meter: Meter) {
    this.tree = tree;
    this.charged = withValues(tree, work.otherSums);
    this.room = room;
    this.work = work;
    this.meter = meter;
  }

  /** Two sides that hold every plan between them, parted where the linear optimum lies. */
  sides(): Side[] {
    const { size, value, count } = this.tree;
    const start = this.probe(0);
    const most = Math.floor(start.count);
    let steepest = 0;
    for (let v = 1; v < size; v++) steepest = Math.max(steepest, value[v] / count[v]);
    return [this.side(start, steepest, most), this.side(start, -1000 * steepest, most + 1)];
  }

  /** Fills the workspace's `slack` as the side has it. */
  recall({ fee, price }: Side): void {
    this.charge(fee);
    pricedGain(this.charged, price, this.work);
  }

  /** Bounds the plans with at most `limit` nodes if `farFee` is positive, and with at least that many if not. */
  private side(start: Probe, farFee: number, limit: number): Side {
    // The bound is convex in the fee. Keep a probe on each side of its lowest point, and try where their lines cross.
    const keepsLimit = (probe: Probe): boolean => (probe.count - limit) * farFee <= 0;
    const boundAt = (probe: Probe, fee: number): number => probe.value + fee * (limit - probe.count);
    let near = start;
    let far = this.probe(farFee);
    let best = boundAt(far, farFee) < start.value ? far : start;
    for (let step = 0; step < MOST_STEPS && keepsLimit(far) && !keepsLimit(near); step++) {
      const fee = (near.value - far.value) / (near.count - far.count);
      if (!(fee * farFee > 0)) break;
      const next = this.probe(fee);
      if (boundAt(next, fee) < boundAt(best, best.fee)) best = next;
      if (boundAt(next, fee) <= boundAt(near, fee) * (1 + 1e-13)) break;
      if (keepsLimit(next)) far = next;
      else near = next;
    }

    const { fee, price } = best;
    const fees = this.charge(fee);
    const gain = pricedGain(this.charged, price, this.work) + fee * limit;
    return { fee, price, gain: gain + 2 * ROUNDING * (fees + Math.abs(fee * limit)) };
  }

  private probe(fee: number): Probe {
    const { size, cost, value, count } = this.tree;
    const { taken, list: group } = this.work;
    this.meter.spend(size);
    this.charge(fee);
    const { price, left, groupSize } = findPrice(this.charged, this.room, this.work);
    const probe = { fee, price, value: 0, count: 0 };
    let groupCost = 0;
    for (let i = 0; i < groupSize; i++) groupCost += cost[group[i]];
    for (let i = 0; i < groupSize; i++) {
      probe.value += (value[group[i]] * left) / groupCost;
      probe.count += (count[group[i]] * left) / groupCost;
    }
    for (let v = 1; v < size; v++) {
      probe.value += taken[v] * value[v];
      probe.count += taken[v] * count[v];
    }
    return probe;
  }

  /** Returns the size of all the fees together. */
  private charge(fee: number): number {
    const { size, value, count } = this.tree;
    const charged = this.charged.value;
    let nodes = 0;
    for (let v = 1; v < size; v++) {
      charged[v] = value[v] - fee * count[v];
      nodes += count[v];
    }
    return Math.abs(fee) * nodes;
  }
}
