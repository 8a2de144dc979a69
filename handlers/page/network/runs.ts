// Runs of positions: the routes of edges, and the rings of buildings.
import Flatbush from 'flatbush';
import type { Paths } from '../../http/routes/page/messages.ts';

export type Point = [x: number, y: number];
export type Box = [left: number, top: number, right: number, bottom: number];

/** With a spatial index of their boxes. */
export class Runs {
  readonly all: Point[][];
  readonly #index?: Flatbush;

  constructor(all: Point[][]) {
    this.all = all;
    if (all.length === 0) return;
    this.#index = new Flatbush(all.length);
    for (const run of all) this.#index.add(...boxOf(run));
    this.#index.finish();
  }

  within(box: Box): number[] {
    return this.#index?.search(...box) ?? [];
  }

  /** By their boxes. -1 if none counts. */
  nearest([x, y]: Point, counts?: (item: number) => boolean): number {
    return this.#index?.neighbors(x, y, 1, Infinity, counts)[0] ?? -1;
  }
}

export function boxOf(points: Point[]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

export function unpack({ sizes, steps }: Paths, unit: number): Point[][] {
  let [x, y, at] = [0, 0, 0];
  return sizes.map((size) => {
    const run: Point[] = [];
    while (run.length < size) {
      x += steps[at++];
      y += steps[at++];
      run.push([x * unit, y * unit]);
    }
    return run;
  });
}

export function lengthOf(run: Point[]): number {
  let length = 0;
  for (let i = 1; i < run.length; i++) length += Math.hypot(run[i][0] - run[i - 1][0], run[i][1] - run[i - 1][1]);
  return length;
}
