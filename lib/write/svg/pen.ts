// The pieces of SVG that the picture, its legend and the report's charts share.
import { colours } from '../../drawing/colours.ts';
import type { Position } from '../../geometry/layer.ts';

export const FONT_SIZE = 12;
export const FONTS = "'Segoe UI', 'Helvetica Neue', Helvetica, Arial, sans-serif";

export const ink = colours.light;

/** The attributes of a building that is no part of the network. */
export const outOfReach = `fill="${ink.unreached}" stroke="${ink.unreachedEdge}" stroke-width="0.5"`;

/** The attributes of a line. */
export function stroke(colour: string, width: number, isDashed = false): string {
  const own = Math.round(100 * width) / 100;
  const ends = isDashed ? `stroke-dasharray="${own} ${own}"` : 'stroke-linecap="round"';
  return `fill="none" stroke="${colour}" stroke-width="${own}" stroke-linejoin="round" ${ends}`;
}

/** Solid round a start, and broken round a source that is not opened. */
export function ring(x: number, y: number, radius: number, isStart: boolean): string {
  const style = isStart
    ? `stroke="${ink.ink}" stroke-width="2"`
    : `stroke="${ink.muted}" stroke-width="1.5" stroke-dasharray="3 2.5"`;
  return `<circle cx="${pixels(x)}" cy="${pixels(y)}" r="${pixels(radius)}" fill="none" ${style}/>`;
}

/** No font is at hand to measure, so this errs wide. */
export const widthOf = (text: string, size = FONT_SIZE): number =>
  0.56 * size * (text.length + (text.match(/[\u1100-\uffff]/g)?.length ?? 0));

export const pixels = (length: number): number => Math.round(length * 10) / 10;
export const point = ([x, y]: Position): string => `${pixels(x)} ${pixels(y)}`;

export const lengthOf = (route: readonly Position[]): number =>
  route.reduce((sum, [x, y], i) => (i > 0 ? sum + Math.hypot(x - route[i - 1][0], y - route[i - 1][1]) : 0), 0);

/** The least of 1, 2 or 5 times a power of ten that is no less than `amount`; or with `side` -1, the most that is no more. */
export function roundNumber(amount: number, side: 1 | -1): number {
  const near = [1, 2, 5, 10].map((times) => Number(`${times}e${Math.floor(Math.log10(amount))}`));
  return (side > 0 ? near.find((round) => round >= amount) : near.findLast((round) => round <= amount)) ?? amount;
}
