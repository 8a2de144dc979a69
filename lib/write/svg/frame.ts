// Fits a layout into the picture.

import type { Layout } from '../../drawing/layout.ts';
import type { Position } from '../../geometry/layer.ts';

export const WIDTH = 960;
/** Room above the network for the heading, and below it for the legend. */
export const TOP = 100;
export const BOTTOM = 72;
const SIDE = 64;

export interface Frame {
  height: number;
  toPixels(position: Position): Position;
}

/** Centres the positions in a picture of fixed width, and of the height that they call for, up to `tallest`. */
export function frameOf(all: Position[], kind: Layout['kind'], tallest: number): Frame {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => [
    all.reduce((least, position) => Math.min(least, position[axis]), Infinity),
    all.reduce((most, position) => Math.max(most, position[axis]), -Infinity),
  ]);
  const fits = [(WIDTH - 2 * SIDE) / (right - left), tallest / (bottom - top)];
  const scales = kind === 'tree' ? [Math.min(fits[0], 220), Math.min(fits[1], 56)] : fits.map(() => Math.min(...fits));
  const inner = Math.max(80, Math.round(scales[1] * (bottom - top)));
  return {
    height: TOP + inner + BOTTOM,
    toPixels: ([x, y]) => [
      WIDTH / 2 + scales[0] * (x - (left + right) / 2),
      TOP + inner / 2 + scales[1] * (y - (top + bottom) / 2),
    ],
  };
}
