// A plan as GeoJSON: what it does with each feature, and the lines and points that it adds to a map.

import type { Trace } from '../../geometry/trace.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { Plan } from '../../plan/plan.ts';
import { spell } from '../../plan/spell.ts';
import type { Reading } from '../../reading.ts';
import { placesOf, type Step, stepsOf } from '../steps.ts';
import { type Added, collectionJson, roleOf } from './collection.ts';
import type { Marks } from './marks.ts';
import { centimetres, positionOf } from './shapes.ts';

/** By the kind of an edge. A network that exists is no part of what the plan adds. */
const ROLES = { main: 'part', service: 'service', plant: 'service', link: 'link', grid: undefined } as const;

/** What the plan builds of one line. */
interface Use {
  first: Step;
  /** The piece that carries the most. */
  busiest: Step;
  cost: number;
  length: number;
  metres: number;
}

export function planGeoJson(plan: Plan, reading: Reading): string | Uint8Array {
  const { problem } = reading;
  const steps = stepsOf(plan, problem);
  const { ofNode, ofEdge } = placesOf(plan, problem);
  const { nodes: _nodes, edges: _edges, ...figures } = spell(problem, plan);
  const marksOfNode = (node: number, step: Step | undefined = steps[ofNode[node]]): Marks => ({
    ...when(step),
    load: step?.load,
    size: step?.size?.name,
  });
  return collectionJson(reading, {
    marks: plan.carried ? 'loads' : 'plan',
    name: 'plan',
    figures,
    ofNode: marksOfNode,
    ofEdge: (edge, step: Step | undefined = steps[ofEdge[edge]]) => ({
      ...when(step),
      ...(plan.carried && sized(step)),
    }),
    onMap(trace) {
      const [uses, metresLeft] = [usesOf(trace, steps), metresLeftOf(trace, ofEdge)];
      const ofFeature = (feature: number, shape: number): Marks => {
        const [use, node, role] = [uses.get(feature), trace.nodeOfFeature[feature], roleOf(trace, feature, shape)];
        if (node >= 0) return { ...marksOfNode(node), role };
        const marks = { ...when(use?.first), role, ...(plan.carried && use && sized({ ...use.busiest, ...use })) };
        if (role !== 'street') return marks;
        const share = use ? shareOf(use.metres, metresLeft[feature]) : 0;
        return { ...marks, metres: centimetres(use?.metres ?? 0), cost: use?.cost ?? 0, share };
      };
      return { ofFeature, added: addedBy(steps, reading, trace, metresLeft) };
    },
  });
}

const when = (step: Step | undefined): Marks => ({ chosen: step !== undefined, step: step?.number ?? null });

const sized = (step: Step | undefined): Marks =>
  step ? { cost: step.cost, load: step.load, length: step.length, size: step.size?.name } : {};

/** Rounded down, so that 1 means the whole street. */
const shareOf = (built: number, left: number): number =>
  left === 0 ? 1 : Math.floor((1000 * built) / (built + left)) / 1000;

/** By feature. */
function usesOf({ featureOfEdge, firstService, metres }: Trace, steps: Step[]): Map<number, Use> {
  const uses = new Map<number, Use>();
  for (const step of steps) {
    const { edge, cost, length = 0, load = 0 } = step;
    if (edge < 0 || edge >= firstService) continue;
    const use = uses.get(featureOfEdge[edge]) ?? { first: step, busiest: step, cost: 0, length: 0, metres: 0 };
    uses.set(featureOfEdge[edge], use);
    if (load > (use.busiest.load ?? 0)) use.busiest = step;
    use.cost = addDecimals(use.cost, cost);
    use.length = addDecimals(use.length, length);
    use.metres += metres?.[edge] ?? 0;
  }
  return uses;
}

/** By feature: the metres of a line that the plan does not build. */
function metresLeftOf({ nodeOfFeature, featureOfEdge, firstService, metres }: Trace, ofEdge: Int32Array): Float64Array {
  const left = new Float64Array(nodeOfFeature.length);
  for (let edge = 0; metres && edge < firstService; edge++)
    if (ofEdge[edge] < 0 && featureOfEdge[edge] >= 0) left[featureOfEdge[edge]] += metres[edge];
  return left;
}

/**
 * Where the plan starts, its service lines and links, and its pieces of the streets that it builds only in part. With
 * loads every piece is there, since the load and the size change along a street.
 */
function addedBy(steps: Step[], reading: Reading, trace: Trace, metresLeft: Float64Array): Added[] {
  const { metres, featureOfEdge, kindOf } = trace;
  const { ids } = reading.problem.network;

  // A map that is read as drawn gains only the links to its plants.
  const adding = metres ? steps : steps.filter(({ edge }) => edge >= trace.firstService);
  return adding.flatMap((step): Added[] => {
    const { node, edge, cost } = step;
    const hasLoads = step.load !== undefined;
    const marks = { ...when(step), ...(hasLoads && sized(step)) };
    if (edge < 0) return [[{ ...marks, role: 'start', of: ids.at(node) }, 'Point', positionOf(reading, node)]];
    const [feature, role] = [featureOfEdge[edge], ROLES[kindOf(edge)]];
    if (!role || (role === 'part' && !hasLoads && metresLeft[feature] === 0)) return [];
    const of = feature >= 0 ? trace.nameOf(feature) : undefined;
    return [
      [{ ...marks, role, of, metres: metres && centimetres(metres[edge]), cost }, 'LineString', trace.route(edge)],
    ];
  });
}
