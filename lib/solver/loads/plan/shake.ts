// Moves from a good plan to another tree, which no run of small improvements would reach.
import { Chooser } from '../choose/choose-nodes.ts';
import { endsOfTrunk } from '../choose/lumps.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { reroute } from './reroute.ts';
import { respan } from './span-rest.ts';
import { switchSource } from './switch-source.ts';

/** How often a shake bars a part of the plan, and how often any other tries to switch a source. */
const BAR_ODDS = 0.25;
const SWITCH_ODDS = 0.4;
/** The share of the plan's value in a part that is barred. */
const BARRED = { least: 0.05, most: 0.35 };
/** To take in more nodes, the price of the budget is cut by up to this share. */
const MOST_DISCOUNT = 0.5;
/** The sizes hold this many times what they do. */
const STRETCH = { least: 0.94, most: 1.14 };
/** The heat of the annealing, as a multiple of the mean cost of the plan's edges. */
const HEAT = { last: 0.3, mostAtFirst: 100 };
const SWEEPS = 20;
/** A source with this share of its capacity in use is surcharged by up to this share of the mean cost of load. */
const FULL = 0.9;
const MOST_SURCHARGE = 0.5;

export interface Shaken {
  layout: Layout;
  /** Nodes to do without, for a while. */
  barred: number[];
}

export function shake(from: Layout, planning: Planning, random: () => number): Shaken {
  const { meter, price } = planning;
  const within = ({ least, most }: typeof BARRED): number => least + (most - least) * random();
  if (random() < BAR_ODDS) {
    const ends = endsOfTrunk(from, within(BARRED));
    return { layout: respan(from, meter, random), barred: ends.splice(Math.floor(random() * ends.length), 1) };
  }
  const switched = random() < SWITCH_ODDS ? switchSource(from, random) : undefined;
  let layout = switched ?? respan(from, meter, random() < 0.5 ? random : undefined);
  if (!switched && random() < 0.5) {
    new Chooser(layout, planning).choose(price * (1 - MOST_DISCOUNT * random()), [], []);
    layout = respan(layout, meter);
  }
  const growth = Math.max(1, layout.flow[ROOT] / (from.flow[ROOT] || 1));
  const edgeCost = from.cost / from.taken.reduce((sum, taken) => sum + taken, 0);
  reroute(layout, planning, {
    stretch: within(STRETCH) * Math.sqrt(growth),
    hot: edgeCost * HEAT.mostAtFirst ** random(),
    cold: edgeCost * HEAT.last,
    sweeps: SWEEPS,
    surcharges: surchargesOn(from, random),
    random,
  });
  return { layout, barred: [] };
}

/** A random cost on the load of each source that is nearly full, which makes room there for more. */
function surchargesOn({ graph, arc, flow, cost }: Layout, random: () => number): Map<number, number> {
  const { ends, first, around } = graph.links;
  const surcharges = new Map<number, number>();
  for (const half of around.subarray(first[ROOT], first[ROOT + 1])) {
    const v = ends[half ^ 1];
    const isFull = arc[v] === (half ^ 1) && flow[v] > FULL * graph.capacity[half >> 1];
    if (isFull) surcharges.set(half >> 1, (MOST_SURCHARGE * random() ** 2 * cost) / flow[ROOT]);
  }
  return surcharges;
}
