// Plans the scenarios one by one, so that each is the very plan that choosing it shows.
import type { SavedStudy } from '../../../lib/options/study.ts';
import { changesAsText, optionsOf, scenariosOf } from '../../../lib/read/study/scenarios.ts';
import { checkShowable } from '../study/scenarios.ts';
import { type Compared, update } from '../study/state.ts';
import { answerFor, surveyFor } from './ask.ts';
import { work } from './run.ts';

/** More would not fit side by side. The downloads hold them all. */
const MAX_SHOWN = 12;

export function compare(study: SavedStudy): void {
  work(async (signal) => {
    const scenarios = scenariosOf(study);
    const comparison: Compared[] = [];
    for (let index = 0; index < Math.min(MAX_SHOWN, scenarios.count); index++) {
      const scenario = scenarios.at(index);
      const plan = async (): Promise<Compared['outcome']> => {
        const options = checkShowable(optionsOf(study, scenario));
        return answerFor(study.input, options, await surveyFor(study.input, options, signal), signal);
      };
      const outcome = await plan().catch((error: Error) => error);
      signal.throwIfAborted();
      comparison.push({ name: scenario.name, changes: changesAsText(study, scenario.changes), outcome });
    }
    update({ comparison });
  });
}
