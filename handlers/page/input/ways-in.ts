// The ways in which files come: dropping, choosing, pasting and samples.
import { strToU8 } from 'fflate';
import { button, byId } from '../dom.ts';
import { begin } from '../study/edit.ts';
import type { Slot } from '../study/files.ts';
import { update } from '../study/state.ts';
import { placeFiles } from './place-files.ts';
import { samples } from './samples.ts';

const chooser = byId<HTMLInputElement>('chooser');
/** The slot that the open chooser fills. With none, the files are sorted as a drop's are. */
let choosing: Slot | undefined;

export function watchWaysIn(): void {
  for (const study of samples) {
    const load = (): void => {
      begin(study);
      byId('map').focus({ preventScroll: true });
    };
    byId('samples').append(button(study.name as string, load));
  }
  for (const id of ['choose', 'open']) byId(id).onclick = () => choose();
  chooser.addEventListener('change', () => {
    take([...(chooser.files ?? [])], choosing);
    // Or choosing the same file again, once mended, would go unnoticed.
    chooser.value = '';
    choosing = undefined;
  });
  addEventListener('paste', ({ target, clipboardData }) => {
    if (!clipboardData || (target as Element).closest?.('input[type=text], input[type=search], textarea')) return;
    const text = clipboardData.getData('text');
    if (text.trim().includes('\n') || /^\s*\{/.test(text)) takeText(text, 'pasted');
    else take([...clipboardData.files]);
  });
  watchDrops();
}

export function choose(slot?: Slot): void {
  choosing = slot;
  chooser.click();
}

let texts = 0;

/** Each has a name of its own, since a file takes the place of one of the same name. */
export function takeText(text: string, stem: string): void {
  take([new File([strToU8(text) as Uint8Array<ArrayBuffer>], `${stem}-${++texts}.txt`)]);
}

async function take(files: File[], slot?: Slot): Promise<void> {
  try {
    const read = files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const);
    if (files.length > 0) placeFiles(new Map(await Promise.all(read)), slot);
  } catch (error) {
    update({ fault: error as Error });
  }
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
