// A dialog in which a text can be typed, or a file's text mended.
import { byId, setText } from '../dom.ts';
import { begin, replaceFiles } from '../study/run.ts';
import { state } from '../study/state.ts';
import { type Source, sourceOfText } from './source.ts';

export type Slot = 'input' | 'nodes';

/** Past this, a text box is too slow to use. */
const MAX_LETTERS = 500_000;
const EXAMPLE = 'from,to,cost,value\n,Depot,,0\nDepot,Mill,4,9\nMill,School,3,7\n';

const dialog = byId<HTMLDialogElement>('editor');
const box = byId<HTMLTextAreaElement>('editor-text');

export const canEdit = ({ text }: Source): boolean => text !== '' && text.length <= MAX_LETTERS;

export function watchEditor(): void {
  byId('type').onclick = () => edit('input');
  byId('editor-cancel').onclick = () => dialog.close();
  box.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (key === 'Enter' && (ctrlKey || metaKey)) byId('editor-apply').click();
  });
}

/** With a line, that line is selected. */
export function edit(slot: Slot, line?: number): void {
  const { files } = state;
  const { name = 'typed', text = EXAMPLE } = files?.[slot] ?? {};
  setText('editor-title', files ? name : 'Type or paste a table, JSON or GeoJSON');
  box.value = text;
  byId('editor-apply').onclick = async () => {
    dialog.close();
    const source = await sourceOfText(box.value, name);
    if (files) replaceFiles({ ...files, [slot]: source });
    else begin({ name, input: source });
  };
  dialog.showModal();
  box.focus();
  if (line !== undefined) selectLine(line);
  else if (files) box.setSelectionRange(0, 0);
  else box.select();
}

function selectLine(line: number): void {
  const lines = box.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  box.scrollTo(0, (box.scrollHeight * (line - 3)) / lines.length);
}
