// Finds buildings, nodes and streets by name.
import { counted } from '../../../lib/write/numbers.ts';
import { announce, byId, element } from '../dom.ts';
import type { Network } from '../network/network.ts';
import { edgesSpot, featureSpot, nodeSpot, type Spot } from '../network/spots.ts';
import { state, watch } from '../study/state.ts';
import { reveal } from './card.ts';

const MAX_FOUND = 8;

interface Entry {
  name: string;
  kind: string;
  /** The name and any id, folded. */
  words: string;
  spot(): Spot;
}

const box = byId<HTMLInputElement>('search');
const list = byId('found');
let entries: Entry[] | undefined;
let found: Entry[] = [];
let active = 0;

/** Letter case and accents make no difference. */
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export function watchSearch(): void {
  watch(['network'], () => {
    entries = undefined;
    show([]);
  });
  box.addEventListener('input', () => {
    const text = fold(box.value.trim());
    entries ??= state.network && entriesOf(state.network);
    show(text ? search(entries ?? [], text) : []);
    byId('none-found').hidden = !text || found.length > 0;
    if (text) announce(`Found ${counted(found.length, 'name')}.`);
  });
  box.addEventListener('keydown', (event) => {
    if (found.length === 0 || !['ArrowDown', 'ArrowUp', 'Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') pick(found[active]);
    else if (event.key === 'Escape') show([]);
    else show(found, (active + found.length + (event.key === 'ArrowDown' ? 1 : -1)) % found.length);
  });
  box.addEventListener('blur', () => show([]));
  // The box must keep the focus until the click has landed.
  list.addEventListener('mousedown', (event) => event.preventDefault());
}

function entriesOf(network: Network): Entry[] {
  const { ids, from, connected, noun, features } = network.drawing;
  const entry = (name: string, kind: string, spot: () => Spot, id = ''): Entry => ({
    name,
    kind,
    spot,
    words: fold(`${name} ${id}`),
  });
  const streets = new Map([...from.keys()].map((edge) => [network.lineName(edge), edge]));
  streets.delete('');
  return [
    ...[...streets].map(([name, edge]) =>
      entry(name, connected ? 'street' : 'edge', () => edgesSpot(network, network.streetOf(edge))),
    ),
    ...[...ids.keys()]
      .filter((node) => !connected || network.isPlace(node))
      .map((node) => entry(network.nodeName(node), noun, () => nodeSpot(network, node), String(ids[node]))),
    ...features.leftOut.map((feature) =>
      entry(
        network.featureName(feature),
        'left out',
        () => featureSpot(network, feature),
        String(features.ids[feature]),
      ),
    ),
  ];
}

/** Every word must occur. A whole name comes first, then one that begins so. */
function search(all: Entry[], text: string): Entry[] {
  const parts = text.split(/\s+/);
  const ranks: Entry[][] = [[], [], []];
  for (const entry of all) {
    const { words } = entry;
    if (!parts.every((part) => words.includes(part))) continue;
    const isWhole = fold(entry.name) === text || words.endsWith(` ${text}`);
    ranks[isWhole ? 0 : words.startsWith(text) ? 1 : 2].push(entry);
  }
  return ranks.flat().slice(0, MAX_FOUND);
}

function show(some: Entry[], at = 0): void {
  [found, active] = [some, at];
  const rows = some.map((entry, i) => {
    const properties = { id: `found-${i}`, role: 'option', ariaSelected: String(i === at), onclick: () => pick(entry) };
    return element('div', properties, entry.name, element('span', { className: 'hint' }, entry.kind));
  });
  list.replaceChildren(...rows);
  list.hidden = some.length === 0;
  byId('none-found').hidden = true;
  box.ariaExpanded = String(some.length > 0);
  box.setAttribute('aria-activedescendant', rows[at]?.id ?? '');
}

function pick(entry: Entry): void {
  box.value = '';
  show([]);
  reveal(entry.spot());
}
