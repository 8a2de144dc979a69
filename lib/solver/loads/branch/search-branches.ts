// Branch and bound. Branches wait in one queue, highest bound first, so its top always bounds the optimum.
import FlatQueue from 'flatqueue';
import { floats } from '../../../arrays.ts';
import { moveTolls, type Round } from '../bound/move-tolls.ts';
import { type Model, relax } from '../bound/relax.ts';
import { type Rule, toScope } from '../bound/scope.ts';
import { noTolls, type Tolls } from '../bound/tolls.ts';
import { improve, type Planning } from '../plan/improve.ts';
import { toLayout } from '../plan/span-rest.ts';
import { ROOT } from '../state/graph.ts';
import { P } from '../tune.ts';
import { chooseSplit } from './choose-split.ts';

interface Branch {
  rules: readonly Rule[];
  bound: number;
  tolls: Tolls;
  /** The rounds that the tolls have been through. */
  age: number;
  price: number;
  guide: Int32Array | undefined;
}

export class Search {
  private readonly model: Model;
  private readonly planning: Planning;
  private readonly waiting = new FlatQueue<Branch>();
  private current: Branch | undefined;
  private planWork = 0;
  nodes = 0;
  rounds = 0;

  constructor(model: Model, planning: Planning) {
    this.model = model;
    this.planning = planning;
    const bound = planning.aim.ceiling;
    this.waiting.push(
      { rules: [], bound, tolls: noTolls(model.skeleton), age: 0, price: planning.price, guide: undefined },
      -bound,
    );
  }

  /** No plan that is still to be searched scores more. */
  get bound(): number {
    return Math.max(this.current?.bound ?? -Infinity, this.waiting.peek()?.bound ?? -Infinity);
  }

  /** Yields after each round. */
  *run(): Generator<void> {
    const { aim } = this.planning;
    for (this.current = this.waiting.pop(); this.current; this.current = this.waiting.pop()) {
      if (!aim.closes(this.current.bound)) yield* this.work(this.current);
    }
  }

  private *work(branch: Branch): Generator<void> {
    const { model, planning } = this;
    const { aim, meter } = planning;
    const scope = toScope(model.skeleton, aim.required, branch.rules);
    const built = floats(branch.tolls.common.length);
    const history: number[] = [];
    let round: Round | undefined;
    this.nodes++;
    for (let lowest = Infinity; ; ) {
      const slack = branch.bound - aim.wanted;
      const tolerance = P.tol * Math.min(slack, 0.1 * Math.abs(aim.wanted));
      round = relax(model, scope, branch.tolls, {
        aim,
        meter,
        price: branch.price,
        stride: 1.03,
        tolerance,
        guide: branch.guide,
      });
      if (!round) return;
      this.rounds++;
      const { best } = round.pricing;
      branch.bound = Math.min(branch.bound, best.bound);
      branch.price = best.price;
      branch.guide = best.into;
      if (aim.closes(branch.bound)) return;
      if (this.planWork <= P.share * meter.work) this.plan(round);
      if (aim.closes(branch.bound)) return;
      yield;
      lowest = Math.min(lowest, best.bound);
      history.push(lowest);
      const weight = Math.max(1 / history.length, 0.2);
      for (let a = 0; a < built.length; a++) built[a] += weight * (round.usage.built[a] - built[a]);
      branch.tolls = moveTolls(round, P.step / (++branch.age) ** P.decay);
      meter.spend(branch.tolls.arc.length);
      const span = Math.max(P.minr, history.length >> 2);
      if (history.length > span && history[history.length - 1 - span] - lowest <= span * P.prog * (lowest - aim.wanted))
        break;
    }
    const split = chooseSplit(round, built, (branch.bound - aim.wanted) / aim.perCost(branch.price));
    if (!split) aim.offer(toLayout(model.skeleton, round.pricing.best));
    for (const rule of split ?? [])
      this.waiting.push(
        { ...branch, age: Math.min(branch.age, P.maxage ?? 1e9), rules: [...branch.rules, rule] },
        -branch.bound,
      );
  }

  private plan({ pricing, tolls }: Round): void {
    const { planning, model } = this;
    const { graph, links, start, course } = model.skeleton;
    const before = planning.meter.work;
    const scarcity = floats(graph.links.edges);
    for (let i = links.first[ROOT]; i < links.first[ROOT + 1]; i++) {
      const a = links.around[i] ^ 1;
      scarcity[course[start[a >> 1]] >> 1] = tolls.common[a];
    }
    planning.scarcity = scarcity;
    improve(toLayout(model.skeleton, pricing.overShare > 0.5 ? pricing.over : pricing.under), planning);
    this.planWork += planning.meter.work - before;
  }
}
