import { isId, type NodeIds } from '../../../network/ids.ts';
import type { NodeId } from '../../../types.ts';
import type { Sheet } from '../features/sheet.ts';
import { isMissing } from '../features/site-ids.ts';
import { Aliases } from './aliases.ts';

/** A line goes by its id, by its street's name, and by its place among the lines, as in `line 7`. */
export class LineNames {
  private readonly count: number;
  private readonly aliases: Aliases;
  private readonly nameCell: (line: number) => unknown;

  constructor(lines: Sheet) {
    this.count = lines.count;
    this.aliases = new Aliases(lines);
    this.nameCell = lines.cells(lines.header.where((column) => lines.header.plainNames[column] === 'name')[0]);
  }

  find(id: NodeId): number[] {
    const found = this.aliases.find(id);
    const number = Number(/^line ([1-9]\d*)$/.exec(String(id))?.[1]);
    return found.length === 0 && number <= this.count ? [number - 1] : found;
  }

  /** Once `find` has failed. */
  nearMatch(id: NodeId): string | undefined {
    return this.aliases.nearMatch(id);
  }

  streetOf(line: number): string | undefined {
    const name = this.nameCell(line);
    return isId(name) && !isMissing(String(name)) ? String(name) : undefined;
  }

  /** One that names this line alone, and no node. */
  nameOf(line: number, ids: NodeIds): NodeId {
    return this.aliases.soleOf(line, (id) => ids.indexOf(id) < 0) ?? `line ${line + 1}`;
  }
}
