import { ints } from '../../../arrays.ts';
import type { Goal } from '../../goal.ts';
import { type Frame, ROUNDING, roundDown, roundUp } from './room-left.ts';
import { type Contracted, copyInts, type Tree } from './tree.ts';
import type { Workspace } from './workspace.ts';

/** In the network's terms: all that can be reached from `start` over the edges listed. */
export interface Plan extends Contracted {
  value: number;
  cost: number;
  start: number;
}

/** The best plan so far, and what it takes to beat it: more value within the budget, or as much for less. */
export class Incumbent {
  plan: Plan;
  /** Value beyond this is worth no further cost. */
  readonly target: number;
  private readonly given: number;

  constructor(plan: Plan, budget: number, target = Infinity) {
    this.plan = plan;
    this.given = budget;
    this.target = target;
  }

  /** What the bounds of the search are bounds on. Higher is better. */
  get score(): number {
    return this.plan.value;
  }

  /** No better plan costs more. */
  get budget(): number {
    return this.given;
  }

  /** No better plan is worth less. */
  get leastValue(): number {
    return this.plan.value;
  }

  isBeatenBy(value: number, cost: number): boolean {
    return value > this.plan.value || (value === this.plan.value && cost < this.plan.cost);
  }

  /** Whether plans that score at most `bound` may hold a better one. */
  mayBeBeatenAt(bound: number): boolean {
    return bound > -Infinity && this.isBeatenBy(bound, 0);
  }

  /** The most that a plan can score, if none has a greater priced gain than `gain`. */
  boundOf({ baseValue, room, valueStep }: Frame, price: number, gain: number): number {
    return baseValue + roundDown(Math.floor(gain + price * room), valueStep);
  }

  /** Considers the plan of the root and the nodes marked in `taken`. */
  offer(tree: Tree, taken: Uint8Array, { otherList }: Workspace): void {
    let value = tree.value[0];
    let cost = tree.cost[0];
    let edges = 0;
    for (let v = 1; v < tree.size; v++) {
      const isTaken = taken[v];
      value += isTaken * tree.value[v];
      cost += isTaken * tree.cost[v];
      otherList[edges] = tree.edge[v];
      edges += isTaken;
    }
    if (this.isBeatenBy(value, cost))
      this.plan = { value, cost, start: tree.edge[0], edges: copyInts(otherList, edges), earlier: tree.contracted };
  }

  /** The priced gain that a better plan must have. */
  threshold(frame: Frame, price: number): number {
    return Math.min(this.worthMore(frame, price), this.costsLess(frame, price));
  }

  worthMore({ baseValue, room, valueStep }: Frame, price: number): number {
    return roundDown(this.plan.value - baseValue, valueStep) + valueStep - price * room;
  }

  costsLess(frame: Frame, price: number): number {
    const room = this.lesserRoom(frame);
    return room < 0 ? Infinity : this.plan.value - frame.baseValue - price * room;
  }

  /** What a cheaper plan may spend beyond the base. */
  lesserRoom({ baseCost, room, costStep }: Frame): number {
    return Math.min(room, roundDown(this.plan.cost - 1 - baseCost, costStep));
  }
}

/**
 * For a target, a better plan reaches it for less, or is worth more at the same cost. So the budget falls with each
 * plan found. Until there is one, `plan` is a stand-in that spends the whole budget and just falls short.
 */
class CheapestIncumbent extends Incumbent {
  constructor(first: Plan, budget: number, target: number) {
    super(first.value >= target ? first : { ...first, value: target - 1, cost: budget }, budget, target);
  }

  override get score(): number {
    return this.plan.value >= this.target ? 0 - this.plan.cost : -Infinity;
  }

  override get budget(): number {
    return this.plan.cost;
  }

  override get leastValue(): number {
    return this.target;
  }

  override isBeatenBy(value: number, cost: number): boolean {
    const { plan } = this;
    return value >= this.target && (cost < plan.cost || (cost === plan.cost && value > plan.value));
  }

  override mayBeBeatenAt(bound: number): boolean {
    return bound >= -this.plan.cost;
  }

  override boundOf(frame: Frame, price: number, gain: number): number {
    const short = this.lacking(frame) - gain;
    return 0 - frame.baseCost - (short > 0 ? roundUp(Math.ceil((short / price) * (1 - ROUNDING)), frame.costStep) : 0);
  }

  override worthMore({ baseValue, baseCost, valueStep, costStep }: Frame, price: number): number {
    const room = this.plan.cost - baseCost;
    if (roundDown(room, costStep) !== room || room < 0) return Infinity;
    return roundDown(this.plan.value - baseValue, valueStep) + valueStep - price * room;
  }

  override costsLess(frame: Frame, price: number): number {
    const room = this.lesserRoom(frame);
    return room < 0 ? Infinity : this.lacking(frame) - price * room;
  }

  private lacking({ baseValue, valueStep }: Frame): number {
    return roundUp(this.target - baseValue, valueStep);
  }
}

/** `budget` is finite, and takes the place of the goal's. */
export function incumbentFor(goal: Goal, first: Plan, budget: number): Incumbent {
  return goal.kind === 'target' ? new CheapestIncumbent(first, budget, goal.target) : new Incumbent(first, budget);
}

/** The plan of one node alone. Where `charge` is 1, its value is net of the node's own cost. */
export function lonePlan(tree: Tree, v: number, charge: number): Plan {
  const own = tree.nodeCost ? tree.nodeCost[v] : 0;
  const cost = own + (tree.parent[v] < 0 ? tree.cost[v] : 0);
  const value = tree.value[v] - charge * own;
  return { value, cost, start: tree.edge[v], edges: ints(0), earlier: tree.contracted };
}
