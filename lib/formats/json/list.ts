// A JSON list of objects as records.
import { floats } from '../../arrays.ts';
import { InputError, type Place, quote } from '../../errors.ts';
import { isObject } from '../../network/fields.ts';
import { isId, notAnId } from '../../network/ids.ts';
import type { Context } from '../../records/context.ts';
import { BATCH, type IdTable } from '../../records/id-table.ts';
import type { Records } from '../../records/records.ts';
import { amountIn } from '../../records/roles/cells.ts';
import { Header } from '../../records/roles/header.ts';
import { SAMPLE_ROWS } from '../../records/roles/hints.ts';
import { blockOf } from '../../records/spans.ts';
import { decimalAt, POINT } from '../bytes/decimal.ts';
import { type Key, type List, type Scan, scanList } from './scan-list.ts';
import { JsonScanner, QUOTE } from './scanner.ts';

/** A list that has been checked, and how to go through it again. */
export interface Listed extends List {
  offset: number;
  scan: Scan;
  /** Of the whole input. */
  scanner: JsonScanner;
}

const FIRST_KEPT = 6;
const ownNames = ['id', 'value', 'x', 'y', 'from', 'to', 'cost', 'source', 'target', 'load', 'length'];

export function readList(scanner: JsonScanner, limits: Omit<Scan, 'keeps'>): Listed {
  const offset = scanner.at;
  const scan = { ...limits, keeps: (name: string, index: number) => index < FIRST_KEPT || ownNames.includes(name) };
  const { count, keys, fault } = scanList(scanner, scan);
  return { count, keys, fault, offset, scan, scanner };
}

export class ListRecords implements Records {
  readonly kind: 'json' | 'exact';
  readonly count: number;
  readonly names: readonly string[];
  readonly header: Header;
  private readonly list: Listed;
  private readonly keys: Key[];
  private sample?: Map<string, Key>;

  constructor(list: Listed, kind: 'json' | 'exact', context: Context) {
    if (list.fault) throw list.fault;
    this.list = list;
    this.kind = kind;
    this.count = list.count;
    // A key that is null in every object plays no role.
    this.keys = list.keys.filter(({ isFilled }) => isFilled || kind === 'exact');
    this.names = this.keys.map(({ name }) => name);
    this.header = new Header(this.names, context, { path: list.scan.path }, (column) => this.peek(column));
  }

  /** Every object is data. */
  settle(): void {}

  cell(column: number): (row: number) => unknown {
    const bounds = this.bounds(column);
    return (row) => this.valueIn(bounds, row);
  }

  ids(column: number, ids: IdTable): (row: number) => number {
    const { bytes } = this.list.scanner;
    const bounds = this.bounds(column);
    return (row) => {
      if (row % BATCH === 0) ids.prepare(bytes, bounds, row, this.count);
      const start = bounds[2 * row];
      const end = bounds[2 * row + 1];
      const small = ids.addSmall(bytes, start, end, true);
      if (small >= 0 || start === end) return small;
      if (bytes[start] === QUOTE) {
        if (this.isWord(start, end)) return ids.add(bytes, start + 1, end - 1, false);
      } else if (isWhole(bytes, start, end)) return ids.add(bytes, start, end, true);
      const id = this.idIn(this.valueIn(bounds, row));
      if (id === null || Number.isNaN(id)) return -1;
      if (!isId(id)) throw notAnId(id, this.place(row, column));
      return ids.addId(id);
    };
  }

  amounts(columns: number[]): Float64Array[] {
    return columns.map((column) =>
      this.numbers(column, (found, row) => {
        const reason = `expected a number, zero or more, but found ${quote(found)}`;
        throw new InputError('invalid', reason, this.place(row, column));
      }),
    );
  }

  coordinates(columns: number[]): Float64Array[] {
    return columns.map((column) => this.numbers(column, () => Number.NaN));
  }

  place(row: number, column?: number): Place {
    return { path: `${this.list.scan.path}[${row}]${column === undefined ? '' : `.${this.names[column]}`}` };
  }

  private numbers(column: number, otherwise: (found: unknown, row: number) => number): Float64Array {
    const { bytes } = this.list.scanner;
    const bounds = this.bounds(column);
    const numbers = floats(this.count);
    const isRequired =
      this.kind === 'exact' && this.names[column] === (this.list.scan.path === 'nodes' ? 'value' : 'cost');
    for (let row = 0; row < numbers.length; row++) {
      const start = bounds[2 * row];
      const inset = bytes[start] === QUOTE ? 1 : 0;
      const plain = decimalAt(bytes, start + inset, bounds[2 * row + 1] - inset, POINT);
      numbers[row] = plain;
      if (!Number.isNaN(plain)) continue;
      const given = this.valueIn(bounds, row);
      const found = given === undefined && isRequired ? given : (amountIn(given) ?? Number.NaN);
      numbers[row] = typeof found === 'number' ? found : otherwise(found, row);
    }
    return numbers;
  }

  /** Whether a string's bytes are its text. */
  private isWord(start: number, end: number): boolean {
    const { bytes } = this.list.scanner;
    for (let at = start + 1; at < end; at++) if (bytes[at] === 0x5c) return false;
    return true;
  }

  /** networkx writes a node that is a tuple as a list, and d3 puts the node itself in place of a link's end. */
  private idIn(found: unknown): unknown {
    if (this.kind === 'exact') return found;
    if (isObject(found)) return found.id ?? found.name ?? found.index ?? found;
    return Array.isArray(found) ? JSON.stringify(found) : found;
  }

  private valueIn(bounds: Int32Array, row: number): unknown {
    const start = bounds[2 * row];
    return start === bounds[2 * row + 1]
      ? undefined
      : new JsonScanner(this.list.scanner.bytes, undefined, start).value();
  }

  private bounds(column: number): Int32Array {
    const { keys } = this;
    if (!keys[column].spans) {
      const block = blockOf(column, keys.length).flatMap((other) => (keys[other].spans ? [] : [keys[other]]));
      const names = block.map(({ name }) => name);
      const found = this.rescan({ keeps: (name) => names.includes(name) });
      for (const key of block) key.spans = found.get(key.name)?.spans;
    }
    return keys[column].spans?.reserve(this.count) as Int32Array;
  }

  private peek(column: number): unknown[] {
    const count = Math.min(this.count, SAMPLE_ROWS);
    const { name, spans } = this.keys[column];
    if (!spans) this.sample ??= this.rescan({ stopAfter: count, keeps: (_, index) => index < this.list.keys.length });
    const bounds = (spans ?? this.sample?.get(name)?.spans)?.reserve(count);
    const glance = (start = 0, end = 0): unknown => (start === end ? undefined : this.list.scanner.glance(start));
    return Array.from({ length: count }, (_, row) => glance(bounds?.[2 * row], bounds?.[2 * row + 1]));
  }

  private rescan(changes: Partial<Scan>): Map<string, Key> {
    const { scanner, offset, scan } = this.list;
    const { keys } = scanList(new JsonScanner(scanner.bytes, scanner.path, offset), { ...scan, ...changes });
    return new Map(keys.map((key) => [key.name, key]));
  }
}

/** Up to 15 digits, which a number holds exactly and `String` spells in the same way. */
function isWhole(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] < 0x30 || bytes[at] > 0x39) return false;
  return end - start <= 15;
}
