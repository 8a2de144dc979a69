// Chooses what to branch on, by what keeps the bound from the best plan.
import type { Round } from '../bound/relax.ts';
import { middleOfLump } from '../choose/lumps.ts';
import { sizeFor } from '../load-network.ts';
import { toLayout } from '../plan/span-rest.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Rule, Scope } from '../state/scope.ts';
import { fenceLump } from './fence-lump.ts';

/** How much each kind of doubt counts, against that of an arc which all the load wants. */
const LUMP_WEIGHT = 0.3;
const SOURCE_WEIGHT = 30;
const SIZE_WEIGHT = 0.2;
/** An arc that is built this seldom, or left out this seldom, is not in doubt. */
const LEAST_DOUBT = 0.05;

export type Split = [Rule, Rule];

/** `weight` guesses at the cost that the bound overlooks for want of the split. */
interface Doubt {
  split?: Split;
  weight: number;
}

const onNode = (node: number): Split => [
  { kind: 'take', node },
  { kind: 'drop', node },
];
const onArc = (arc: number): Split => [
  { kind: 'use', arc },
  { kind: 'avoid', arc },
];

/** `built` is how far each arc of the skeleton was built over the last rounds. Returns nothing if one plan is left. */
export function chooseSplit(round: Round, built: Float64Array): Split | undefined {
  const { scope, pricing } = round;
  const { under, over, overShare, best } = pricing;
  const [arc, size] = [doubtfulArc(round, built), doubtfulSize(round, built)];
  const doubt = arc.weight >= size.weight ? arc : size;
  const lump = LUMP_WEIGHT * (over.cost - under.cost) * Math.min(overShare, 1 - overShare);
  const split = lump > doubt.weight ? splitLump(round) : undefined;
  return split ?? doubt.split ?? splitPlan(scope, toLayout(scope.skeleton, best));
}

/** An arc that is built only some of the time, above all a source or one that much load wants. */
function doubtfulArc({ scope, tolls, usage }: Round, built: Float64Array): Doubt {
  const { links, fixedCost, start, course } = scope.skeleton;
  let best: Doubt = { weight: 0 };
  for (let a = 0; a < built.length; a++) {
    const doubt = Math.min(built[a], 1 - built[a]);
    if (doubt < LEAST_DOUBT) continue;
    const importance =
      links.ends[a ^ 1] === ROOT ? SOURCE_WEIGHT : Math.sqrt((tolls.demand[a] + 1) / (usage.served + 1));
    const weight = doubt * fixedCost[a >> 1] * importance;
    if (weight <= best.weight) continue;
    const arc = a & 1 ? course[start[(a >> 1) + 1] - 1] : course[start[a >> 1]] ^ 1;
    if (!isDecided(scope, arc)) best = { split: onArc(arc), weight };
  }
  return best;
}

/** An arc whose load lies just past a step, where it pays for only a part of its size. */
function doubtfulSize({ scope, usage }: Round, built: Float64Array): Doubt {
  const { capacity, rate } = scope.skeleton.graph.sizes;
  let best: Doubt = { weight: 0 };
  for (let arc = 0; arc < built.length && rate.length > 1; arc++) {
    if (usage.flow[arc] === 0) continue;
    const flow = Math.min(usage.flow[arc], scope.most[arc]);
    const size = Math.max(sizeFor(capacity, flow), scope.leastSize[arc] + 1);
    const load = capacity[size - 1];
    if (size >= rate.length || load >= scope.most[arc]) continue;
    const unpaid = flow > load ? (capacity[size] - flow) / (capacity[size] - load) : 0.1 * (flow / load);
    const weight =
      SIZE_WEIGHT * built[arc] * unpaid * scope.skeleton.sizedLength[arc >> 1] * (rate[size] - rate[size - 1]);
    if (weight > best.weight)
      best = {
        split: [
          { kind: 'above', arc, load },
          { kind: 'upTo', arc, load },
        ],
        weight,
      };
  }
  return best;
}

function splitLump({ scope: { skeleton }, pricing: { under, over } }: Round): Split | undefined {
  const middle = middleOfLump(toLayout(skeleton, over), under.fed, over.fed);
  if (middle === ROOT) return undefined;
  const stops = skeleton.graph.inDeadEnd[middle] ? [] : fenceLump(skeleton, middle, under, over);
  return stops.length < 2
    ? onNode(middle)
    : [
        { kind: 'enter', stops },
        { kind: 'shun', stops },
      ];
}

/** Any choice that is still open: in the plan, the one that carries most, and otherwise one beside it. */
function splitPlan(scope: Scope, { graph, order, arc, taken, flow }: Layout): Split | undefined {
  const { ends } = graph.links;
  let best = ROOT;
  for (const v of order.subarray(1))
    if (taken[v] && (best === ROOT || flow[v] > flow[best]) && !isDecided(scope, arc[v])) best = v;
  if (best !== ROOT) return onArc(arc[best]);
  for (let h = 0; h < ends.length; h++)
    if (taken[ends[h ^ 1]] && !taken[ends[h]] && !scope.banned[h]) return onNode(ends[h]);
  return undefined;
}

function isDecided({ skeleton, required, banned }: Scope, arc: number): boolean {
  const { ends, first, around } = skeleton.graph.links;
  if (banned[arc]) return true;
  for (let i = first[ends[arc]]; i < first[ends[arc] + 1]; i++)
    if (around[i] !== arc && !banned[around[i]]) return false;
  return required[ends[arc]] === 1;
}
