import { byId, element, refill } from '../dom.ts';
import { isUnjoined } from '../server/next-step.ts';
import { state, watch } from '../study/state.ts';
import { messageParts } from './message.ts';

export function watchWarnings(): void {
  watch(['answer', 'survey', 'fault'], () => {
    const { answer, survey } = state;
    // Until the layers are joined, the warnings only say that they are not.
    const warnings = isUnjoined() ? [] : ((answer ?? survey?.inspection)?.warnings ?? []);
    refill(
      'warnings',
      warnings.map(({ text }) => element('li', {}, ...messageParts(text))),
    );
    byId('notes').hidden = warnings.length === 0;
  });
}
