// Fits a layout into the picture.

import type { Layout } from '../../drawing/layout.ts';
import type { Position } from '../../geometry/layer.ts';

/** The room that a picture has, in pixels. */
export interface Sheet {
  width: number;
  /** What lies above this is the heading's. */
  top: number;
  /** The most that the network may take. */
  tallest: number;
  /** Whether to close in on a plan that takes up only a corner of its map. */
  closesIn: boolean;
}

/** The part of the picture that shows the network. */
export interface View {
  width: number;
  top: number;
  bottom: number;
}

export interface Frame extends View {
  toPixels(position: Position): Position;
}

export type Extent = [left: number, top: number, right: number, bottom: number];

/** Clear space around the network. Labels need more at the sides. */
const [SIDE, MARGIN] = [56, 26];
/** A plan is shown with this share of its own size around it, and with at least this share of the whole map. */
const [SURROUNDINGS, LEAST_SHOWN] = [0.04, 0.02];

export function extentOf(runs: readonly (readonly Position[])[]): Extent {
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const run of runs)
    for (const [x, y] of run) {
      if (x < extent[0]) extent[0] = x;
      if (y < extent[1]) extent[1] = y;
      if (x > extent[2]) extent[2] = x;
      if (y > extent[3]) extent[3] = y;
    }
  return extent;
}

const spanOf = ([left, top, right, bottom]: Extent): number => Math.max(right - left, bottom - top);

/** The plan and its surroundings, unless that is nearly all, or the plan is a mere point. */
export function closedIn(whole: Extent, plan: Extent): Extent {
  if (!(spanOf(plan) > 0) || spanOf(plan) > 0.8 * spanOf(whole)) return whole;
  const span = Math.max(spanOf(plan), LEAST_SHOWN * spanOf(whole));
  const [across, down] = [
    Math.max(SURROUNDINGS * span, (span - (plan[2] - plan[0])) / 2),
    Math.max(SURROUNDINGS * span, (0.75 * span - (plan[3] - plan[1])) / 2),
  ];
  return [plan[0] - across, plan[1] - down, plan[2] + across, plan[3] + down];
}

/** Centres the extent in a picture of the sheet's width, and of the height that it calls for. */
export function frameOf([left, top, right, bottom]: Extent, kind: Layout['kind'], sheet: Sheet): Frame {
  const fits = [(sheet.width - 2 * SIDE) / (right - left), sheet.tallest / (bottom - top)];
  const scales = kind === 'tree' ? [Math.min(fits[0], 220), Math.min(fits[1], 56)] : fits.map(() => Math.min(...fits));
  const height = Math.max(80, Math.round(scales[1] * (bottom - top))) + 2 * MARGIN;
  return {
    width: sheet.width,
    top: sheet.top,
    bottom: sheet.top + height,
    toPixels: ([x, y]) => [
      sheet.width / 2 + scales[0] * (x - (left + right) / 2),
      sheet.top + height / 2 + scales[1] * (y - (top + bottom) / 2),
    ],
  };
}
