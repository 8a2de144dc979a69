import { InputError, quote } from '../../../errors.ts';
import type { NodeIds } from '../../../network/ids.ts';
import type { NodeId } from '../../../types.ts';
import type { Sheet } from '../features/sheet.ts';
import { Aliases } from './aliases.ts';

/** A line goes by its id, by its street's name, and by its place among the lines, as in `line 7`. */
export class LineNames {
  private readonly count: number;
  private readonly aliases: Aliases;

  constructor(lines: Sheet) {
    this.count = lines.count;
    this.aliases = new Aliases(lines);
  }

  find(id: NodeId): number[] {
    const found = this.aliases.find(id);
    const number = Number(/^line ([1-9]\d*)$/.exec(String(id))?.[1]);
    return found.length === 0 && number <= this.count ? [number - 1] : found;
  }

  /** Unless `isLineOnly`, the id has been looked for among the nodes too. */
  need(id: NodeId, isLineOnly: boolean, ids: NodeIds, path: string): number[] {
    const lines = this.find(id);
    if (lines.length > 0) return lines;
    const near = this.aliases.nearMatch(id) ?? (isLineOnly ? undefined : ids.nearMatch(id));
    const expected = `the id or the name of a ${isLineOnly ? 'line' : 'node or a line'}`;
    const reason = `expected ${expected}, but found ${quote(id)}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`;
    throw new InputError(isLineOnly ? 'invalid' : 'unknown_node', reason, { path });
  }

  /** One that names this line alone, and no node. */
  nameOf(line: number, ids: NodeIds): NodeId {
    return this.aliases.soleOf(line, (id) => ids.indexOf(id) < 0) ?? `line ${line + 1}`;
  }
}
