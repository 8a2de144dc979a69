// Local search on a priced plan, by the moves of Uchoa and Werneck (2012): add a node, drop one, or exchange a key
// path, which is a path of the plan whose inner nodes only lead on. Some moves that lose are kept too, fewer as it ends.
import { flags } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import type { Prizes } from '../fold/price-folds.ts';
import { growPlan, type PricedPlan } from '../plan/grow-priced-plan.ts';
import { OUTSIDE } from '../state/links.ts';
import { Inserter } from './insert-node.ts';
import { PlanTree } from './plan-tree.ts';
import { Reconnector } from './reconnect.ts';

/** This many looks at an edge take about as long as one unit of the meter's work. */
const LOOKS_PER_WORK = 5;

/** Exchanges seldom gain, so most passes leave them out. */
const EXCHANGE_EVERY = 4;

export interface Effort {
  /** The passes over the skeleton end once they have done this much work. There is at least one. */
  work: number;
  /** The mean loss that a move may have at first, as a share of the plan's mean toll. It falls evenly to 0. */
  heat: number;
}

/** Gives a plan from the same top that gains at least as much as `start`. */
export function anneal(prizes: Prizes, start: PricedPlan, { work, heat }: Effort, meter: Meter): PricedPlan {
  const tree = new PlanTree(prizes, start);
  const [inserter, reconnector] = [new Inserter(tree), new Reconnector(tree)];
  const { arc, children, fixed } = tree;
  const began = meter.work;
  const random = randomFrom(began);
  const hottest = heat * meanToll(prizes, start);
  const best = { gain: start.gain, arc: arc.slice() };
  let temperature = 0;
  const least = (): number => (temperature > 0 ? tree.gain + temperature * Math.log(random()) : tree.gain);
  for (let pass = 0, passWork = 0, isLast = false; !isLast; pass++) {
    const before = meter.work;
    const left = work - (before - began) - passWork;
    isLast = left <= 0;
    temperature = isLast ? 0 : (hottest * left) / work;
    const exchanges = isLast || pass % EXCHANGE_EVERY === 0;
    for (let v = 0; v < arc.length; v++) {
      if (arc[v] === OUTSIDE) inserter.insert(v, least());
      else if (arc[v] >= 0) {
        if (!fixed[v]) reconnector.drop(v, least());
        const endsKeyPath = fixed[v] || children[v] !== 1 || tree.worth[v] > 0;
        if (exchanges && arc[v] >= 0 && endsKeyPath) reconnector.exchange(v, tree.gain);
      }
      meter.spend((1 + inserter.work + reconnector.work) / LOOKS_PER_WORK);
      inserter.work = reconnector.work = 0;
    }
    passWork = meter.work - before;
    if (tree.gain < best.gain) continue;
    best.gain = tree.gain;
    best.arc.set(arc);
  }
  return growPlan(prizes, nodesOf(best.arc), start.tree.order[0]);
}

/** One pass with no heat, from the better of a plan and an `earlier` one, which was found at another price. */
export function polish(prizes: Prizes, plan: PricedPlan, earlier: PricedPlan | undefined, meter: Meter): PricedPlan {
  const repriced = earlier && growPlan(prizes, nodesOf(earlier.tree.arc), earlier.tree.order[0]);
  return anneal(prizes, repriced && repriced.gain > plan.gain ? repriced : plan, { work: 0, heat: 0 }, meter);
}

function nodesOf(arc: Int32Array): Uint8Array {
  const nodes = flags(arc.length);
  for (let v = 0; v < arc.length; v++) nodes[v] = +(arc[v] !== OUTSIDE);
  return nodes;
}

function meanToll({ toll }: Prizes, { tree: { order, count, arc } }: PricedPlan): number {
  let total = 0;
  for (let i = 1; i < count; i++) total += Math.abs(toll[arc[order[i]] >> 1]);
  return total / count;
}

/** Lehmer's generator, between 0 and 1. It is seeded, so that the same input gives the same plan. */
function randomFrom(seed: number): () => number {
  const MODULUS = 2 ** 31 - 1;
  let state = 1 + (Math.floor(seed) % (MODULUS - 1));
  return () => {
    state = (state * 48271) % MODULUS;
    return state / MODULUS;
  };
}
