// What is known of the selected spot, and what can be done to it.
import { button, byId, element, refill, setText, terms } from '../dom.ts';
import type { Network } from '../network/network.ts';
import { edgesSpot, nameOf, runsOf, type Spot } from '../network/spots.ts';
import { actionsAt } from '../question/actions.ts';
import { change } from '../study/edit.ts';
import { state, update, watch } from '../study/state.ts';
import { flyTo } from './camera.ts';
import { factsOf } from './facts.ts';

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
  const { status, figures } = factsOf(network, spot);
  setText('card-status', status);
  byId('card-figures').replaceChildren(...terms(figures));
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
