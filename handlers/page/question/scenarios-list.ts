// The named scenarios: which one is shown, and adding, naming and removing one.

import type { SavedStudy } from '../../../lib/options/study.ts';
import { changesAsText, scenariosOf } from '../../../lib/read/study/scenarios.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { counted, exact } from '../../../lib/write/numbers.ts';
import { button, byId, element, keptRows, type Row, setText } from '../dom.ts';
import { showTyped, textField } from '../forms/typing.ts';
import { compare } from '../server/compare.ts';
import { commit, show } from '../study/edit.ts';
import { BASE, checkShowable, listsBase, optionsIn, withCopy, withoutScenario } from '../study/scenarios.ts';
import { state, update, watch } from '../study/state.ts';
import { labelOf } from '../wording.ts';

const MAX_ROWS = 40;

/** Its place in the study's list. The study's own options have none, unless they are listed. */
type Place = number | undefined;

export function watchScenarios(): void {
  const showRows = keptRows('scenarios', scenarioRow);
  byId('add-scenario').onclick = () => {
    if (!state.study) return;
    commit(withCopy(state.study, state.scenario));
    [...byId('scenarios').querySelectorAll<HTMLInputElement>('[type=text]')].pop()?.select();
  };
  byId('compare').onclick = () => state.study && compare(state.study);
  watch(['study', 'scenario', 'fault'], () => {
    const { study, scenario } = state;
    const places: Place[] = [...(study?.scenarios.keys() ?? [])].slice(0, MAX_ROWS);
    showRows(study && places.length > 0 && !listsBase(study) ? [undefined, ...places] : places);
    setText('scenarios-note', study ? noteOf(study) : '');
    byId('compare').hidden = !study || scenariosOf(study).count < 2;
    setText('shown-scenario', study?.scenarios[scenario ?? -1]?.name ?? '');
  });
  watch(['answer', 'work'], () => {
    byId<HTMLButtonElement>('compare').disabled = !state.answer || state.work !== undefined;
  });
}

function noteOf(study: SavedStudy): string {
  const varied = Object.keys(study.vary).map((name) => labelOf(name).toLowerCase());
  if (varied.length > 0)
    return `The study varies ${varied.join(' and ')}: ${counted(scenariosOf(study).count, 'scenario')} in all.`;
  if (study.scenarios.length === 0) return 'Add one to try a change beside this plan.';
  return state.scenario === undefined
    ? 'What you change now holds in every scenario that does not set it.'
    : 'What you change now holds in this scenario alone.';
}

function scenarioRow(): Row<Place> {
  let place: Place;
  const isBase = (): boolean => place === undefined || (place === 0 && listsBase(state.study as SavedStudy));
  const onchange = (): void => {
    const scenario = isBase() ? undefined : place;
    try {
      checkShowable(optionsIn({ study: state.study, scenario }));
      show({ scenario });
    } catch (error) {
      update({ fault: error as Error });
    }
  };
  const choice = element('input', { type: 'radio', name: 'scenario', onchange });
  const name = textField((text) => {
    const study = state.study as SavedStudy;
    if (!text) throw new Error('a scenario needs a name');
    if (study.scenarios.some((other, i) => i !== place && other.name === text))
      throw new Error('another has that name');
    commit({
      study: { ...study, scenarios: study.scenarios.map((one, i) => (i === place ? { ...one, name: text } : one)) },
    });
  }, 'quiet');
  const remove = button(
    '×',
    () => commit({ study: withoutScenario(state.study as SavedStudy, place ?? -1), scenario: undefined }),
    { className: 'quiet' },
  );
  const changes = element('p', { className: 'hint' });
  return {
    element: element('li', {}, choice, name, remove, changes),
    show(at) {
      place = at;
      const study = state.study as SavedStudy;
      const scenario = study.scenarios[place ?? -1] ?? { name: BASE, changes: {} };
      Object.assign(choice, {
        checked: state.scenario === (isBase() ? undefined : place),
        ariaLabel: `Show ${scenario.name}`,
      });
      Object.assign(name, { readOnly: place === undefined, ariaLabel: `Name of ${scenario.name}` });
      showTyped(name, scenario.name);
      Object.assign(remove, { hidden: isBase(), ariaLabel: `Remove ${scenario.name}` });
      changes.textContent = describeChanges(changesAsText(study, scenario.changes));
    },
  };
}

/** A long value, such as a list of positions, says less than the option's name alone. */
export function describeChanges(changes: Record<string, string>): string {
  const parts = Object.entries(changes).map(([name, text]) => {
    const label = labelOf(name).toLowerCase();
    if (text === '' || text === 'false' || text === '[]') return `no ${label}`;
    if (text === 'true' || text.length > 24 || /\d -?\d/.test(text)) return label;
    return `${label} ${/^\d+(\.\d+)?$/.test(text) ? exact(Number(text)) : text}`;
  });
  return capital(parts.join(', '));
}
