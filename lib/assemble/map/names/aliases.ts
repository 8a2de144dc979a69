import { isId } from '../../../network/ids.ts';
import { optionMeant } from '../../../options/spelling.ts';
import { loose } from '../../../records/roles/names.ts';
import type { NodeId } from '../../../types.ts';
import type { Sheet } from '../features/sheet.ts';
import { isMissing } from '../features/site-ids.ts';

/** Keys, best first, and then what people call a thing. `own` stands for the feature's own id. */
const keys = ['id', 'osmid', 'own', 'fid', 'objectid', 'gid', 'name', 'address'];

/** In a shorter name, one slip makes another name. */
const SHORTEST_WORD = 4;

const withoutAccents = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '').replace(/\xdf/g, 'ss');

/** Finds features by any of their ids, or by their names. Each property is indexed when it is first searched. */
export class Aliases {
  private readonly sheet: Sheet;
  private readonly cells: ((index: number) => unknown)[];
  private readonly indexes: Map<string, number[]>[] = [];

  constructor(sheet: Sheet) {
    const { header, features } = sheet;
    this.sheet = sheet;
    const cellsOf = (columns: number[]): Aliases['cells'] => columns.map((column) => sheet.cells(column));
    this.cells = [
      ...cellsOf(header.claimants('id').filter((column) => header.usualRole(column) === undefined)),
      ...keys.flatMap((key) =>
        key === 'own'
          ? (index: number) => features.ownId(index)
          : cellsOf(header.where((column) => header.plainNames[column] === key)),
      ),
    ];
  }

  /** The features that go by this, in the first property where any does. */
  find(id: NodeId): number[] {
    for (let i = 0; i < this.cells.length; i++) {
      this.indexes[i] ??= this.index(this.cells[i]);
      const found = this.indexes[i].get(String(id));
      if (found) return found;
    }
    return [];
  }

  /** What `id` would find but for letter case or a slip of the pen, once `find` has failed. Another number is no slip. */
  nearMatch(id: NodeId): string | undefined {
    const wanted = loose(String(id));
    const digitsOf = (name: string): string => name.replace(/\D/g, '');
    const digits = digitsOf(wanted);
    const names = this.indexes.flatMap((features) => [...features.keys()]).filter((name) => digitsOf(name) === digits);
    const same = names.find((name) => loose(name) === wanted);
    if (same !== undefined || wanted.length - digits.length < SHORTEST_WORD) return same;
    const spelt = names.map((name) => ({ name, flag: withoutAccents(name) }));
    return optionMeant(withoutAccents(wanted), spelt)?.name;
  }

  /** The first of a feature's ids that finds it alone, and that `isFree`. */
  soleOf(index: number, isFree: (id: NodeId) => boolean): NodeId | undefined {
    const ids = this.cells.map((cell) => cell(index)).filter(isId);
    return ids.find((id) => isFree(id) && this.find(id).length === 1 && this.find(id)[0] === index);
  }

  private index(cell: (index: number) => unknown): Map<string, number[]> {
    const features = new Map<string, number[]>();
    for (let index = 0; index < this.sheet.count; index++) {
      const id = cell(index);
      if (isId(id) && !isMissing(String(id)) && !features.get(String(id))?.push(index))
        features.set(String(id), [index]);
    }
    return features;
  }
}
