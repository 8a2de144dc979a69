import { grown, ints } from '../arrays.ts';

/** Where one column's cells lie in the input: a start and an end for each row. A row that was not set is empty. */
export class Spans {
  bounds: Int32Array;

  constructor(rows: number) {
    this.bounds = ints(2 * rows);
  }

  set(row: number, start: number, end: number): void {
    if (2 * row >= this.bounds.length) this.reserve(2 * row + 16);
    this.bounds[2 * row] = start;
    this.bounds[2 * row + 1] = end;
  }

  reserve(rows: number): Int32Array {
    if (2 * rows > this.bounds.length) this.bounds = grown(this.bounds, 2 * rows);
    return this.bounds;
  }
}

const BLOCK = 32;

/** A column that the first pass did not keep costs another pass, which keeps its neighbours too. */
export function blockOf(column: number, width: number): number[] {
  const first = column - (column % BLOCK);
  return Array.from({ length: Math.min(BLOCK, width - first) }, (_, i) => first + i);
}
