// Keeps a plan's loads, and looks for cheaper ways to feed them: it closes a loop, and opens it at the best place.
import { flags, ints } from '../../../arrays.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { Loop } from './loop.ts';

/** A unit of load past a capacity counts for this many times the plan's cost. */
const OVERLOAD = 1e3;
/** A move must save this share of the plan's cost, so that roundings cannot send it in circles. */
const LEAST_SAVING = 1e-10;
const MOST_SWEEPS = 30;

/** A way to leave a local best. */
export interface Annealing {
  /** The capacities of sizes count as this many times what they are. */
  stretch: number;
  /** About the cost of a step back that is likely, in the first sweep and in the last. */
  hot: number;
  cold: number;
  sweeps: number;
  /** By edge: what each unit of load counts as costing besides. */
  surcharges: Map<number, number>;
  random: () => number;
}

/** Until no loop is better opened elsewhere. */
export function reroute(layout: Layout, { aim, meter, price, lastStart }: Planning, annealing?: Annealing): void {
  const { fixed } = layout.graph;
  const slope = annealing?.surcharges.size ? layout.graph.slope.slice() : layout.graph.slope;
  for (const [e, surcharge] of annealing?.surcharges ?? []) slope[e] += surcharge;
  const kept = countKept(layout, aim.required);
  const chords = chordsOf(layout);
  const loop = new Loop(layout, kept);
  const weights = {
    perValue: 1 / price,
    perOverload: OVERLOAD * (layout.cost + 1),
    stretch: annealing?.stretch ?? 1,
    slope,
  };
  const leastSaving = LEAST_SAVING * (layout.cost + 1);
  meter.spend(3 * kept.length);

  /** Tries each loop once, and returns whether it changed any. */
  const sweep = (heat: number): boolean => {
    // The lowest price after this noise is a draw from the Boltzmann distribution.
    const noise = (): number => (annealing && heat > 0 ? heat * Math.log(-Math.log(annealing.random())) : 0);
    const { count, edge, price: priceAt } = loop;
    let hasMoved = false;
    for (let k = 0; k < chords.length; k++) {
      const hasChoice = loop.trace(chords[k]);
      meter.spend(2 * loop.length + 1);
      if (!hasChoice) continue;
      loop.priceCuts(weights);
      let best = loop.chordAt;
      let lowest = priceAt[best] - leastSaving + noise();
      for (let i = 0; i < loop.length; i++) {
        if (count[i] === 0 || (i > 0 && count[i] === count[i - 1]) || fixed[edge[i]]) continue;
        const cost = priceAt[i] + noise();
        if (cost >= lowest) continue;
        best = i;
        lowest = cost;
      }
      if (best === loop.chordAt) continue;
      chords[k] = loop.openAt(best);
      hasMoved = true;
    }
    return hasMoved;
  };

  if (annealing) {
    const { hot, cold, sweeps } = annealing;
    for (let i = 0; i < sweeps && meter.work < lastStart; i++) sweep(hot * (cold / hot) ** (i / sweeps));
  }
  for (let i = 0; i < MOST_SWEEPS; i++) if (!sweep(0) || meter.work > lastStart) break;
  for (let v = 1; v < kept.length; v++) layout.taken[v] = +(kept[v] > 0);
  layout.sort();
  layout.price();
}

/** By node: how many of the plan's nodes at it or beyond are more than a way to others. */
function countKept({ graph, order, parent, arc, taken }: Layout, required: Uint8Array): Int32Array {
  const kept = ints(parent.length);
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!taken[v]) continue;
    if (required[v] || graph.value[v] > 0 || graph.load[v] > 0 || graph.edgeValue[arc[v] >> 1] > 0) kept[v]++;
    kept[parent[v]] += kept[v];
  }
  return kept;
}

/** The edges between two of the tree's nodes that are not its own. */
function chordsOf({ graph, order, arc }: Layout): number[] {
  const { size, edges, ends } = graph.links;
  const inTree = flags(size);
  const chords: number[] = [];
  for (let i = 0; i < order.length; i++) inTree[order[i]] = 1;
  for (let e = 0; e < edges; e++) {
    const [u, v] = [ends[2 * e], ends[2 * e + 1]];
    if (inTree[u] && inTree[v] && arc[u] !== 2 * e && arc[v] !== 2 * e + 1) chords.push(e);
  }
  return chords;
}
