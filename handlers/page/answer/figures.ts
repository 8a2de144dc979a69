// The plan's figures, how sure they are, and what the last change did to them.
import { announce, byId, element, refill, setText } from '../dom.ts';
import { differenceOf } from '../study/difference.ts';
import { type Answer, goalOf, state, update, watch } from '../study/state.ts';
import { brief, counted, distance, figure, sentence, signed, tidy } from '../wording.ts';

export function watchFigures(): void {
  byId('hide-change').onclick = () => update({ before: undefined });
  watch(['answer', 'before'], () => {
    const { answer, before } = state;
    showFigures(answer, before);
    setText('proof', answer ? proofOf(answer) : '');
    byId('proof').className = answer?.figures.status ?? '';
    const moved = answer && before ? changeOf(answer, before) : '';
    setText('change-text', moved);
    byId('change').hidden = !moved;
    if (answer)
      announce(
        `Value ${figure(answer.figures.value)} for a cost of ${figure(answer.figures.cost)}. ${proofOf(answer)} ${moved}`,
      );
  });
}

const placeName = ({ network }: Answer): string => (network?.drawing.connected ? 'building' : 'node');

function placesIn({ network, nodes }: Answer): number {
  return network?.drawing.connected ? nodes.filter((node) => network.isPlace(node)).length : nodes.length;
}

interface Tile {
  id: string;
  term: string;
  of(answer: Answer): number | undefined;
  write?(amount: number): string;
}

function tilesFor(answer: Answer | undefined): Tile[] {
  const profit: Tile = {
    id: 'profit',
    term: 'Profit',
    of: ({ figures }) => tidy(figures.value - figures.cost, figures.value),
  };
  const length: Tile = { id: 'length', term: 'Length', of: ({ metres }) => metres, write: distance };
  const unspent: Tile = {
    id: 'unspent',
    term: 'Unspent',
    of: ({ options: { budget }, figures }) => (budget === undefined ? undefined : tidy(budget - figures.cost, budget)),
  };
  return [
    { id: 'value', term: 'Value', of: ({ figures }) => figures.value },
    { id: 'cost', term: 'Cost', of: ({ figures }) => figures.cost },
    { id: 'count', term: `${sentence(answer ? placeName(answer) : 'node')}s`, of: placesIn },
    ...(answer?.options.profit
      ? [profit]
      : [length, unspent].filter(({ of }) => answer && of(answer) !== undefined).slice(0, 1)),
  ];
}

function showFigures(answer?: Answer, before?: Answer): void {
  const tiles = tilesFor(answer).map(({ id, term, of, write = brief }) => {
    const [now, then] = [answer && of(answer), before && of(before)];
    const step = now === undefined || then === undefined ? 0 : tidy(now - then, Math.max(now, then));
    return element(
      'div',
      {},
      element('dt', {}, term),
      element('dd', { id, title: String(now ?? '') }, now === undefined ? '–' : write(now)),
      element('dd', { id: `${id}-step`, className: 'step' }, step ? signed(step, write) : ''),
    );
  });
  refill('figures', tiles);
  const letters = tiles.reduce((sum, tile) => sum + Math.max(5, tile.children[1].textContent.length), 0);
  byId('figures').style.setProperty('--letters', String(letters));
}

function proofOf({ figures: { status, value, cost, bound, profit = 0 }, options }: Answer): string {
  if (status === 'optimal') return 'Proven optimal.';
  const own = { budget: value, target: cost, profit }[goalOf(options)];
  const gap = own > 0 ? `Within ${roundedUp((100 * Math.abs(bound - own)) / own)}% of the best` : 'Not proven';
  return `${gap}: the bound is ${figure(bound)}.`;
}

/** To two digits, and never to less than it is. */
function roundedUp(amount: number): string {
  const unit = 10 ** (Math.floor(Math.log10(amount || 1)) - 1);
  return figure(tidy(Math.ceil(amount / unit) * unit));
}

function changeOf(answer: Answer, before: Answer): string {
  const difference = differenceOf(answer, before);
  if (!difference) return '';
  const { gainedNodes, lostNodes, gainedEdges, lostEdges } = difference;

  const [gained, lost] = [gainedNodes.size, lostNodes.size];
  if (gained > 0) return `Gained ${counted(gained, placeName(answer))}, and lost ${lost > 0 ? figure(lost) : 'none'}.`;
  if (lost > 0) return `Lost ${counted(lost, placeName(answer))}, and gained none.`;
  return gainedEdges.size + lostEdges.size > 0 ? 'Only the route has changed.' : 'The route is as it was.';
}
