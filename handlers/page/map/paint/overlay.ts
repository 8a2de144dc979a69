// Works out what is drawn over the ground: the plan and its last change, or what the scenarios agree on.
import { widthFor } from '../../../../lib/drawing/widths.ts';
import type { IndexedMarks } from '../../../http/routes/page/messages.ts';
import { agreementOf, differenceOf, type Parts } from '../../network/difference.ts';
import { marksOf } from '../../network/marks.ts';
import type { Network } from '../../network/network.ts';
import { sourcesInForce } from '../../question/sources.ts';
import { type Answer, state } from '../../study/state.ts';

/** `look` names its colours in the style sheet, and `key` stands in the legend. */
export interface Layer extends Parts {
  look: 'plan' | 'gained' | 'lost' | 'some';
  key: string;
}

export interface Overlay {
  /** The lowest first. */
  layers: Layer[];
  /** Of the plan's edges, as multiples of the narrowest. */
  widths: Map<number, number>;
  /** By node: whether the plan uses it. */
  sources: Map<number, boolean>;
  marks: IndexedMarks;
}

/** Edges of one width are painted together, so there are only so many. */
const WIDTH_STEP = 0.125;

export function overlayOf(network: Network): Overlay {
  const answer = state.answer?.network === network ? state.answer : undefined;
  const used = new Set(answer?.nodes.slice(0, answer.nodes.length - answer.edges.length));
  const nodes = sourcesInForce().flatMap(({ node }) => (node < 0 ? [] : node));
  return {
    layers: layersOf(network, answer),
    widths: answer && !state.comparison ? widthsOf(network, answer) : new Map(),
    sources: new Map(nodes.map((node) => [node, used.has(node)])),
    marks: marksOf(network),
  };
}

function layersOf(network: Network, answer?: Answer): Layer[] {
  const { comparison, before } = state;
  if (comparison) {
    const { always, sometimes } = agreementOf(comparison, network);
    return [
      { ...sometimes, look: 'some', key: 'in some plans' },
      { ...always, look: 'plan', key: 'in every plan' },
    ];
  }
  const plan: Layer = { nodes: new Set(answer?.nodes), edges: new Set(answer?.edges), look: 'plan', key: 'plan' };
  const difference = answer && before && differenceOf(answer, before);
  if (!difference) return [plan];
  for (const node of difference.gained.nodes) plan.nodes.delete(node);
  for (const edge of difference.gained.edges) plan.edges.delete(edge);
  return [
    { ...difference.lost, look: 'lost', key: 'lost' },
    plan,
    { ...difference.gained, look: 'gained', key: 'gained' },
  ];
}

/** By a size's place in the price list. */
export function widthOfSize({ survey: { sizes = [] }, size = [] }: Answer): (size: number) => number {
  const capacities = [...new Set(size)].flatMap((used) => sizes[used]?.capacity ?? []);
  const [least, most] = [Math.min(...capacities), Math.max(...capacities)];
  return (size) => widthFor(sizes[size].capacity, least, most);
}

/** By each edge's size; with none, by the load that it carries; and with no loads, by the value beyond it. */
function widthsOf(network: Network, answer: Answer): Map<number, number> {
  const { nodes, edges, size } = answer;
  const sources = nodes.length - edges.length;
  const carried = answer.load?.slice(sources) ?? valuesBeyond(network, answer);
  const most = carried.reduce((largest, amount) => Math.max(largest, amount), 0);
  const ofSize = widthOfSize(answer);
  return new Map(
    edges.map((edge, i) => {
      const width = size && size[i] >= 0 ? ofSize(size[i]) : widthFor(carried[i], 0, most);
      return [edge, Math.round(width / WIDTH_STEP) * WIDTH_STEP];
    }),
  );
}

function valuesBeyond(network: Network, { nodes, edges }: Answer): number[] {
  const { value, edgeValue } = network.drawing;
  const beyond = Float64Array.from(value);
  const carried = edges.map(() => 0);
  // In build order each edge comes after the one that it hangs on, so backwards each node's sum is whole when it is met.
  for (let i = edges.length - 1; i >= 0; i--) {
    const far = nodes[nodes.length - edges.length + i];
    carried[i] = beyond[far] + (edgeValue?.[edges[i]] ?? 0);
    beyond[network.across(edges[i], far)] += carried[i];
  }
  return carried;
}
