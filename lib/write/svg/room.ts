// Keeps track of which parts of a picture are taken, so that labels do not cover each other.
import type { Position } from '../../geometry/layer.ts';
import type { View } from './frame.ts';
import { FONT_SIZE, widthOf } from './pen.ts';

const CELL = 3;
/** No label comes nearer than this to the rim. */
const RIM = 6;

export type Box = [left: number, top: number, right: number, bottom: number];

export function boxAt([x, y]: Position, text: string): Box {
  const halfWidth = widthOf(text) / 2;
  return [x - halfWidth, y - FONT_SIZE / 2, x + halfWidth, y + FONT_SIZE / 2];
}

export class Grid {
  private readonly view: View;
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(view: View) {
    this.view = view;
    this.columns = Math.ceil(view.width / CELL);
    this.taken = new Uint8Array(Math.ceil(view.bottom / CELL) * this.columns);
  }

  holds([left, top, right, bottom]: Box): boolean {
    const { view } = this;
    return left > RIM && right < view.width - RIM && top > view.top + RIM && bottom < view.bottom - RIM;
  }

  fill(box: Box): void {
    for (const [from, to] of this.rowsOf(box)) this.taken.fill(1, from, to);
  }

  /** How many of the box's cells are taken. */
  count(box: Box): number {
    let count = 0;
    for (const [from, to] of this.rowsOf(box)) for (const cell of this.taken.subarray(from, to)) count += cell;
    return count;
  }

  trace(course: Position[]): void {
    for (let piece = 1; piece < course.length; piece++) {
      const [[x1, y1], [x2, y2]] = [course[piece - 1], course[piece]];
      // A line may run far outside a picture that shows only a part of the network.
      const steps = Math.min(this.columns * 4, Math.ceil(Math.hypot(x2 - x1, y2 - y1) / CELL));
      for (let i = 0; i < steps; i++)
        this.taken[this.cellAt(x1 + ((x2 - x1) * i) / steps, y1 + ((y2 - y1) * i) / steps)] = 1;
    }
  }

  private cellAt(x: number, y: number): number {
    return (
      Math.max(0, Math.floor(y / CELL)) * this.columns + Math.max(0, Math.min(this.columns - 1, Math.floor(x / CELL)))
    );
  }

  /** The run of cells that the box covers in each row. */
  private rowsOf([left, top, right, bottom]: Box): [number, number][] {
    const rows: [number, number][] = [];
    for (let y = Math.max(0, top - (top % CELL)); y <= Math.min(bottom, this.view.bottom); y += CELL)
      rows.push([this.cellAt(left, y), this.cellAt(right, y) + 1]);
    return rows;
  }
}
