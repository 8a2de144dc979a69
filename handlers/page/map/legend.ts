// Explains only what the map shows at the moment.
import { byId, element } from '../dom.ts';
import { differenceOf } from '../study/difference.ts';
import { marksOf } from '../study/marks.ts';
import { state, watch } from '../study/state.ts';

export function watchLegend(): void {
  watch(['network', 'survey', 'options', 'answer', 'before'], () => {
    const { network, survey, answer, before } = state;
    byId('undrawn').hidden = network !== undefined || survey?.key === undefined;
    if (!network) return;
    const { featureOfOutline, nodeOfFeature } = network.drawing;
    const marks = marksOf(network);
    const difference = answer && before && differenceOf(answer, before);
    const keys: [look: string, text: string, isShown: unknown][] = [
      ['plan', 'plan', true],
      ['unused', 'left out', true],
      ['unreached', 'out of reach', featureOfOutline.some((feature) => nodeOfFeature[feature] < 0)],
      ['gained', 'gained', difference && difference.gainedEdges.size > 0],
      ['lost', 'lost', difference && difference.lostEdges.size > 0],
      ['built', 'built', marks.built.length > 0],
      ['excluded', 'excluded', marks.excludedEdges.length > 0],
    ];
    const shown = keys.filter(([, , isShown]) => isShown);
    byId('legend').replaceChildren(...shown.map(([className, text]) => element('li', { className }, text)));
  });
}
