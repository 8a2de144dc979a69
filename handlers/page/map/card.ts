// What is known of the selected spot, and what can be done to it.
import { button, byId, element, refill, setText, terms } from '../dom.ts';
import { actionsAt } from '../question/actions.ts';
import type { Network } from '../study/network.ts';
import { change } from '../study/run.ts';
import { edgesSpot, nameOf, runsOf, type Spot } from '../study/spots.ts';
import { state, update, watch } from '../study/state.ts';
import { figure, tidy } from '../wording.ts';
import { flyTo } from './camera.ts';

export function watchCard(): void {
  const close = (): void => {
    update({ selected: undefined });
    byId('map').focus({ preventScroll: true });
  };
  byId('card-close').onclick = close;
  byId('stage').addEventListener('keydown', ({ key, defaultPrevented }) => {
    if (key === 'Escape' && state.selected && !defaultPrevented) close();
  });
  watch(['selected', 'options', 'answer'], () => {
    const { network, selected } = state;
    byId('card').hidden = !network || !selected;
    if (network && selected) showCard(network, selected);
  });
}

/** Selects a spot, and brings it into view. */
export function reveal(spot: Spot): void {
  if (!state.network) return;
  flyTo(runsOf(state.network, spot));
  update({ selected: spot });
  byId('stage').scrollIntoView({ block: 'nearest' });
  byId('card').focus({ preventScroll: true });
}

function showCard(network: Network, spot: Spot): void {
  setText('card-title', nameOf(network, spot));
  setText('card-status', statusOf(network, spot));
  const buttons = actionsAt(network, spot).map(({ label, changes }) => button(label, () => change(changes())));
  if ('edges' in spot) {
    const street = network.streetOf(spot.edges[0]);
    const widen = (): void => update({ selected: { ...edgesSpot(network, street), at: spot.at } });
    if (street.length > spot.edges.length)
      buttons.push(button('Select the whole street', widen, { className: 'quiet' }));
  }
  refill('card-actions', buttons);

  const { features, featureOfEdge } = network.drawing;
  const feature =
    'edges' in spot ? featureOfEdge[spot.edges[0]] : 'node' in spot ? network.featuresOf[spot.node]?.[0] : spot.feature;
  const { columns = [], rows = [] } = features.properties ?? {};
  const properties = (rows[feature] ?? []).flatMap((text, i) => (text ? [[columns[i], text] as const] : []));
  byId('card-properties').replaceChildren(...(properties.length > 0 ? [element('dl', {}, ...terms(properties))] : []));
}

function statusOf({ drawing }: Network, spot: Spot): string {
  const { answer } = state;
  if ('feature' in spot) return 'The network does not reach it.';
  if ('node' in spot) {
    const status = answer?.nodes.includes(spot.node) ? 'In the plan.' : 'Not in the plan.';
    return `Value ${figure(drawing.value[spot.node])}. ${answer ? status : ''}`;
  }
  const chosen = new Set(answer?.edges);
  const used = spot.edges.filter((edge) => chosen.has(edge)).length;
  const status = used === 0 ? 'Not in the plan.' : used < spot.edges.length ? 'Partly in the plan.' : 'In the plan.';
  const cost = tidy(spot.edges.reduce((sum, edge) => sum + drawing.cost[edge], 0));
  return `Cost ${figure(cost)}. ${answer ? status : ''}`;
}
