import { grown } from '../arrays.ts';

/** What exports lose to rounding: positions this near are the same. */
export const SAME_METRES = 0.015;
export const SAME_DEGREES = 1.5e-7;

/** Cells are wider than a search, so that most searches meet only one. */
const CELL_WIDTH = 16;

/** Finds the item that stands at a position, give or take a tolerance. Items are whole numbers, zero or more. */
export class Spots {
  /** After `at`: a second item that stands there too, else -1. */
  rival = -1;
  private readonly tolerance: number;
  private readonly cellsPerUnit: number;
  /** A hash table of cells. Each bucket is a chain of entries, counted from 1. */
  private readonly buckets: Int32Array;
  private next: Int32Array;
  private items: Int32Array;
  private xy: Float64Array;
  private count = 0;

  constructor(tolerance: number, expected: number) {
    this.tolerance = tolerance;
    this.cellsPerUnit = 1 / (CELL_WIDTH * tolerance);
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(expected + 2)));
    this.next = new Int32Array(expected + 1);
    this.items = new Int32Array(expected + 1);
    this.xy = new Float64Array(2 * expected + 2);
  }

  add(x: number, y: number, item: number): void {
    const bucket = this.bucketOf(this.cellOf(x), this.cellOf(y));
    const last = this.buckets[bucket];
    // Two on one spot show that it is crowded. Keeping a whole stack would make every search near it slow.
    if (this.isAt(last, x, y) && (this.items[last] === item || this.isAt(this.next[last], x, y))) return;
    const entry = ++this.count;
    if (entry === this.items.length) {
      this.next = grown(this.next);
      this.items = grown(this.items);
      this.xy = grown(this.xy);
    }
    this.next[entry] = last;
    this.buckets[bucket] = entry;
    this.items[entry] = item;
    this.xy[2 * entry] = x;
    this.xy[2 * entry + 1] = y;
  }

  /** The least item at the position, else -1. */
  at(x: number, y: number): number {
    const { tolerance, next, items } = this;
    let found = -1;
    let rival = -1;
    const lastColumn = this.cellOf(x + tolerance);
    const lastRow = this.cellOf(y + tolerance);
    for (let column = this.cellOf(x - tolerance), across = 0; column <= lastColumn && across < 2; column++, across++)
      for (let row = this.cellOf(y - tolerance), up = 0; row <= lastRow && up < 2; row++, up++)
        for (let entry = this.buckets[this.bucketOf(column, row)]; entry > 0; entry = next[entry]) {
          if (!this.isAt(entry, x, y)) continue;
          const item = items[entry];
          if (found < 0) found = item;
          else if (item !== found) {
            rival = Math.max(found, item);
            found = Math.min(found, item);
          }
        }
    this.rival = rival;
    return found;
  }

  private isAt(entry: number, x: number, y: number): boolean {
    const { tolerance, xy } = this;
    return entry > 0 && Math.abs(xy[2 * entry] - x) <= tolerance && Math.abs(xy[2 * entry + 1] - y) <= tolerance;
  }

  /** The offset keeps round coordinates off the cells' borders. */
  private cellOf(coordinate: number): number {
    return Math.floor(coordinate * this.cellsPerUnit + 0.41);
  }

  private bucketOf(column: number, row: number): number {
    const mixed = Math.imul(column | 0, 0x9e3779b1) ^ Math.imul(row | 0, 0x85ebca6b);
    return (mixed ^ (mixed >>> 15)) & (this.buckets.length - 1);
  }
}
