// A row for each place that a file can take.
import type { File } from '../../../lib/options/inputs.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { button, element, refill } from '../dom.ts';
import { commit } from '../study/edit.ts';
import { type Files, filesInUse, nameOf, type Slot, slots, titleOf, withFiles } from '../study/files.ts';
import { state, watch } from '../study/state.ts';
import { canEdit, edit } from './editor.ts';
import { choose } from './ways-in.ts';

export function watchFileList(): void {
  watch(['options', 'study', 'survey'], () => {
    const files = filesInUse();
    refill(
      'files',
      slots.map((slot) => rowOf(files, slot)),
    );
  });
}

const use = (files: Files): void => commit({ study: withFiles(state.study, state.scenario, files) });

function rowOf(files: Files, slot: Slot): HTMLElement {
  const file = files[slot];
  const title = titleOf(slot);
  const action = (verb: string, onclick: () => void, text = verb): HTMLElement =>
    button(text, onclick, { className: 'quiet', ariaLabel: `${verb} the ${title.toLowerCase()}` });
  if (file === undefined)
    return element(
      'li',
      {},
      element('div', { className: 'hint' }, title),
      action('Add', () => choose(slot)),
    );
  const size = element('span', { className: 'hint' }, ` ${figure(Math.ceil(file.length / 1024))}\u00a0KB`);
  return element(
    'li',
    {},
    element('p', {}, slotList(files, slot, file)),
    element('div', {}, nameOf(file), size),
    canEdit(file) ? action('Edit', () => edit(slot)) : '',
    action('Replace', () => choose(slot)),
    action('Remove', () => use({ ...files, [slot]: undefined }), '×'),
  );
}

/** Mends a wrong guess: the file changes places with the one that is there. */
function slotList(files: Files, slot: Slot, file: File): HTMLElement {
  const entries = slots.map((value) => element('option', { value, selected: value === slot }, titleOf(value)));
  const list = element('select', { className: 'quiet', ariaLabel: `What ${nameOf(file)} holds` }, ...entries);
  list.onchange = () => use({ ...files, [slot]: files[list.value as Slot], [list.value]: file });
  return list;
}
