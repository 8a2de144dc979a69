import { byId, element, refill } from '../dom.ts';
import { needsConnect, state, watch } from '../study/state.ts';
import { messageParts } from './message.ts';

export function watchWarnings(): void {
  watch(['answer', 'survey'], () => {
    const { answer, survey } = state;
    // Until the layers are joined, the warnings only say that they are not.
    const ofReading = needsConnect() ? [] : survey?.inspection.warnings.map(({ text }) => text);
    const warnings = answer?.figures.warnings ?? ofReading ?? [];
    refill(
      'warnings',
      warnings.map((warning) => element('li', {}, ...messageParts(warning))),
    );
    byId('notes').hidden = warnings.length === 0;
  });
}
