// A dialog in which a text can be typed, or a file's text mended.
import { strToU8 } from 'fflate';
import type { File } from '../../../lib/options/inputs.ts';
import { byId, setText } from '../dom.ts';
import { commit } from '../study/edit.ts';
import { filesInUse, nameOf, type Slot, withFiles } from '../study/files.ts';
import { state } from '../study/state.ts';
import { textOf } from './contents.ts';
import { takeText } from './ways-in.ts';

/** Past this, a text box is too slow to use. */
const MAX_LETTERS = 500_000;
const EXAMPLE = 'from,to,cost,value\n,Depot,,0\nDepot,Mill,4,9\nMill,School,3,7\n';

const dialog = byId<HTMLDialogElement>('editor');
const box = byId<HTMLTextAreaElement>('editor-text');

export const canEdit = (file: File): boolean =>
  file.length <= MAX_LETTERS && textOf(file) !== '' && textOf(file).length <= MAX_LETTERS;

export function watchEditor(): void {
  byId('type').onclick = () => edit('input');
  byId('editor-cancel').onclick = () => dialog.close();
  box.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (key === 'Enter' && (ctrlKey || metaKey)) byId('editor-apply').click();
  });
}

/** With a line, that line is selected. */
export function edit(slot: Slot, line?: number): void {
  const files = filesInUse();
  const file = files[slot];
  setText('editor-title', file ? nameOf(file) : 'Type or paste a table, JSON or GeoJSON');
  box.value = file ? textOf(file) : EXAMPLE;
  byId('editor-apply').onclick = () => {
    dialog.close();
    if (!file) return takeText(box.value, 'typed');
    const edited = strToU8(box.value);
    const name = nameOf(file).replace(/\.gz$/i, '');
    commit({ study: withFiles(state.study, state.scenario, { ...files, [slot]: edited }, [[edited, name]]) });
  };
  dialog.showModal();
  box.focus();
  if (line !== undefined) selectLine(line);
  else if (file) box.setSelectionRange(0, 0);
  else box.select();
}

function selectLine(line: number): void {
  const lines = box.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  box.scrollTo(0, (box.scrollHeight * (line - 3)) / lines.length);
}
