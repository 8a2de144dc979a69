// The plan's figures, how sure they are, and what the last change did to them.
import { tidy } from '../../../lib/network/decimals.ts';
import { counted, figure, outward, signed } from '../../../lib/write/numbers.ts';
import { announce, byId, element, refill, setText } from '../dom.ts';
import { differenceOf } from '../network/difference.ts';
import { goalOf } from '../study/asked.ts';
import { type Answer, state, update, watch } from '../study/state.ts';
import { gapOf, measuresOf, placeName, written } from './measures.ts';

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
    if (!answer) return;
    const { value, cost } = answer.figures;
    announce(`Value ${figure(value)} for a cost of ${figure(cost)}. ${proofOf(answer)} ${moved}`);
  });
}

function showFigures(answer?: Answer, before?: Answer): void {
  const tiles = measuresOf(answer ? [answer] : []).map((measure) => {
    const { id, term, of, write } = measure;
    const [now, then] = [answer && of(answer), before && of(before)];
    const step =
      typeof now === 'number' && typeof then === 'number'
        ? tidy(now - then, Math.max(Math.abs(now), Math.abs(then)))
        : 0;
    return element(
      'div',
      {},
      element('dt', {}, term),
      element('dd', { id }, written(measure, answer)),
      element('dd', { id: `${id}-step`, className: 'step' }, /[1-9]/.test(write(step)) ? signed(step, write) : ''),
    );
  });
  refill('figures', tiles);
  const letters = tiles.slice(0, 4).reduce((sum, tile) => sum + Math.max(6, tile.children[1].textContent.length), 0);
  byId('figures').style.setProperty('--letters', String(letters));
}

function proofOf(answer: Answer): string {
  const { figures, options } = answer;
  if (figures.status === 'optimal') return 'Proven optimal.';
  const gap = gapOf(answer);
  const limit = { budget: 'is worth over', target: 'costs under', profit: 'earns over' }[goalOf(options)];
  const late = answer.isCutShort ? ' The search was cut short.' : '';
  return `${gap ? `Within ${gap} of the best` : 'Not proven'}: no plan ${limit} ${outward(figures.bound, goalOf(options) === 'target' ? -1 : 1)}.${late}`;
}

function changeOf(answer: Answer, before: Answer): string {
  const difference = differenceOf(answer, before);
  if (!difference) return '';
  const { gained, lost } = difference;
  const [won, gone, what] = [gained.nodes.size, lost.nodes.size, placeName(answer)];
  if (won > 0) return `Gained ${counted(won, what)}, and lost ${gone > 0 ? figure(gone) : 'none'}.`;
  if (gone > 0) return `Lost ${counted(gone, what)}, and gained none.`;
  return gained.edges.size + lost.edges.size > 0 ? 'Only the route has changed.' : 'The route is as it was.';
}
