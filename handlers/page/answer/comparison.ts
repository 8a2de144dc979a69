// The scenarios side by side, in the place of the dock.
import { scenariosOf } from '../../../lib/read/study/scenarios.ts';
import { counted, figure } from '../../../lib/write/numbers.ts';
import { announce, byId, element, setText } from '../dom.ts';
import { agreementOf } from '../network/difference.ts';
import { messageParts } from '../notices/message.ts';
import { describeChanges } from '../question/scenarios-list.ts';
import { type Answer, type Compared, state, update, watch } from '../study/state.ts';
import { gapOf, measuresOf, placeName, written } from './measures.ts';

export function watchComparison(): void {
  byId('comparison-close').onclick = () => {
    update({ comparison: undefined });
    byId('compare').focus();
  };
  watch(['comparison'], () => {
    const { comparison } = state;
    byId('comparison').hidden = !comparison;
    if (!comparison) return;
    showTable(comparison);
    setText('agreement', agreementIn(comparison));
    announce(agreementIn(comparison));
  });
}

const answerIn = ({ outcome }: Compared): Answer | undefined => (outcome instanceof Error ? undefined : outcome);

function showTable(comparison: Compared[]): void {
  const measures = measuresOf(comparison.flatMap((one) => answerIn(one) ?? []));
  const heads = ['Scenario', ...measures.map(({ term }) => term), 'From the best'];
  byId('comparison-head').replaceChildren(...heads.map((head) => element('th', { scope: 'col' }, head)));
  const rows = comparison.map(({ name, changes, outcome }) => {
    const head = element('th', { scope: 'row' }, name, element('p', { className: 'hint' }, describeChanges(changes)));
    if (outcome instanceof Error)
      return element(
        'tr',
        {},
        head,
        element('td', { colSpan: heads.length - 1, className: 'failed' }, ...messageParts(outcome.message)),
      );
    const gap = gapOf(outcome);
    const proof = outcome.figures.status === 'optimal' ? 'optimal' : gap ? `within ${gap}` : 'not proven';
    const cells = [...measures.map((measure) => written(measure, outcome)), proof];
    return element('tr', {}, head, ...cells.map((cell) => element('td', {}, cell)));
  });
  byId('comparison-rows').replaceChildren(...rows);
}

function agreementIn(comparison: Compared[]): string {
  const { network, study, answer } = state;
  const count = study ? scenariosOf(study).count : 0;
  const cut =
    count > comparison.length
      ? `These are the first ${comparison.length} of ${figure(count)}; the downloads hold them all.`
      : '';
  if (!network) return cut;
  const { always, sometimes } = agreementOf(comparison, network);
  const shared = `Every plan joins ${counted(always.nodes.size, placeName(answer))}`;
  return `${shared}, and ${figure(sometimes.nodes.size)} more are in some. ${cut}`;
}
