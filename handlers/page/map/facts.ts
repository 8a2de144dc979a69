// The figures on a spot's card.
import { lengthText } from '../../../lib/write/account/facts.ts';
import { figure, withUnit } from '../../../lib/write/numbers.ts';
import type { Network } from '../network/network.ts';
import { runsOf, type Spot } from '../network/spots.ts';
import { unitsInForce } from '../study/asked.ts';
import { type Answer, state } from '../study/state.ts';

type Figure = [term: string, text: string];

export interface Facts {
  status: string;
  figures: Figure[];
}

export function factsOf(network: Network, spot: Spot): Facts {
  const answer = state.answer?.network === network ? state.answer : undefined;
  if ('node' in spot) return nodeFacts(network, spot.node, answer);
  if ('edges' in spot) return edgeFacts(network, spot.edges, answer);
  const isPlaced = runsOf(network, spot).length > 0;
  return {
    status: isPlaced ? 'It is not in the network.' : 'It has no position, so it is not in the network.',
    figures: [],
  };
}

const known = (figures: [string, unknown][]): Figure[] =>
  figures.filter((pair): pair is Figure => typeof pair[1] === 'string');

function nodeFacts({ drawing }: Network, node: number, answer?: Answer): Facts {
  const units = unitsInForce();
  const at = answer?.nodes.indexOf(node) ?? -1;
  const isSource = answer && at >= 0 && at < answer.nodes.length - answer.edges.length;
  return {
    status: answer ? (at < 0 ? 'Not in the plan.' : 'In the plan.') : '',
    figures: known([
      ['Value', withUnit(drawing.value[node], units.value)],
      ['Load', drawing.load && withUnit(drawing.load[node], units.load)],
      ['Cost', drawing.nodeCost && withUnit(drawing.nodeCost[node], units.cost)],
      ['Supplies', isSource && answer.load && withUnit(answer.load[at], units.load)],
    ]),
  };
}

/** A stretch of street carries less after each building, so its load and its size may be ranges. */
function edgeFacts({ drawing }: Network, edges: number[], answer?: Answer): Facts {
  const units = unitsInForce();
  const shown = new Set(edges);
  const steps = answer?.edges.flatMap((edge, step) => (shown.has(edge) ? step : [])) ?? [];
  const sum = (items: number[], amounts: number[]): number => items.reduce((total, item) => total + amounts[item], 0);
  const length = drawing.length && sum(edges, drawing.length);
  const lengthFigure: [string, unknown] = ['Length', length !== undefined && lengthText(length, units)];
  if (!answer || steps.length === 0) {
    // With loads, what an edge costs is not known until a plan says what it carries.
    const isPriced = answer && !answer.load;
    const cost = isPriced && withUnit(sum(edges, drawing.cost), units.cost);
    return { status: answer ? 'Not in the plan.' : '', figures: known([lengthFigure, ['Cost', cost]]) };
  }

  const { load, size, paid, survey } = answer;
  const sources = answer.nodes.length - answer.edges.length;
  const loads = load ? steps.map((step) => load[sources + step]).sort((a, b) => a - b) : [];
  const sizes = steps
    .flatMap((step) => survey.sizes?.[size?.[step] ?? -1] ?? [])
    .sort((a, b) => a.capacity - b.capacity);
  const range = (texts: string[]): string | undefined =>
    texts[0] && [...new Set([texts[0], texts.at(-1)])].join(' to ');
  const carried = range(loads.map(figure));
  const isWhole = steps.length === edges.length;
  return {
    status: isWhole ? 'In the plan.' : 'Partly in the plan.',
    figures: known([
      ['Size', range(sizes.map(({ name }) => String(name)))],
      ['Load', carried && [carried, units.load].join(' ').trim()],
      lengthFigure,
      [isWhole ? 'Cost' : 'Planned cost', withUnit(sum(steps, paid), units.cost)],
    ]),
  };
}
