import { byId } from '../dom.ts';
import { isUnjoined } from '../server/next-step.ts';
import { state, watch } from '../study/state.ts';

const choices = [...byId('tabs').querySelectorAll('input')];

function showTab(id: string): void {
  for (const choice of choices) {
    choice.checked = choice.value === id;
    byId(choice.value).hidden = !choice.checked;
  }
}

/** Until there is a network to plan, the files are all that there is to show. */
export function watchTabs(): void {
  let isChosen = false;
  for (const choice of choices)
    choice.onclick = () => {
      isChosen = true;
      showTab(choice.value);
    };
  watch(['study', 'fault', 'answer'], () => {
    const { study, fault, answer, survey } = state;
    isChosen &&= study !== undefined;
    if (isChosen || (study && !fault && !answer)) return;
    showTab(fault && (isUnjoined() || survey?.key === undefined) ? 'files-tab' : 'plan-tab');
  });
}
