// Every mark and drawn link, as a list in which each can be found on the map or taken off.

import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId } from '../../../lib/types.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { button, byId, element, refill, setText } from '../dom.ts';
import { reveal } from '../map/card.ts';
import { type Ends, isEnds, type Network } from '../network/network.ts';
import { edgesSpot, nodeSpot, type Spot } from '../network/spots.ts';
import { asked } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { listed, unmarkEdges } from './actions.ts';
import { drawnLinks, withoutLink } from './links.ts';

const MAX_ROWS = 60;

interface Mark {
  kind: string;
  name: string;
  spot?: Spot;
  remove(): ParseOptions;
}

export function watchMarksList(): void {
  watch(['options', 'survey', 'network'], () => {
    const marks = [...namedMarks(), ...linkMarks()];
    refill('marks', marks.slice(0, MAX_ROWS).map(rowOf));
    const notes = [
      marks.length > MAX_ROWS && `And ${figure(marks.length - MAX_ROWS)} more.`,
      Object.values(state.fixed ?? {}).flat().length > 0 && 'The files add marks of their own, which the map shows.',
    ].filter(Boolean);
    setText('marks-note', notes.join(' '));
    byId('marks-part').hidden = marks.length + notes.length === 0;
  });
}

function rowOf({ kind, name, spot, remove }: Mark): HTMLElement {
  const title = spot ? button(name, () => reveal(spot), { className: 'link' }) : element('span', {}, name);
  const ariaLabel = `Remove: ${kind.toLowerCase()} ${name}`;
  const cross = button('×', () => change(remove()), { className: 'quiet', ariaLabel });
  return element('li', {}, element('span', { className: 'kind' }, kind), title, cross);
}

function namedMarks(): Mark[] {
  const { network } = state;
  return (['required', 'excluded', 'built'] as const).flatMap((option) => {
    const items: readonly (NodeId | Ends)[] = asked()[option] ?? [];
    const kind = capital(option);
    const markOf = (item: NodeId | Ends): Mark => {
      const remove = (): ParseOptions =>
        listed(
          option,
          items.filter((other) => other !== item),
        );
      const node = isEnds(item) ? -1 : (network?.nodeOf(item) ?? -1);
      if (!network || node < 0) return { kind, name: isEnds(item) ? item.join(' – ') : String(item), remove };
      return { kind, name: network.nodeName(node), spot: nodeSpot(network, node), remove };
    };
    const others = items.filter((item) => !network?.edgesNamed(item).length);
    return [...others.map(markOf), ...(network ? streetMarks(kind, network, items) : [])];
  });
}

/** One for the marked pieces of each street. */
function streetMarks(kind: string, network: Network, items: readonly (NodeId | Ends)[]): Mark[] {
  const streets = new Map<string | number, number[]>();
  for (const edge of items.flatMap((item) => network.edgesNamed(item))) {
    const street = network.lineName(edge) || network.stretchOf(edge)[0];
    streets.set(street, [...(streets.get(street) ?? []), edge]);
  }
  return [...streets.values()].map((edges) => ({
    kind,
    name: network.edgeName(edges[0]),
    spot: edgesSpot(network, edges),
    remove: () => unmarkEdges(network, edges),
  }));
}

function linkMarks(): Mark[] {
  const { network } = state;
  return drawnLinks().map((name) => {
    const edges = network?.edgesNamed(name) ?? [];
    const spot = network && edges.length > 0 ? edgesSpot(network, edges) : undefined;
    return { kind: 'Drawn', name, spot, remove: () => withoutLink(name) };
  });
}
