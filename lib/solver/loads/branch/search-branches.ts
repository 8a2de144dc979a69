// Branch and bound. Branches wait in one queue, highest bound first, so its top always bounds the optimum.
import FlatQueue from 'flatqueue';
import { floats } from '../../../arrays.ts';
import { LoadLimit } from '../bound/limit-load.ts';
import { type Model, type Round, relax } from '../bound/relax.ts';
import type { Planner } from '../plan/planner.ts';
import { toLayout } from '../plan/span-rest.ts';
import { type Rule, toScope } from '../state/scope.ts';
import { moveTolls } from '../tolls/move-tolls.ts';
import { bytesOf, noTolls, type Tolls } from '../tolls/tolls.ts';
import { chooseSplit } from './choose-split.ts';
import { isTimeToSplit } from './time-split.ts';

/** How far an arc is built is a mean over about this many rounds. */
const BUILT_MEMORY = 5;

interface Branch {
  rules: readonly Rule[];
  bound: number;
  tolls: Tolls;
  /** The steps that the tolls have taken. */
  age: number;
  price: number;
  guide: Int32Array | undefined;
  /** The memory that it holds while it waits. */
  bytes: number;
}

/** What a branch takes besides its rules and tolls, and what the objects that hold its tolls do. */
const BRANCH_BYTES = 400;
const TOLLS_BYTES = 1000;

export class Search {
  private readonly model: Model;
  private readonly planner: Pick<Planner, 'planning' | 'learn'>;
  private readonly loadLimit: LoadLimit;
  private readonly waiting = new FlatQueue<Branch>();
  private current: Branch | undefined;
  /** The root's last tolls. Once memory is short, new branches start from these. */
  private rootTolls: Tolls | undefined;
  private heldBytes = 0;

  constructor(model: Model, planner: Pick<Planner, 'planning' | 'learn'>) {
    const { aim, price } = planner.planning;
    const tolls = noTolls(model.skeleton);
    this.model = model;
    this.planner = planner;
    this.loadLimit = new LoadLimit(model.skeleton.graph, aim.goal);
    this.waiting.push(
      { rules: [], bound: aim.ceiling, tolls, age: 0, price, guide: undefined, bytes: 0 },
      -aim.ceiling,
    );
  }

  /** No plan that is still to be searched scores more. */
  get bound(): number {
    return Math.max(this.current?.bound ?? -Infinity, this.waiting.peek()?.bound ?? -Infinity);
  }

  /** Yields after each round. */
  *run(): Generator<void> {
    const { aim, meter } = this.planner.planning;
    for (this.current = this.waiting.pop(); this.current; this.current = this.waiting.pop()) {
      meter.release(this.current.bytes);
      this.heldBytes -= this.current.bytes;
      if (!aim.closes(this.current.bound)) yield* this.work(this.current);
    }
  }

  /** Moves the branch's tolls for as long as that lowers its bound quickly, and then splits it. */
  private *work(branch: Branch): Generator<void> {
    const { aim, meter } = this.planner.planning;
    const scope = toScope(this.model.skeleton, aim.required, branch.rules);
    const built = floats(scope.most.length);
    const lowest: number[] = [];
    for (;;) {
      this.loadLimit.apply(scope, branch.bound);
      const round = relax(this.model, scope, branch.tolls, { aim, meter, ...branch });
      if (!round) return;
      const { bound, price, guide } = round.pricing.best;
      if (bound < branch.bound) branch.bound = bound;
      Object.assign(branch, { price, guide });
      if (aim.closes(branch.bound)) return;
      this.planner.learn(round);
      if (aim.closes(branch.bound)) return;
      yield;

      const rounds = lowest.push(Math.min(bound, lowest.at(-1) ?? Infinity));
      for (let a = 0; a < built.length; a++)
        built[a] += (round.usage.built[a] - built[a]) / Math.min(rounds, BUILT_MEMORY);
      branch.tolls = moveTolls(round, ++branch.age, aim.asCost(round.pricing.best));
      meter.spend(branch.tolls.own.arc.length + 2 * built.length);
      if (isTimeToSplit(round, lowest, this.planner.planning, branch.rules.length === 0)) {
        this.split(branch, round, built);
        return;
      }
    }
  }

  private split(branch: Branch, round: Round, built: Float64Array): void {
    const { aim, meter, limits } = this.planner.planning;
    const split = chooseSplit(round, built);
    meter.spend(3 * round.pricing.best.fed.length);
    if (!split) {
      aim.offer(toLayout(this.model.skeleton, round.pricing.best));
      return;
    }
    this.rootTolls ??= branch.tolls;
    const isRoomy = this.heldBytes < limits.memoryBytes / 2;
    const start = isRoomy ? { tolls: branch.tolls } : { tolls: this.rootTolls, guide: undefined };
    const bytes = BRANCH_BYTES + 8 * branch.rules.length + (isRoomy ? bytesOf(branch.tolls) + TOLLS_BYTES : 0);
    meter.reserve(2 * bytes);
    this.heldBytes += 2 * bytes;
    for (const rule of split)
      this.waiting.push({ ...branch, ...start, bytes, rules: [...branch.rules, rule] }, -branch.bound);
  }
}
