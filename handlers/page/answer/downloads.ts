// The plan that is shown, as a file. The server writes it out, and does not solve again.
import { optionsToText } from '../../../lib/options/text.ts';
import { byId, save } from '../dom.ts';
import { post } from '../study/client.ts';
import { state, update, watch } from '../study/state.ts';

const fileNames: Record<string, string> = { buildings: 'buildings.csv' };

export function watchDownloads(): void {
  const buttons = [...byId('downloads').querySelectorAll('button')];
  for (const button of buttons)
    button.onclick = async () => {
      const { files, answer } = state;
      if (!files || !answer) return;
      const { options, network, ...plan } = answer;
      const fields = { ...optionsToText(options), format: button.value, plan: JSON.stringify(plan) };
      button.ariaBusy = 'true';
      try {
        const response = await post('page/file', files, fields);
        save(await response.blob(), `${files.name}-${fileNames[button.value] ?? `plan.${button.value}`}`);
      } catch (error) {
        update({ fault: error as Error });
      }
      button.ariaBusy = 'false';
    };

  byId('download-curve').onclick = () => {
    const columns = ['budget', 'status', 'value', 'cost', 'bound'] as const;
    const rows = (state.curve?.points ?? []).map((point) => columns.map((name) => point[name]));
    save(new Blob([[columns, ...rows, []].join('\n')]), `${state.files?.name}-curve.csv`);
  };
  watch(['answer'], () => {
    for (const button of buttons) button.disabled = !state.answer;
  });
  watch(['options'], () => {
    byId('download-buildings').hidden = !state.options.connect;
  });
}
