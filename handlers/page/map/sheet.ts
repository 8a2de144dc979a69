// The painted map. A large network takes longer than a frame to paint, so while the view moves, the browser slides
// and scales what was last painted, and it is painted anew when the view rests.
import { type ZoomTransform, zoomIdentity } from 'd3-zoom';
import { distance } from '../../../lib/write/numbers.ts';
import { byId, setText } from '../dom.ts';
import type { Network } from '../network/network.ts';
import type { Point } from '../network/runs.ts';
import { runsOf, type Spot } from '../network/spots.ts';
import { state, watch } from '../study/state.ts';
import { frame, size, view, watchCamera } from './camera.ts';
import { showLegend } from './legend.ts';
import { paintGround } from './paint/ground.ts';
import { paintLabels } from './paint/labels.ts';
import { type Overlay, overlayOf } from './paint/overlay.ts';
import { Pen } from './paint/pen.ts';
import { paintMarks, paintPlan } from './paint/plan.ts';

/** Painted beyond each side of the view, so that a short drag uncovers no blank. See `#sheet` in map.css. */
const MARGIN = 160;
const REST_MS = 120;

let overlay: Overlay | undefined;
let painted: ZoomTransform = zoomIdentity;
let hovered: Spot | undefined;
let sketch: Point[] = [];
let groundIsStale = true;
let resting: ReturnType<typeof setTimeout> | undefined;
let isDue = false;

export function watchSheet(): void {
  watchCamera((isHeld) => {
    const { k, x, y } = view();
    const scale = k / painted.k;
    byId('sheet').style.transform = `translate(${x - scale * painted.x}px, ${y - scale * painted.y}px) scale(${scale})`;
    clearTimeout(resting);
    const isCovered = scale === 1 && Math.max(Math.abs(x - painted.x), Math.abs(y - painted.y)) < MARGIN;
    if (!isHeld || !isCovered) resting = setTimeout(() => repaint(true), REST_MS);
  });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => repaint(true));

  let last: Network | undefined;
  watch(['network'], () => {
    const { network } = state;
    byId('stage').classList.toggle('drawn', network !== undefined);
    if (network) frame(network, isSamePlace(last, network));
    last = network;
    hovered = undefined;
    repaint(true);
  });
  watch(['network', 'survey', 'options', 'answer', 'before', 'comparison'], () => {
    byId('undrawn').hidden = state.network !== undefined || state.survey?.key === undefined;
    overlay = undefined;
    repaint(false);
  });
  watch(['selected'], outlineSpots);
}

function isSamePlace(last: Network | undefined, next: Network): boolean {
  if (!last?.drawing.frame || !next.drawing.frame) return false;
  const [point] = last.positions;
  const [x, y] = next.from(last, point);
  const nearest = next.positions[next.dots.nearest([x, y])];
  return Math.max(Math.abs(x - point[0]), Math.abs(nearest[0] - x), Math.abs(nearest[1] - y)) < 4 * next.grain;
}

/** The link that is being drawn. */
export function showSketch(run: Point[]): void {
  sketch = run;
  outlineSpots();
}

export function hover(spot: Spot | undefined): void {
  hovered = spot;
  outlineSpots();
}

function repaint(groundToo: boolean): void {
  groundIsStale ||= groundToo;
  if (!isDue) requestAnimationFrame(paint);
  isDue = true;
}

function paint(): void {
  isDue = false;
  const { network } = state;
  if (!network) return;
  if (!overlay) {
    overlay = overlayOf(network);
    showLegend(network, overlay);
  }
  if (groundIsStale) {
    clearTimeout(resting);
    painted = view();
    byId('sheet').style.transform = '';
    paintGround(penFor('ground', network));
    showScale(network);
  }
  groundIsStale = false;
  const pen = penFor('overlay', network);
  paintPlan(pen, overlay);
  paintLabels(pen, overlay);
  paintMarks(pen, overlay);
  outlineSpots();
}

function penFor(id: string, network: Network): Pen {
  const [width, height] = size();
  const shifted = painted.translate(MARGIN / painted.k, MARGIN / painted.k);
  return new Pen(byId(id), network, shifted, [width + 2 * MARGIN, height + 2 * MARGIN]);
}

function outlineSpots(): void {
  const { network, selected } = state;
  const pathOf = (run: Point[]): string => {
    const pixels = run.map((point) => painted.apply(point).map((pixel) => pixel.toFixed(1)));
    return run.length > 1 ? `M${pixels.join('L')}` : `M${pixels[0]}m-13 0a13 13 0 1 0 26 0a13 13 0 1 0 -26 0`;
  };
  for (const [id, spot] of Object.entries({ hovered, selected })) {
    byId(id).setAttribute('d', network && spot ? runsOf(network, spot).map(pathOf).join('') : '');
    byId(id).classList.toggle('along', spot !== undefined && 'edges' in spot);
  }
  byId('sketch').setAttribute('d', sketch.length > 0 ? pathOf(sketch) : '');
}

function showScale({ drawing: { metres } }: Network): void {
  byId('scale').hidden = !metres;
  if (!metres) return;
  const most = (110 * metres) / painted.k;
  const power = 10 ** Math.floor(Math.log10(most));
  const round = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  byId('scale').style.width = `${(round * painted.k) / metres}px`;
  setText('scale', distance(round));
}
