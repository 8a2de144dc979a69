// The colours, and the pieces of SVG that the picture and its legend share.
import type { Position } from '../../geometry/layer.ts';
import type { State } from './scene.ts';

export const FONT_SIZE = 12;

export const colours = {
  paper: '#fcfbf8',
  ink: '#1d2733',
  quiet: '#5d6773',
  rim: '#d8dbe0',
  plan: '#c8420b',
  rest: '#9ba5b2',
  built: '#1769aa',
  excluded: '#3d4652',
};

/** Buildings are paler than lines, so that the plan's lines stand out. The plan's darken with their value. */
export const fills: Record<State, string[]> = {
  plan: ['#f6c08a', '#ee9550', '#d9621e'],
  rest: ['#d9dde3', '#c5cbd4', '#abb4c0'],
  built: [colours.built],
  excluded: [colours.excluded],
};

/** The attributes of a building that is no part of the network. */
export const hollow = `fill="none" stroke="${fills.rest[2]}"`;

/** The attributes of a line in a state, where the plan's lines have the given width. */
export function strokeOf(state: State, width: number): string {
  const own = pixels(state === 'rest' ? width / 2 : width);
  const dashes = state === 'excluded' ? `stroke-dasharray="${own} ${own}"` : 'stroke-linecap="round"';
  return `fill="none" stroke="${colours[state]}" stroke-width="${own}" stroke-linejoin="round" ${dashes}`;
}

/** Solid round a start, and broken round a source that is not opened. */
export function ring(x: number, y: number, radius: number, isStart: boolean): string {
  const style = isStart
    ? `stroke="${colours.ink}" stroke-width="2"`
    : `stroke="${colours.quiet}" stroke-width="1.5" stroke-dasharray="3 2.5"`;
  return `<circle cx="${pixels(x)}" cy="${pixels(y)}" r="${pixels(radius)}" fill="none" ${style}/>`;
}

/** No font is at hand to measure, so this errs wide. */
export const widthOf = (text: string): number =>
  0.58 * FONT_SIZE * (text.length + (text.match(/[\u1100-\uffff]/g)?.length ?? 0));

export const pixels = (length: number): number => Math.round(length * 10) / 10;
export const point = ([x, y]: Position): string => `${pixels(x)} ${pixels(y)}`;

/** With commas between the thousands. */
export const figure = (amount: number): string =>
  String(amount).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way at all to write most control characters, or half of a surrogate pair. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => entities[mark]).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
