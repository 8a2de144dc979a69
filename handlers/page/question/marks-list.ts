// The start and every mark, as a list in which each can be found on the map or taken off.
import { amount } from '../../../lib/options/kinds/amounts.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId, Source } from '../../../lib/types.ts';
import { button, byId, element, refill, setText } from '../dom.ts';
import { onTyped } from '../input/typing.ts';
import { reveal } from '../map/card.ts';
import { type Ends, isEnds } from '../study/carry.ts';
import { costOf, idOf, lacksStart } from '../study/marks.ts';
import type { Network } from '../study/network.ts';
import { change, undo } from '../study/run.ts';
import { edgesSpot, nodeSpot, type Spot } from '../study/spots.ts';
import { asked, state, watch } from '../study/state.ts';
import { figure, sentence } from '../wording.ts';
import { unmarkEdges } from './actions.ts';

const MAX_ROWS = 60;

interface Row {
  kind: string;
  name: string;
  spot?: Spot;
  /** Absent for what the input itself says, and no option can unsay. */
  remove?(): ParseOptions;
  extra?: HTMLElement;
}

export function watchMarksList(): void {
  byId('undo').onclick = undo;
  watch(['history'], () => {
    byId<HTMLButtonElement>('undo').disabled = state.history.length === 0;
  });
  watch(['options', 'survey', 'network'], () => {
    const rows = [...startRows(), ...markRows()];
    byId('marks-part').hidden = rows.length === 0 && !state.survey?.fixed;
    refill('marks', rows.slice(0, MAX_ROWS).map(listed));
    const fixed = Object.values(state.survey?.fixed ?? {}).flat().length;
    const notes = [
      rows.length > MAX_ROWS && `And ${figure(rows.length - MAX_ROWS)} more.`,
      fixed > 0 && 'The yes/no columns add marks of their own, which the map shows.',
      lacksStart() && 'The plan may start anywhere. Click the map to place the start.',
    ];
    setText('marks-note', notes.filter(Boolean).join(' '));
  });
}

function listed({ kind, name, spot, remove, extra }: Row): HTMLElement {
  const title = spot ? button(name, () => reveal(spot), { className: 'link' }) : element('span', {}, name);
  const row = element('li', {}, element('span', { className: 'kind' }, kind), title, extra ?? '');
  const ariaLabel = `Remove: ${kind.toLowerCase()} ${name}`;
  if (remove) row.append(button('×', () => change(remove()), { className: 'quiet', ariaLabel }));
  return row;
}

function nodeRow(kind: string, id: NodeId, remove?: Row['remove']): Row {
  const { network } = state;
  const node = network?.nodeOf(id) ?? -1;
  if (!network || node < 0) return { kind, name: String(id), remove };
  return { kind, name: network.nodeName(node), spot: nodeSpot(network, node), remove };
}

function startRows(): Row[] {
  const { network, options } = state;
  const { root, rootAt, sources = [] } = asked();
  const rows = sources.map((source) => ({
    ...nodeRow('Source', idOf(source), () => ({ sources: sources.filter((other) => other !== source) })),
    extra: costField(source, sources),
  }));
  if (root !== undefined)
    return [nodeRow('Start', root, options.root === undefined ? undefined : () => ({ root: undefined })), ...rows];
  if (!rootAt) return rows;
  const node = network?.nodeOf(state.survey?.question?.root ?? '') ?? -1;
  const spot = network && node >= 0 ? nodeSpot(network, node) : undefined;
  return [
    {
      kind: 'Start',
      name: network && spot ? network.nodeName(node) : rootAt.join(', '),
      spot,
      remove: () => ({ rootAt: undefined }),
    },
    ...rows,
  ];
}

function costField(source: Source, sources: readonly Source[]): HTMLElement {
  const [id, cost] = [idOf(source), costOf(source)];
  const value = cost ? amount.write(cost) : '';
  const field = element('input', { type: 'text', value, placeholder: 'free', ariaLabel: `Cost of opening ${id}` });
  onTyped(field, (text, warnings) => {
    const priced = text ? { id, cost: amount.read(text, 'sources', warnings) } : id;
    change({ sources: sources.map((other) => (other === source ? priced : other)) });
  });
  return field;
}

function markRows(): Row[] {
  const { network } = state;
  const { required = [], excluded = [], built = [] } = asked();
  const without = <Item>(list: readonly Item[], item: Item): Item[] => list.filter((other) => other !== item);
  const rowsOf = (name: 'excluded' | 'built', items: readonly (NodeId | Ends)[]): Row[] => [
    ...items
      .filter((item) => !network?.edgesNamed(item).length)
      .map((item) =>
        nodeRow(sentence(name), isEnds(item) ? item.join(' – ') : item, () => ({ [name]: without(items, item) })),
      ),
    ...(network ? edgeRows(sentence(name), network, items) : []),
  ];
  return [
    ...required.map((id) => nodeRow('Required', id, () => ({ required: without(required, id) }))),
    ...rowsOf('excluded', excluded),
    ...rowsOf('built', built),
  ];
}

/** One row for the marked pieces of each street. */
function edgeRows(kind: string, network: Network, items: readonly (NodeId | Ends)[]): Row[] {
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
