// Which part of the drawing is in view: pan and zoom by pointer, touch, wheel and keys.
import { select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { byId } from '../dom.ts';
import type { Network } from '../network/network.ts';
import { type Box, boxOf, type Point } from '../network/runs.ts';

const PAN_PIXELS = 60;
/** The height that the legend takes. */
const KEY_PIXELS = 50;
/** How long a middling edge may be drawn: when the view is fitted, when it flies to a spot, and at the most. */
const GRAIN_PIXELS = { fitted: 170, shown: 60, most: 1500 };

const map = byId('map');
const surface = select<HTMLElement, unknown>(map);
const behaviour = zoom<HTMLElement, unknown>().clickDistance(4);

let whole: Box = [0, 0, 1, 1];
let grain = 1;
/** Until the user moves the view, it follows the size of the window. */
let isFitted = true;

export const size = (): Point => [map.clientWidth, map.clientHeight];
export const view = (): ZoomTransform => zoomTransform(map);

/** The position in the drawing that is under a pointer, or with none in the middle of the view. */
export function pointedAt(event?: MouseEvent): Point {
  const { left, top, width, height } = map.getBoundingClientRect();
  return view().invert(event ? [event.clientX - left, event.clientY - top] : [width / 2, height / 2]);
}

/** `isHeld` says that a pointer is still dragging the view. */
export function watchCamera(moved: (isHeld?: boolean) => void): void {
  let isHeld = false;
  behaviour.on('zoom', ({ sourceEvent }) => {
    isFitted = false;
    isHeld = /move$/.test(sourceEvent?.type ?? '');
    moved(isHeld);
  });
  behaviour.on('end', () => {
    if (isHeld) moved();
    isHeld = false;
  });
  surface.call(behaviour).on('dblclick.zoom', null);
  new ResizeObserver(() => (isFitted ? showAll() : moved())).observe(map);

  const zoomBy = (factor: number) => (): void => behaviour.scaleBy(surface, factor);
  const pan = (x: number, y: number): void =>
    behaviour.translateBy(surface, (x * PAN_PIXELS) / view().k, (y * PAN_PIXELS) / view().k);
  const keys: Record<string, (step: number) => void> = {
    ArrowLeft: (step) => pan(step, 0),
    ArrowRight: (step) => pan(-step, 0),
    ArrowUp: (step) => pan(0, step),
    ArrowDown: (step) => pan(0, -step),
    '+': zoomBy(2),
    '=': zoomBy(2),
    '-': zoomBy(0.5),
    '0': showAll,
  };
  map.addEventListener('keydown', (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key](event.shiftKey ? 0.1 : 1);
  });
  byId('zoom-in').onclick = zoomBy(2);
  byId('zoom-out').onclick = zoomBy(0.5);
  byId('zoom-fit').onclick = showAll;
}

/** Takes a new network. The view stays where the user put it, if it is a map of the same place. */
export function frame(network: Network, isSamePlace: boolean): void {
  whole = boxOf([...network.positions, ...network.routes.all.flat()]);
  grain = network.grain;
  if (isFitted || !isSamePlace) showAll();
}

function showAll(): void {
  const scale = look(whole, GRAIN_PIXELS.fitted, barHeight());
  behaviour.scaleExtent([scale / 4, Math.max(8 * scale, GRAIN_PIXELS.most / grain)]);
  isFitted = true;
}

export function flyTo(runs: Point[][]): void {
  if (runs.length === 0) return;
  look(boxOf(runs.flat()), Math.max(GRAIN_PIXELS.shown, grain * view().k), KEY_PIXELS);
}

const barHeight = (): number => byId('tools').offsetTop + byId('tools').offsetHeight + 24;

/** Puts a box between the legend and a margin `above`, and gives the scale. */
function look([left, top, right, bottom]: Box, mostGrain: number, above: number): number {
  const [width, height] = size();
  const [across, down] = [Math.max(50, width - Math.min(160, width / 8)), Math.max(50, height - above - KEY_PIXELS)];
  const scale = Math.min(across / (right - left), down / (bottom - top), mostGrain / grain);
  const centred = zoomIdentity.translate(width / 2, (height + above - KEY_PIXELS) / 2).scale(scale);
  behaviour.transform(surface, centred.translate(-(left + right) / 2, -(top + bottom) / 2));
  return scale;
}
