// Explains only what the map shows at the moment.
import { byId, element } from '../dom.ts';
import type { Network } from '../network/network.ts';
import type { Overlay } from './paint/overlay.ts';

export function showLegend({ drawing }: Network, { layers, marks }: Overlay): void {
  const { featureOfOutline, nodeOfFeature } = drawing;
  const planFirst = [...layers].sort((a, b) => +(b.look === 'plan') - +(a.look === 'plan'));
  const keys: (readonly [look: string, text: string, isShown: boolean])[] = [
    ...planFirst.map(({ look, key, edges }) => [look, key, edges.size > 0] as const),
    ['unused', 'left out', true],
    ['unreached', 'out of reach', featureOfOutline.some((feature) => nodeOfFeature[feature] < 0)],
    ['built', 'built', marks.built.length > 0],
    ['excluded', 'excluded', marks.excludedEdges.length > 0],
  ];
  const shown = keys.filter(([, , isShown]) => isShown);
  byId('legend').replaceChildren(...shown.map(([className, text]) => element('li', { className }, text)));
}
