// The controls of the study as a whole: its name, undoing, and saving it as a file.
import { packStudy } from '../../../lib/write/study.ts';
import { byId, save } from '../dom.ts';
import { onTyped, showTyped } from '../forms/typing.ts';
import { blobOf } from '../input/contents.ts';
import { asked } from './asked.ts';
import { begin, commit, redo, undo } from './edit.ts';
import { nameOf } from './files.ts';
import { state, update, watch } from './state.ts';

const nameField = byId<HTMLInputElement>('study-name');

/** Leads the names of downloads. */
export function fileStem(): string {
  const { study } = state;
  const name = study?.name ?? (study ? nameOf(study.input).replace(/(\.\w+)?(\.gz|\.zip)?$/i, '') : '');
  return (
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'study'
  );
}

export function watchHeader(): void {
  byId('undo').onclick = undo;
  byId('redo').onclick = redo;
  byId('new').onclick = () => {
    begin(undefined);
    update({ notice: { text: 'The study is closed.', offer: { label: 'Bring it back', take: undo } } });
  };
  byId('save').onclick = saveStudy;
  onTyped(nameField, (text) => state.study && commit({ study: { ...state.study, name: text || undefined } }));
  addEventListener('keydown', takeShortcut);
  watch(['past', 'future'], () => {
    byId<HTMLButtonElement>('undo').disabled = state.past.length === 0;
    byId<HTMLButtonElement>('redo').disabled = state.future.length === 0;
  });
  watch(['study'], () => {
    const { study } = state;
    document.body.classList.toggle('loaded', study !== undefined);
    document.title = [study?.name, 'Treasure Hunter'].filter(Boolean).join(' – ');
    byId('welcome').hidden = study !== undefined;
    showTyped(nameField, study?.name ?? '');
  });
}

function takeShortcut(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey, shiftKey, target } = event;
  const action = { z: shiftKey ? redo : undo, y: redo, s: saveStudy }[String(key).toLowerCase()];
  if (!action || !(ctrlKey || metaKey) || altKey || document.querySelector('dialog[open]')) return;
  // Text that has not been entered yet is the field's own to undo.
  const isTyping =
    target instanceof HTMLInputElement && /text|search/.test(target.type) && target.value !== target.defaultValue;
  if (isTyping && action !== saveStudy) return;
  event.preventDefault();
  if (isTyping) target.blur();
  action();
}

function saveStudy(): void {
  const { study, survey } = state;
  if (!study) return;
  save(blobOf(packStudy(study)), `${fileStem()}-study.zip`);
  // An option can take the place of a goal in the input, but cannot take it away.
  const inForce = asked();
  const setAside = (['budget', 'target'] as const).find(
    (name) =>
      survey?.question?.[name] !== undefined && inForce[name] === undefined && !(name === 'target' && inForce.profit),
  );
  const text = `Saved. ${nameOf(study.input)} has a ${setAside} of its own, which the page sets aside but the command does not. Edit it out for the two to agree.`;
  if (setAside) update({ notice: { text } });
}
