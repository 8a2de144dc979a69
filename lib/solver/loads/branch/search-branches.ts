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
import { P } from '../tune.ts';
import { chooseSplit } from './choose-split.ts';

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

const BRANCH_BYTES = 400;

export class Search {
  private readonly model: Model;
  private readonly planner: Pick<Planner, 'planning' | 'learn'>;
  private readonly loadLimit: LoadLimit;
  private readonly waiting = new FlatQueue<Branch>();
  private current: Branch | undefined;
  /** The root's last tolls. Once memory is short, new branches start from these. */
  private rootTolls: Tolls | undefined;
  private heldBytes = 0;
  nodes = 0;
  rounds = 0;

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
    const isRoot = branch.rules.length === 0;
    this.nodes++;
    for (;;) {
      this.loadLimit.apply(scope, branch.bound);
      const tolerance = P.tol * Math.min(branch.bound - aim.wanted, 0.1 * Math.abs(aim.wanted));
      const round = relax(this.model, scope, branch.tolls, { aim, meter, ...branch, tolerance });
      if (!round) return;
      this.rounds++;
      const { bound, price, guide } = round.pricing.best;
      Object.assign(branch, { bound: Math.min(branch.bound, bound), price, guide });
      if (aim.closes(branch.bound)) return;
      this.planner.learn(round);
      if (aim.closes(branch.bound)) return;
      yield;

      const rounds = lowest.push(Math.min(bound, lowest.at(-1) ?? Infinity));
      for (let a = 0; a < built.length; a++) built[a] += (round.usage.built[a] - built[a]) / Math.min(rounds, 5);
      branch.tolls = moveTolls(round, ++branch.age, aim.asCost(round.pricing.best));
      meter.spend(branch.tolls.own.arc.length + 2 * built.length);
      const span = Math.max(
        isRoot ? (branch.tolls.scarcity.toll.some(Boolean) ? P.minscarce : P.minroot) : P.minr,
        rounds >> 2,
      );
      const [before, now] = [lowest[rounds - 1 - span], lowest[rounds - 1]];
      if (rounds > span && !(before - now > span * (isRoot ? P.rootprog : P.prog) * (now - aim.wanted)))
        return this.split(branch, round, built);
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
    const bytes = BRANCH_BYTES + 8 * branch.rules.length + (isRoomy ? bytesOf(branch.tolls) + 1000 : 0);
    const age = Math.min(branch.age, P.maxage);
    meter.reserve(2 * bytes);
    this.heldBytes += 2 * bytes;
    for (const rule of split)
      this.waiting.push({ ...branch, ...start, age, bytes, rules: [...branch.rules, rule] }, -branch.bound);
  }
}
