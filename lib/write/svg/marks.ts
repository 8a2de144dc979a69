// Draws a scene. It is styled by attributes alone, so it looks the same inline and as an image.
import { shadeOf } from '../../drawing/colours.ts';
import { figure } from '../numbers.ts';
import { escaped } from '../text.ts';
import { type Label, placeLabels, ringRadius, showsFigures } from './labels.ts';
import { LINE_FONT_SIZE, type LineLabel, placeLineLabels } from './line-labels.ts';
import { coursesOf, outlineOf, path } from './paths.ts';
import { FONT_SIZE, ink, outOfReach, pixels, point, ring, stroke } from './pen.ts';
import { Grid } from './room.ts';
import type { Scene } from './scene.ts';
import type { Dot, Line, State } from './shapes.ts';

/** Past this many nodes, those of no value get no dot. */
const MAX_WITH_JUNCTIONS = 200;
const MAX_WITH_TOOLTIPS = 1000;
/** The corner in which the legend puts a town's scale. */
const SCALE_ROOM = [190, 26];

/** From the bottom of the picture to the top. */
const states: State[] = ['rest', 'excluded', 'built', 'plan'];
const colourOf: Record<State, string> = { rest: ink.dot, excluded: ink.muted, built: ink.built, plan: ink.plan };

/** The attributes of a line in a state, where a plain plan's lines have the given width. */
export const lineStyle = (state: State, width: number): string =>
  state === 'rest' ? stroke(ink.unused, width / 2) : stroke(colourOf[state], width, state === 'excluded');

export function drawScene(scene: Scene): string[] {
  const { width, top, bottom, starts, unopened } = scene;
  const streets = coursesOf(scene.lines.filter(({ kind }) => kind === 'street'));
  const taken = new Grid(scene);
  const labels = placeLabels(scene, taken).map(labelText);
  if (scene.metresPerPixel) taken.fill([width - SCALE_ROOM[0], bottom - SCALE_ROOM[1], width, bottom]);
  const lineLabels = showsFigures(scene) && !scene.isTown ? [] : placeLineLabels(scene, taken);
  return [
    `<rect y="${top}" width="${width}" height="${bottom - top}" fill="${ink.land}"/>`,
    path(stroke(ink.kerb, scene.isDistant ? 0.5 : 1.3 * scene.stroke + 1), streets),
    scene.isDistant ? '' : path(stroke(ink.street, 1.3 * scene.stroke), streets),
    path(outOfReach, scene.unreached.map(outlineOf)),
    ...states.flatMap((state) => layer(scene, state)),
    ...unopened.map((dot) => ring(dot.x, dot.y, ringRadius(dot), false)),
    ...starts.map((dot) => ring(dot.x, dot.y, ringRadius(dot), true)),
    `<g text-anchor="middle" stroke="${ink.land}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">`,
    ...lineLabels.map((label) => lineLabelText(label, scene)),
    ...labels,
    '</g>',
  ].filter(Boolean);
}

/** All that is in one state. Marks that fall on the same spot are written once, which keeps huge networks small. */
function layer(scene: Scene, state: State): string[] {
  const dots = scene.dots.filter((dot) => dot.state === state);
  // Streets are part of the ground. A service line that is not built is only a possibility, and hundreds would bury them.
  const lines = scene.lines.filter((line) => line.state === state && (state !== 'rest' || line.kind === 'line'));
  if (dots.length + lines.length === 0) return [];

  const isFew = scene.dots.length <= MAX_WITH_JUNCTIONS;
  const hasDot = ({ rings, isJunction, value }: Dot): boolean =>
    rings.length === 0 && (value > 0 || state === 'excluded' || (isFew && !isJunction));
  const circles = dots
    .filter(hasDot)
    .sort((a, b) => b.radius - a.radius)
    .map((dot) => circle(dot, scene));
  return [
    `<g class="${state}" fill="${colourOf[state]}">`,
    ...buildings(dots, scene),
    ...(state === 'plan' ? pipes(lines, scene) : strokes(lines, (share) => lineStyle(state, share * scene.stroke))),
    [...new Set(circles)].join('\n'),
    '</g>',
  ];
}

/** Service lines are a third as wide as the others. */
function strokes(lines: Line[], styleOf: (share: number) => string): string[] {
  const [services, mains] = [true, false].map((is) => lines.filter(({ kind }) => (kind === 'service') === is));
  return [path(styleOf(1 / 3), coursesOf(services)), path(styleOf(1), coursesOf(mains))];
}

/** Where a width stands for a size or a load, a service line has its own, as any pipe does. */
function pipes(lines: Line[], { grades, by }: Scene): string[] {
  return grades.flatMap(({ colour, width }, grade) => {
    const own = lines.filter((line) => line.grade === grade);
    if (by === 'size' || by === 'load') return path(stroke(colour, width), coursesOf(own));
    return strokes(own, (share) => stroke(colour, share * width));
  });
}

/** One path for each shade. Its thin stroke keeps a building visible when it is smaller than a pixel. */
function buildings(dots: Dot[], { grades }: Scene): string[] {
  const shades = [0, 0.5, 1].map((share) => shadeOf('building', share));
  const byFill = new Map<string, string[]>();
  for (const { rings, state, grade, worth } of dots) {
    if (rings.length === 0) continue;
    const picked = grades[grade]?.fill ?? shades[Math.min(2, Math.floor(2.7 * Math.sqrt(worth)))];
    const fill = state === 'plan' ? picked : state === 'rest' ? ink.building : colourOf[state];
    const outline = rings.map(outlineOf).join('');
    if (!byFill.get(fill)?.push(outline)) byFill.set(fill, [outline]);
  }
  return [...byFill].map(([fill, outlines]) =>
    path(`fill="${fill}" fill-rule="evenodd" stroke="${fill}" stroke-width="0.5"`, outlines),
  );
}

function circle({ name, value, grade, x, y, radius }: Dot, { dots, grades, by }: Scene): string {
  const fill = by === 'agreement' && grade >= 0 ? ` fill="${grades[grade].colour}"` : '';
  const end = dots.length <= MAX_WITH_TOOLTIPS ? `><title>${escaped(name)}: ${figure(value)}</title></circle>` : '/>';
  return `<circle cx="${pixels(x)}" cy="${pixels(y)}" r="${pixels(radius)}"${fill}${end}`;
}

function labelText({ text, kind, state, x, y }: Label): string {
  const fill = state === 'rest' ? ink.muted : kind === 'cost' && state === 'plan' ? ink.accent : ink.ink;
  const style = { cost: ' font-style="italic" stroke-width="7"', landmark: ' font-weight="600"', node: '' }[kind];
  return `<text x="${pixels(x)}" y="${pixels(y + FONT_SIZE / 3)}" fill="${fill}"${style}>${escaped(text)}</text>`;
}

function lineLabelText({ kind, text, width, at, degrees, grade }: LineLabel, { grades }: Scene): string {
  const size = LINE_FONT_SIZE[kind];
  const place = `transform="translate(${point(at)}) rotate(${pixels(degrees)})"`;
  const style = kind === 'size' ? 'font-weight="600" stroke="none"' : 'font-style="italic"';
  const words = `<text ${place} y="${pixels(0.35 * size)}" font-size="${size}" fill="${ink.ink}" ${style}>${escaped(text)}</text>`;
  if (kind === 'street') return words;
  const box = `x="${pixels(-width / 2)}" y="-6" width="${pixels(width)}" height="12" rx="6"`;
  return `<rect ${place} ${box} fill="${ink.paper}" stroke="${grades[grade].colour}" stroke-width="1"/>${words}`;
}
