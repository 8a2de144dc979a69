// Chooses what to branch on, by what keeps the bound from the best plan.
import { floats } from '../../../arrays.ts';
import { fillDistances, OUTWARD } from '../../graph/state/distances.ts';
import type { Round } from '../bound/move-tolls.ts';
import type { Rule, Scope } from '../bound/scope.ts';
import { toLayout } from '../plan/span-rest.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import { P } from '../tune.ts';
import { bothWays } from './both.ts';

export type Split = [Rule, Rule];

const onNode = (node: number): Split => [
  { kind: 'take', node },
  { kind: 'drop', node },
];
const onArc = (arc: number): Split => [
  { kind: 'use', arc },
  { kind: 'avoid', arc },
];

/** `built` is how far each arc of the skeleton was built, over the last rounds. Returns nothing if one plan is left. */
export function chooseSplit(round: Round, built: Float64Array, slack: number): Split | undefined {
  const { scope, pricing } = round;
  const { under, over, overShare, best } = pricing;
  const doubt = doubtfulArc(round, built);
  const lump = (over.cost - under.cost) * Math.min(overShare, 1 - overShare);
  if (doubt?.isSource) return doubt.split;
  if (doubt && lump * (P.lump ?? 1) < Math.min(slack, doubt.weight)) return doubt.split;
  return (
    (over !== under ? splitLump(round) : undefined) ?? doubt?.split ?? splitPlan(scope, toLayout(scope.skeleton, best))
  );
}

function doubtfulArc(
  { scope, tolls }: Round,
  built: Float64Array,
): { split: Split; weight: number; isSource: boolean } | undefined {
  const { links, fixed, start, course, graph } = scope.skeleton;
  let best: ReturnType<typeof doubtfulArc>;
  for (let a = 0; a < built.length; a++) {
    const doubt = Math.min(built[a], 1 - built[a]);
    if (doubt < 0.05) continue;
    const isSource = links.ends[a ^ 1] === ROOT;
    const weight =
      doubt *
      (fixed[a >> 1] + 1e-9) *
      Math.sqrt((tolls.demand[a] + 1) / (graph.beyond[ROOT] + 1)) *
      (isSource ? 1e3 : 1);
    if (best && weight <= best.weight) continue;
    const arc = a & 1 ? course[start[(a >> 1) + 1] - 1] : course[start[a >> 1]] ^ 1;
    if (!isDecided(scope, arc)) best = { split: onArc(arc), weight, isSource };
  }
  return best;
}

function isDecided({ skeleton, required, banned }: Scope, arc: number): boolean {
  const { ends, first, around } = skeleton.graph.links;
  if (banned[arc]) return true;
  for (let i = first[ends[arc]]; i < first[ends[arc] + 1]; i++)
    if (around[i] !== arc && !banned[around[i]]) return false;
  return required[ends[arc]] === 1;
}

/** The lump is what only the plan over the budget holds. Its middle is the node that best halves its cost. */
function splitLump({ scope, pricing: { under, over } }: Round): Split | undefined {
  const { skeleton, required } = scope;
  const { graph, links, stops, fixed, place } = skeleton;
  const { order, parent, arc } = toLayout(skeleton, over);
  const below = floats(graph.links.size);
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!over.fed[v]) continue;
    if (!under.fed[v]) below[v] += graph.value[v] + Math.max(0, graph.edgeValue[arc[v] >> 1]);
    below[parent[v]] += below[v];
  }
  let middle = ROOT;
  let score = 0;
  const half = below[ROOT] * (P.mid ?? 0.5);
  for (const v of order) {
    if (!over.fed[v] || under.fed[v] || required[v] || below[v] === 0) continue;
    const held = Math.min(below[v], half);
    if (held >= score) [middle, score] = [v, held];
  }
  if (middle === ROOT) return undefined;
  if (graph.inDeadEnd[middle] || P.nofence) return onNode(middle);

  const distance = floats(links.size).fill(Infinity);
  if (place[middle] < links.size) distance[place[middle]] = 0;
  else for (const h of [0, 1]) distance[links.ends[2 * (place[middle] - links.size) + h]] = 0;
  fillDistances(links, bothWays(fixed), distance, OUTWARD, Infinity);
  let radius = Infinity;
  for (let stop = 0; stop < links.size; stop++)
    if (under.fed[stops[stop]]) radius = Math.min(radius, (P.clear ?? 0.4) * distance[stop]);
  const lump = [...stops.keys()]
    .filter((stop) => over.fed[stops[stop]] && !under.fed[stops[stop]])
    .sort((a, b) => distance[a] - distance[b]);
  const worth = floats(links.size);
  for (const v of order)
    if (over.fed[v] && !under.fed[v])
      worth[place[v] < links.size ? place[v] : links.ends[2 * (place[v] - links.size) + over.fed[v] - 1]] +=
        graph.value[v];
  let held = 0;
  for (const stop of lump) {
    held += worth[stop];
    if (held < (P.dshare ?? 0.3) * below[ROOT]) continue;
    radius = Math.min(radius, distance[stop]);
    break;
  }
  const district = [...stops.keys()].filter((stop) => distance[stop] <= radius);
  if (
    district.length < 2 ||
    district.some((stop) => under.fed[stops[stop]]) ||
    !district.some((stop) => over.fed[stops[stop]])
  )
    return onNode(middle);
  return [
    { kind: 'enter', stops: district },
    { kind: 'shun', stops: district },
  ];
}

/** Any choice that is still open: in the plan, the one that carries most, and otherwise one beside it. */
function splitPlan(scope: Scope, { graph, order, arc, taken, flow }: Layout): Split | undefined {
  const { ends } = graph.links;
  let best = ROOT;
  for (const v of order)
    if (v !== ROOT && taken[v] && (best === ROOT || flow[v] > flow[best]) && !isDecided(scope, arc[v])) best = v;
  if (best !== ROOT) return onArc(arc[best]);
  for (let h = 0; h < ends.length; h++)
    if (taken[ends[h ^ 1]] && !taken[ends[h]] && !scope.banned[h]) return onNode(ends[h]);
  return undefined;
}
