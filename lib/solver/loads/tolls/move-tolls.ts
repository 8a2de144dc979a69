// One step of the subgradient method. A group's toll rises where its path uses an arc that does not carry it, and
// falls where an arc carries it though it goes another way.
import { extended, floats, ints } from '../../../arrays.ts';
import { sizeFor } from '../load-network.ts';
import { NONE } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';
import { type Paths, stopAt } from './buy-paths.ts';
import { moveScarcity } from './common-tolls.ts';
import type { Sales } from './sell-arcs.ts';
import type { Groups, OwnTolls, Tolls } from './tolls.ts';
import type { Usage } from './usage.ts';

const FIRST_STEP = 0.7;
/** The share of its last pull that a toll keeps, and of its last demand that an arc does. */
const MOMENTUM = 0.7;
const DEMAND_MEMORY = 0.9;
/** A stride is at most this share of what load pays in all, and of what would pay for the whole arc. */
const STRIDE_SHARE = 0.3;
/** Even a free arc counts as costing this share of the mean. */
const LEAST_COST = 0.1;

/** What both sides chose at one set of tolls. */
export interface Market {
  scope: Scope;
  groups: Groups;
  tolls: Tolls;
  sales: Sales;
  paths: Paths;
  usage: Usage;
}

/** `age` counts the steps so far, from 1. `worth` is the relaxed plan's value, as a cost. */
export function moveTolls(market: Market, age: number, worth: number): Tolls {
  const { scope, tolls, usage } = market;
  const { slope } = scope.skeleton;
  const demand = floats(usage.flow.length);
  let linear = 0;
  for (let a = 0; a < demand.length; a++) {
    demand[a] = Math.max(usage.flow[a], DEMAND_MEMORY * tolls.demand[a]);
    linear += usage.flow[a] * (slope[a >> 1] + tolls.scarcity.toll[a]);
  }
  const served = usage.served || 1;
  const step = FIRST_STEP / Math.sqrt(age);
  const scarcity = moveScarcity(scope, tolls.scarcity, usage, worth / served, step);
  const strides = stridesOf(scope, demand, linear / served, step);
  return { scarcity, own: moveOwnTolls(market, strides), demand };
}

/** By arc: the move of a toll that is pulled fully. `level` is what a unit of load pays in slopes and scarcity. */
function stridesOf({ skeleton }: Scope, demand: Float64Array, level: number, step: number): Float64Array {
  const { fixedCost, sizedLength, graph } = skeleton;
  const { capacity, rate } = graph.sizes;
  const leastCost = (LEAST_COST * fixedCost.reduce((sum, cost) => sum + cost, 0)) / fixedCost.length || Infinity;
  const strides = floats(demand.length);
  for (let a = 0; a < demand.length; a++) {
    const load = Math.max(demand[a], 1);
    // A toll that bars a short cut need not pass what the cut saves, and cannot pass the arc's cost by much.
    let stride = Math.min(STRIDE_SHARE * level, (STRIDE_SHARE * (fixedCost[a >> 1] + leastCost)) / load);
    if (sizedLength[a >> 1] > 0) {
      const nextRate = rate[Math.min(rate.length - 1, sizeFor(capacity, load) + 1)];
      stride += (sizedLength[a >> 1] * (nextRate - rate[0])) / Math.max(load, capacity[0]);
    }
    strides[a] = step * stride;
  }
  return strides;
}

function moveOwnTolls({ scope, groups, tolls, sales, paths, usage }: Market, strides: Float64Array): OwnTolls {
  const { links, sizedLength } = scope.skeleton;
  const { built, drawn } = usage;
  const before = tolls.own;
  const places = links.size + links.edges;
  const next = resized(
    { ...before, start: ints(places + 1) },
    0,
    before.start[places] + (paths.start[2 * places] >> 2),
  );
  // For the group in hand: the share of its load on each arc, and those arcs.
  const [used, usedArcs] = [floats(strides.length), ints(2 * links.size)];
  const momentum = MOMENTUM;
  let count = 0;
  for (let place = 0; place < places; place++) {
    let usedCount = 0;
    for (let k = 2 * place; k <= 2 * place + 1; k++) {
      if (drawn[k] === 0) continue;
      const share = drawn[k] / groups.load[place];
      for (let i = paths.start[k]; i < paths.start[k + 1]; i++) {
        if (used[paths.arcs[i]] === 0) usedArcs[usedCount++] = paths.arcs[i];
        used[paths.arcs[i]] += share;
      }
      if (paths.start[k] < paths.start[k + 1]) continue;
      for (let a = paths.lastArc[stopAt(links, place, k & 1)]; a !== NONE; a = paths.lastArc[links.ends[a ^ 1]]) {
        if (used[a] === 0) usedArcs[usedCount++] = a;
        used[a] += share;
      }
    }
    const most = count + usedCount + before.start[place + 1] - before.start[place];
    if (most > next.arc.length) resized(next, count, most + (most >> 1));
    const { arc, toll, pull } = next;
    for (let i = before.start[place]; i < before.start[place + 1]; i++) {
      const a = before.arc[i];
      arc[count] = a;
      pull[count] = momentum * before.pull[i] + (1 - momentum) * (used[a] - built[a] * sales.share[i]);
      toll[count] = before.toll[i] + strides[a] * pull[count];
      used[a] = 0;
      if (toll[count] > 0) count++;
    }
    for (let i = 0; i < usedCount; i++) {
      const a = usedArcs[i];
      // An arc with no size and no scarcity would carry the group at any toll, if it is built.
      const isAmple = sizedLength[a >> 1] === 0 && tolls.scarcity.toll[a] === 0;
      arc[count] = a;
      pull[count] = (1 - momentum) * (used[a] - (isAmple ? built[a] : 0));
      toll[count] = strides[a] * pull[count];
      used[a] = 0;
      if (toll[count] > 0 && pull[count] > 1e-9) count++;
    }
    next.start[place + 1] = count;
  }
  return next;
}

/** Gives `own` new columns of `length` entries, with its first `count` in them. */
function resized(own: OwnTolls, count: number, length: number): OwnTolls {
  const longer = (column: Float32Array): Float32Array => {
    const copy = new Float32Array(length);
    copy.set(column.subarray(0, count));
    return copy;
  };
  own.arc = extended(ints(length), own.arc.subarray(0, count));
  own.toll = longer(own.toll);
  own.pull = longer(own.pull);
  return own;
}
