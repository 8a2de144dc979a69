// One step of the subgradient method: a toll rises where a load's path uses an arc that does not carry it, and falls
// where an arc carries a load that goes another way.
import { extended, floats, ints } from '../../../arrays.ts';
import { sizeFor } from '../load-network.ts';
import { NONE, ROOT } from '../state/graph.ts';
import { P } from '../tune.ts';
import { type Paths, stopAt } from './buy-paths.ts';
import type { Pricing } from './price-budget.ts';
import type { Scope } from './scope.ts';
import type { Sales } from './sell-arcs.ts';
import type { Groups, Tolls } from './tolls.ts';

/** What the relaxed plan does, as a mix of the plans on each side of the budget. */
export interface Usage {
  /** By arc of the skeleton: how far it is built, and the load whose paths use it. */
  built: Float64Array;
  flow: Float64Array;
  /** At `2 * place + side`: the group's load that is fed from there. */
  drawn: Float64Array;
}

export function usageOf({ skeleton }: Scope, { member }: Groups, paths: Paths, pricing: Pricing): Usage {
  const { graph, links, stops, place } = skeleton;
  const [built, flow] = [floats(2 * links.edges), floats(2 * links.edges)];
  const drawn = floats(paths.own.length);
  const common = floats(links.size);
  for (const [{ fed, into }, share] of [
    [pricing.under, 1 - pricing.overShare],
    [pricing.over, pricing.overShare],
  ] as const) {
    if (share === 0) continue;
    for (let stop = 1; stop < links.size; stop++) if (fed[stops[stop]]) built[into[stop]] += share;
    for (let v = 0; v < fed.length; v++) {
      if (!fed[v] || graph.load[v] === 0) continue;
      if (member[v]) drawn[2 * place[v] + fed[v] - 1] += share * graph.load[v];
      else common[stopAt(links, place[v], fed[v] - 1)] += share * graph.load[v];
    }
  }
  for (let k = 0; k < drawn.length; k++) {
    if (drawn[k] === 0) continue;
    if (paths.start[k] === paths.start[k + 1]) common[stopAt(links, k >> 1, k & 1)] += drawn[k];
    for (let i = paths.start[k]; i < paths.start[k + 1]; i++) flow[paths.arcs[i]] += drawn[k];
  }
  for (let i = paths.order.length - 1; i > 0; i--) {
    const arc = paths.lastArc[paths.order[i]];
    flow[arc] += common[paths.order[i]];
    common[links.ends[arc ^ 1]] += common[paths.order[i]];
  }
  return { built, flow, drawn };
}

export interface Round {
  scope: Scope;
  groups: Groups;
  tolls: Tolls;
  sales: Sales;
  paths: Paths;
  pricing: Pricing;
  usage: Usage;
}

