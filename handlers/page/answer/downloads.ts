// The plan that is shown, or the comparison, as a file in each format of the server's table.

import type { SavedStudy } from '../../../lib/options/study.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { packStudy } from '../../../lib/write/study.ts';
import { frontierCsv } from '../../../lib/write/tables/frontier.ts';
import type { Chosen, Download } from '../../http/routes/page/messages.ts';
import { button, byId, element, refill, save } from '../dom.ts';
import { post } from '../server/client.ts';
import { fileStem } from '../study/header.ts';
import { type Answer, state, update, watch } from '../study/state.ts';

/** Those for people come first. */
const FIRST = ['report', 'bill', 'summary'];
const titles: Record<string, string> = {
  geojson: 'GeoJSON',
  csv: 'CSV',
  svg: 'SVG',
  json: 'JSON',
  bill: 'Bill of quantities',
};

export function watchDownloads(): void {
  byId('download-curve').onclick = () =>
    save(new Blob([frontierCsv({ points: state.curve?.points ?? [] })]), `${fileStem()}-curve.csv`);
  watch(['answer', 'comparison'], () => {
    const { answer, comparison } = state;
    byId<HTMLButtonElement>('download').disabled = !answer;
    const rank = ({ name }: Download): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
    const formats = (answer?.survey.formats ?? [])
      .filter(({ takesComparison }) => takesComparison || !comparison)
      .filter(({ name }) => name !== 'buildings' || answer?.network?.drawing.connected !== false)
      .sort((a, b) => rank(a) - rank(b));
    const heading = element(
      'li',
      { className: 'hint' },
      comparison ? 'The scenarios side by side, as:' : 'The plan on the map, as:',
    );
    refill('downloads', [heading, ...formats.map(rowOf)]);
  });
}

function rowOf(format: Download): HTMLElement {
  const title = titles[format.name] ?? capital(format.name);
  return element(
    'li',
    {},
    button(title, () => download(format)),
    element('p', { className: 'hint' }, `${format.description}.`),
  );
}

async function download({ name: format, ending }: Download): Promise<void> {
  const { study, answer, comparison } = state;
  if (!study || !answer) return;
  byId('downloads').hidePopover();
  byId('download').ariaBusy = 'true';
  const what = ending === `.${format}` ? [comparison ? 'scenarios' : 'plan'] : [comparison && 'scenarios', format];
  const fileName = [fileStem(), ...what].filter(Boolean).join('-') + ending;
  try {
    const request = comparison ? { input: packStudy(study), fields: {} } : planRequest(study, answer);
    const response = await post(comparison ? 'compare' : 'page/file', {
      ...request,
      options: {},
      fields: { ...request.fields, format },
    });
    save(await response.blob(), fileName);
  } catch (error) {
    update({ fault: error as Error });
  }
  byId('download').ariaBusy = 'false';
}

/** It goes as a packed study, so that a report can give the study's name and its files'. */
function planRequest(study: SavedStudy, answer: Answer): { input: Uint8Array; fields: Record<string, string> } {
  const { options, figures, warnings, isCutShort, nodes, edges } = answer;
  const name = [study.name, study.scenarios[state.scenario ?? -1]?.name].filter(Boolean).join(': ') || undefined;
  return {
    input: packStudy({ ...study, name, options, scenarios: [], vary: {} }),
    fields: { plan: JSON.stringify({ figures, warnings, isCutShort, nodes, edges } satisfies Chosen) },
  };
}
