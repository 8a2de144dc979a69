// The plan, what the last change gained and lost, and the user's marks.
import type { Marks } from '../../../http/routes/page/messages.ts';
import type { Difference } from '../../study/difference.ts';
import { lacksStart } from '../../study/marks.ts';
import type { Network } from '../../study/network.ts';
import { middleOf } from '../../study/spots.ts';
import type { Answer } from '../../study/state.ts';
import type { Pen } from './pen.ts';
import { paintPin } from './pins.ts';

const WIDTHS = 5;

/** What is drawn over the ground. */
export interface Overlay {
  nodes: Set<number>;
  /** For each of the plan's edges, how much of the plan's value hangs on it: from 0 up to `WIDTHS`. */
  loads: Map<number, number>;
  /** None where the plan may start anywhere, since its first node is then no special place. */
  starts: number[];
  marks: Marks;
  difference?: Difference;
}

export function overlayOf(network: Network, marks: Marks, answer?: Answer, difference?: Difference): Overlay {
  const { nodes = [], edges = [] } = answer ?? {};
  const starts = nodes.slice(0, nodes.length - edges.length);
  const { value, edgeValue } = network.drawing;
  const carried = Float64Array.from(value);
  const loads = new Map<number, number>();
  // In build order each edge comes after the one that it hangs on, so backwards each node's sum is whole when it is met.
  for (let i = edges.length - 1; i >= 0; i--) {
    const far = nodes[starts.length + i];
    const load = carried[far] + (edgeValue?.[edges[i]] ?? 0);
    carried[network.across(edges[i], far)] += load;
    loads.set(edges[i], Math.min(WIDTHS - 1, Math.floor(WIDTHS * (load / (answer?.figures.value || 1)) ** 0.4)));
  }
  return { nodes: new Set(nodes), loads, starts: lacksStart() ? [] : starts, marks, difference };
}

export function paintPlan(pen: Pen, overlay: Overlay): void {
  const { network, box, weight } = pen;
  const { loads, marks, difference } = overlay;
  const edges = network.routes.within(box);
  const among = (chosen: { has(edge: number): boolean }): number[] => edges.filter((edge) => chosen.has(edge));
  const widthAt = (load: number): number => (0.7 + 1.9 * weight) * (1 + 0.36 * load);

  pen.strokeEdges(among(new Set(marks.built)), { colour: 'built', width: widthAt(WIDTHS) + 3 });
  pen.strokeEdges(among(new Set(marks.excludedEdges)), { colour: 'ink', width: widthAt(2), dash: [2, 3] });

  const strokeAll = (some: number[], colour: string): void => {
    const twigs = some.filter((edge) => network.isTwig(edge));
    const streets = some.filter((edge) => !network.isTwig(edge));
    if (pen.grain > 3) pen.strokeEdges(twigs, { colour, width: Math.min(1.4, 2 * weight) });
    for (let load = 0; load < WIDTHS; load++)
      pen.strokeEdges(
        streets.filter((edge) => (loads.get(edge) ?? 0) === load),
        { colour, width: widthAt(load) },
      );
  };
  const isGained = (edge: number): boolean => difference?.gainedEdges.has(edge) ?? false;
  if (difference) strokeAll(among(difference.lostEdges), 'lost');
  strokeAll(
    among(loads).filter((edge) => !isGained(edge)),
    'plan',
  );
  strokeAll(among(loads).filter(isGained), 'gained');

  const { featureOfOutline, nodeOfFeature } = network.drawing;
  const outlined = network.outlines.within(box).map((ring) => nodeOfFeature[featureOfOutline[ring]]);
  const nodes = [...new Set([...network.dots.within(box), ...outlined])];
  const kept = nodes.filter((node) => overlay.nodes.has(node) && !difference?.gainedNodes.has(node));
  pen.fillNodes(kept, 'plan-fill', 'plan');
  if (!difference) return;
  pen.fillNodes(
    nodes.filter((node) => difference.lostNodes.has(node)),
    'lost-fill',
    'lost',
  );
  pen.fillNodes(
    nodes.filter((node) => difference.gainedNodes.has(node)),
    'gained-fill',
    'gained',
  );
}

export function paintMarks(pen: Pen, { marks, starts }: Overlay): void {
  const { network } = pen;
  const { positions, routes } = network;
  // One cross stands for a whole stretch.
  const crossed = new Set<number>();
  for (const edge of marks.excludedEdges) {
    if (crossed.has(edge)) continue;
    const stretch = network.stretchOf(edge);
    for (const piece of stretch) crossed.add(piece);
    paintPin(pen, 'excluded', middleOf(routes.all[stretch[stretch.length >> 1]]));
  }
  for (const node of marks.excludedNodes) paintPin(pen, 'excluded', positions[node]);
  for (const node of marks.required) paintPin(pen, 'required', positions[node]);
  for (const node of marks.sources) paintPin(pen, 'source', positions[node]);
  for (const node of starts) paintPin(pen, 'start', positions[node]);
}