export function moveTolls(round: Round, step: number): Tolls {
  const { scope, groups, tolls, sales, paths, usage } = round;
  const { links, sizedLength, graph } = scope.skeleton;
  const { built, flow, drawn } = usage;
  const arcs = built.length;
  const places = links.size + links.edges;
  const { capacity, rate } = graph.sizes;

  let [paid, served] = [0, 0];
  for (let k = 0; k < drawn.length; k++)
    if (drawn[k] > 0) [paid, served] = [paid + drawn[k] * paths.own[k], served + drawn[k]];
  const level = paid / (served || 1);
  const meanFixed = scope.skeleton.fixed.reduce((a, b) => a + b, 0) / links.edges;
  const spent = Math.abs(round.pricing.best.cost);
  const [scale, demand] = [floats(arcs), floats(arcs)];
  const [common, commonStride, commonDrift] = [floats(arcs), tolls.commonStride.slice(), floats(arcs)];
  for (let a = 0; a < arcs; a++) {
    const sold = built[a] * sales.carried[a];
    demand[a] = Math.max(flow[a], P.forget * tolls.demand[a]);
    const length = sizedLength[a >> 1];
    const q = Math.max(demand[a], 1);
    const sized =
      length > 0
        ? (length * (rate[Math.min(rate.length - 1, sizeFor(capacity, q) + 1)] - rate[0])) / Math.max(q, capacity[0])
        : 0;
    scale[a] =
      P.sized * sized * (P.soft ? (q / (q + P.soft * served)) : 1) +
      Math.min(
        P.level * (length > 0 ? P.slevel : 1) * level,
        (P.fixed * (scope.skeleton.fixed[a >> 1] + P.floor * meanFixed)) / q,
      );
    const miss = (flow[a] - sold) / Math.max(flow[a], sold, 1);
    if (length > 0) {
      commonDrift[a] = P.mom * tolls.commonDrift[a] + (1 - P.mom) * miss;
      let least = Infinity;
      for (let j = 1; j < rate.length && capacity[j - 1] < scope.most[a]; j++)
        least = Math.min(least, (rate[j] - rate[0]) / Math.min(capacity[j], scope.most[a]));
      if (least < Infinity) common[a] = P.common * least * length * (step / P.step) ** (P.cdecay ?? 0);
    } else if (scope.most[a] < scope.skeleton.graph.beyond[ROOT]) {
      const over = (flow[a] - built[a] * scope.most[a]) / Math.max(flow[a], scope.most[a], 1);
      if (over <= 0 && tolls.common[a] === 0) continue;
      const base = spent / Math.max(served, 1);
      commonStride[a] =
        commonStride[a] === 0
          ? 0.05 * base
          : commonStride[a] * (over * tolls.commonDrift[a] > 0 ? P.up : over * tolls.commonDrift[a] < 0 ? P.down : 1);
      commonDrift[a] = over;
      common[a] = Math.max(0, tolls.common[a] + Math.sign(over) * commonStride[a]);
    }
  }

  const start = ints(places + 1);
  let room = tolls.start[places] + paths.start[2 * places] + links.size;
  let [arc, own, drift]: [Int32Array, Float32Array, Float32Array] = [
    ints(room),
    new Float32Array(room),
    new Float32Array(room),
  ];
  const used = floats(arcs);
  const fresh = ints(2 * links.size);
  let count = 0;
  const keep = 1 - P.mom;
  for (let place = 0; place < places; place++) {
    let freshCount = 0;
    for (let k = 2 * place; k <= 2 * place + 1; k++) {
      if (drawn[k] === 0) continue;
      const share = drawn[k] / groups.load[place];
      for (let i = paths.start[k]; i < paths.start[k + 1]; i++) {
        const a = paths.arcs[i];
        if (used[a] === 0) fresh[freshCount++] = a;
        used[a] += share;
      }
      if (paths.start[k] < paths.start[k + 1]) continue;
      for (let a = paths.lastArc[stopAt(links, place, k & 1)]; a !== NONE; a = paths.lastArc[links.ends[a ^ 1]]) {
        if (used[a] === 0) fresh[freshCount++] = a;
        used[a] += share;
      }
    }
    if (count + freshCount + tolls.start[place + 1] - tolls.start[place] > room) {
      room = 2 * (room + freshCount);
      arc = extended(ints(room), arc);
      own = grown(own, room);
      drift = grown(drift, room);
    }
    for (let i = tolls.start[place]; i < tolls.start[place + 1]; i++) {
      const a = tolls.arc[i];
      const pull = P.mom * tolls.drift[i] + keep * (used[a] - built[a] * sales.share[i]);
      const toll = tolls.own[i] + step * (scale[a] + (P.mult ?? 0) * tolls.own[i]) * pull;
      used[a] = 0;
      if (toll <= 0) continue;
      arc[count] = a;
      own[count] = toll;
      drift[count++] = pull;
    }
    for (let i = 0; i < freshCount; i++) {
      const a = fresh[i];
      // An arc that is built and has room would carry the group at any toll.
      const hasRoom = sizedLength[a >> 1] === 0 && common[a] === 0;
      const pull = keep * (used[a] - (hasRoom ? built[a] : 0));
      used[a] = 0;
      if (pull <= 1e-9) continue;
      arc[count] = a;
      own[count] = Math.max(step, built[a] > 0.5 ? 0 : (P.fresh ?? 0) / keep) * scale[a] * pull;
      drift[count++] = pull;
    }
    start[place + 1] = count;
  }
  return { common, commonStride, commonDrift, demand, start, arc, own, drift };
}

function grown(amounts: Float32Array, length: number): Float32Array {
  const longer = new Float32Array(length);
  longer.set(amounts);
  return longer;
}
