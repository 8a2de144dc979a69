// Finds the line of the input that an error speaks of.
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { Place } from '../../../lib/errors.ts';
import { element } from '../dom.ts';
import { textOf } from '../input/contents.ts';
import { filesInUse, type Slot, slotOfInput } from '../study/files.ts';

const LINE_BREAK = /\r\n?|\n/;
const MAX_COLUMNS = 160;

export interface Line {
  slot: Slot;
  text: string;
  line: number;
  column?: number;
}

export function lineOf({ line, path = '' }: Place): Line | undefined {
  const files = filesInUse();
  // A path into any file but the input begins with that file's place.
  const [first] = path.split(/\W/, 1) as Slot[];
  const slot = files[first] === undefined ? slotOfInput() : first;
  const text = textOf(files[slot] ?? '');
  if (line !== undefined) return text ? { slot, text, line } : undefined;

  // A fault in JSON comes with a path. A field that is absent is shown at the object that lacks it.
  const steps = (path.match(/[^.[\]]+/g) ?? [])
    .slice(slot === first ? 1 : 0)
    .map((step) => (/^\d+$/.test(step) ? +step : step));
  const tree = steps.length > 0 && /^\s*\{/.test(text) ? parseTree(text) : undefined;
  for (; tree && steps.length > 0; steps.pop()) {
    const node = findNodeAtLocation(tree, steps);
    if (!node) continue;
    const before = text.slice(0, node.offset).split(LINE_BREAK);
    return { slot, text, line: before.length, column: before[before.length - 1].length };
  }
  return undefined;
}

/** The line at fault, between its neighbours. */
export function excerpt({ text, line, column = 0 }: Line): HTMLElement[] {
  const first = Math.max(1, line - 1);
  const left = column > MAX_COLUMNS - 40 ? column - 40 : 0;
  const lines = text.trimEnd().split(LINE_BREAK, line + 1);
  return lines.slice(first - 1).map((text, i) => {
    const number = String(first + i).padStart(String(lines.length).length);
    const shown = `${left ? '…' : ''}${text.slice(left, left + MAX_COLUMNS)}${text.length > left + MAX_COLUMNS ? '…' : ''}`;
    return element(first + i === line ? 'mark' : 'span', {}, `${number}  ${shown}`);
  });
}
