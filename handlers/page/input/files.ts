// The ways in: dropping, choosing, pasting and samples; and the list of the files in use.
import { button, byId, element, refill } from '../dom.ts';
import type { Files } from '../study/client.ts';
import { begin, replaceFiles } from '../study/run.ts';
import { state, update, watch } from '../study/state.ts';
import { figure } from '../wording.ts';
import { canEdit, edit, type Slot } from './editor.ts';
import { samples } from './samples.ts';
import { edgeLikeness, sourcesOf } from './sort-files.ts';
import { type Source, sourceOfText } from './source.ts';

const chooser = byId<HTMLInputElement>('chooser');
/** The slot that the open chooser fills. With none, the files are sorted as a drop's are. */
let choosing: Slot | undefined;

export function watchFiles(): void {
  for (const { title, name, files, options } of samples) {
    const load = async (): Promise<void> => {
      const [input, nodes] = await Promise.all(Object.entries(files).map(([name, text]) => sourceOfText(text, name)));
      begin({ name, input, nodes, isSample: true }, options);
      byId('map').focus({ preventScroll: true });
    };
    byId('samples').append(button(title, load));
  }
  byId('choose').onclick = () => choose();
  byId('start-over').onclick = () => begin(undefined);
  chooser.addEventListener('change', () => {
    take([...(chooser.files ?? [])], choosing);
    // Or choosing the same file again, once mended, would go unnoticed.
    chooser.value = '';
    choosing = undefined;
  });
  addEventListener('paste', async ({ target, clipboardData }) => {
    if (!clipboardData || (target as Element).closest?.('input[type=text], input[type=search], textarea')) return;
    const text = clipboardData.getData('text');
    if (clipboardData.files.length > 0) take([...clipboardData.files]);
    else if (text.trim().includes('\n') || /^\s*\{/.test(text)) place([await sourceOfText(text, 'pasted')]);
  });
  watchDrops();
  watch(['files'], showFiles);
}

function choose(slot?: Slot): void {
  choosing = slot;
  chooser.click();
}

async function take(dropped: File[], slot?: Slot): Promise<void> {
  try {
    const sources = await sourcesOf(dropped);
    if (sources.length > 2)
      throw new Error(`found ${sources.length} files, and expected one, or two: streets and buildings`);
    if (slot && state.files && sources.length === 1) replaceFiles({ ...state.files, [slot]: sources[0] });
    else if (sources.length > 0) place(sources);
  } catch (error) {
    update({ fault: error as Error });
  }
}

/** A layer that completes the one in use joins it. Anything else is a new network, with none of the last one's options. */
function place(sources: Source[]): void {
  const { files } = state;
  const completes = files && !files.isSample && !files.nodes && sources.length === 1;
  if (completes && edgeLikeness(files.input) < 0 !== edgeLikeness(sources[0]) < 0) sources.unshift(files.input);
  const [input, nodes] = sources.sort((a, b) => edgeLikeness(b) - edgeLikeness(a));
  begin({ name: input.name.replace(/(\.\w+)?(\.gz|\.zip)?$/i, ''), input, nodes });
}

function watchDrops(): void {
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (highlight(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
}

function showFiles(): void {
  const { files } = state;
  document.body.classList.toggle('loaded', files !== undefined);
  for (const id of ['side', 'start-over']) byId(id).hidden = !files;
  byId('welcome').hidden = files !== undefined;
  if (!files) return;
  const { input, nodes } = files;
  refill('files', [fileRow(files, 'input', 'Streets or edges'), fileRow(files, 'nodes', 'Buildings or nodes')]);
  byId('swap').hidden = !nodes;
  byId('swap').onclick = () => nodes && replaceFiles({ ...files, input: nodes, nodes: input });
}

function fileRow(files: Files, slot: Slot, title: string): HTMLElement {
  const source = files[slot];
  const action = (verb: string, onclick: () => void): HTMLElement =>
    button(verb, onclick, { className: 'quiet', ariaLabel: `${verb} the ${title.toLowerCase()}` });
  const about = source ? `${title}, ${figure(Math.ceil(source.size / 1024))}\u00a0KB` : title;
  const row = element(
    'li',
    {},
    element('span', { className: 'hint' }, about),
    element('div', {}, source?.name ?? 'No second file'),
  );
  if (source && canEdit(source)) row.append(action('Edit', () => edit(slot)));
  row.append(action(source ? 'Replace' : 'Add', () => choose(slot)));
  if (source && slot === 'nodes') {
    const remove = (): void => replaceFiles({ ...files, nodes: undefined });
    row.append(button('×', remove, { className: 'quiet', ariaLabel: `Remove ${source.name}` }));
  }
  return row;
}
