// Branch and bound. Branches wait in one queue, highest bound first, so its top always bounds the optimum.
import FlatQueue from 'flatqueue';
import { floats } from '../../../arrays.ts';
import { LoadLimit } from '../bound/limit-load.ts';
import { type Model, type Round, relax } from '../bound/relax.ts';
import type { Planner } from '../plan/planner.ts';
import { toLayout } from '../plan/span-rest.ts';
import { ROOT } from '../state/graph.ts';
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
  private readonly planner: Planner;
  private readonly loadLimit: LoadLimit;
  private readonly waiting = new FlatQueue<Branch>();
  private current: Branch | undefined;
  /** The root's last tolls. Once memory is short, new branches start from these. */
  private rootTolls: Tolls | undefined;
  private heldBytes = 0;
  private planWork = 0;
  private shakeWork = 0;
  nodes = 0;
  rounds = 0;

  constructor(model: Model, planner: Planner) {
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
      this.plan(round);
      if (aim.closes(branch.bound)) return;
      yield;

      const rounds = lowest.push(Math.min(bound, lowest.at(-1) ?? Infinity));
      for (let a = 0; a < built.length; a++) built[a] += (round.usage.built[a] - built[a]) / Math.min(rounds, 5);
      branch.tolls = moveTolls(round, ++branch.age);
      meter.spend(branch.tolls.own.arc.length + 2 * built.length);
      const span = Math.max(branch.rules.length ? P.minr : P.minroot, rounds >> 2);
      const [before, now] = [lowest[rounds - 1 - span], lowest[rounds - 1]];
      if (rounds > span && !(before - now > span * P.prog * (now - aim.wanted)))
        return this.split(branch, round, built);
    }
  }

  private split(branch: Branch, round: Round, built: Float64Array): void {
    const { aim, meter, limits } = this.planner.planning;
    const split = chooseSplit(round, built);
    meter.spend(3 * round.pricing.best.fed.length);
    if (P.log)
      console.log(
        this.nodes,
        'depth',
        branch.rules.length,
        'rounds',
        this.rounds,
        'bound',
        branch.bound.toFixed(1),
        'best',
        aim.score,
        'lump',
        round.pricing.under.value,
        round.pricing.over.value,
        'short',
        round.pricing.best.shortfall.toFixed(1),
        JSON.stringify(split?.[0])?.slice(0, 50),
        meter.work,
      );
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

  /** Plans get a fixed share of all work. */
  private plan({ pricing, tolls }: Round): void {
    const { planner } = this;
    const { meter, scarcity, isLinear } = planner.planning;
    const { skeleton } = this.model;
    const { links, start, course } = skeleton;
    for (let i = links.first[ROOT]; i < links.first[ROOT + 1]; i++)
      scarcity.set(course[start[links.around[i] >> 1]] >> 1, tolls.scarcity.toll[links.around[i] ^ 1]);
    const isSized = skeleton.graph.sizes.rate.length > 1;
    if (this.planWork <= (isLinear ? P.lshare : P.share) * meter.work) {
      const before = meter.work;
      meter.spend(3 * pricing.best.fed.length);
      planner.improve(toLayout(skeleton, pricing.overShare > P.overat ? pricing.over : pricing.under));
      this.planWork += meter.work - before;
    }
    while (this.shakeWork < (isSized ? P.shake : P.lshake) * (meter.work - this.shakeWork)) {
      const before = meter.work;
      planner.shake();
      this.shakeWork += meter.work - before + 100;
    }
  }
}
