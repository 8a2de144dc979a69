// The foot of the picture: what its marks mean, and above that the scale of a town.
import type { Grade } from '../../drawing/highlight.ts';
import { distance, exact } from '../numbers.ts';
import { escaped, shortened } from '../text.ts';
import { showsFigures } from './labels.ts';
import { lineStyle } from './marks.ts';
import { ink, outOfReach, pixels, ring, roundNumber, stroke, widthOf } from './pen.ts';
import type { Scene } from './scene.ts';
import type { State } from './shapes.ts';

const LONGEST_BAR = 100;
const ROW = 22;
/** Of a longer list of sizes, some are left out at even steps. */
const MOST_GRADES = 20;

/** A text, with any mark that it explains drawn in the 22 pixels before it. */
type Entry = [text: string, mark?: (x: number, y: number) => string];

const line = (style: string) => (x: number, y: number) => `<path d="M${x + 1} ${y}h14" ${style}/>`;

/** Explains only the marks that the picture has. It lies below the scene, and `bottom` is where it ends. */
export function legendOf(scene: Scene, margin: number, loadUnit?: string): { svg: string; bottom: number } {
  const { width, metresPerPixel } = scene;
  const rows = isGraded(scene) ? [pipeEntries(scene, loadUnit), markEntries(scene)] : [markEntries(scene)];
  const parts: string[] = [];
  let y = scene.bottom;
  for (const entries of rows) {
    let x = Infinity;
    for (const [text, mark] of entries) {
      const indent = mark ? 22 : 0;
      if (x + indent + widthOf(text) > width - margin) [x, y] = [margin, y + ROW];
      parts.push(`${mark?.(x, y) ?? ''}<text x="${x + indent}" y="${y + 4}">${escaped(text)}</text>`);
      x += Math.round(indent + widthOf(text) + 12);
    }
  }
  if (metresPerPixel) parts.push(scaleBar(metresPerPixel, width - Math.max(margin, 12), scene.bottom - 14));
  return { svg: `<g fill="${ink.muted}">${parts.join('')}</g>`, bottom: y + ROW };
}

const isGraded = ({ by }: Scene): boolean => by === 'size' || by === 'load';

const gradeEntry = ({ label, colour, width }: Grade): Entry => [
  typeof label === 'number' ? exact(label) : shortened(label, 24),
  line(stroke(colour, width)),
];

function pipeEntries({ by, grades }: Scene, loadUnit: string | undefined): Entry[] {
  const every = Math.ceil(grades.length / MOST_GRADES);
  const shown = grades.filter((_, i) => (grades.length - 1 - i) % every === 0);
  return [
    [by === 'size' ? 'Size' : `Load${loadUnit ? ` in ${shortened(loadUnit, 12)}` : ''}, up to`],
    ...shown.map(gradeEntry),
  ];
}

function markEntries(scene: Scene): Entry[] {
  const { dots, lines, grades, starts, unopened, unreached } = scene;
  const marks = [...dots, ...lines];
  const has = (state: State): boolean => marks.some((mark) => mark.state === state);
  const picked = isGraded(scene)
    ? []
    : grades.filter((_, i) => marks.some(({ state, grade }) => state === 'plan' && grade === i));
  const outline = (style: string) => (x: number, y: number) => `<path d="M${x + 4} ${y - 4}h11v8h-11Z" ${style}/>`;
  const key = keyOf(scene);
  const entries: (Entry | false)[] = [
    ...picked.toReversed().map((grade) => gradeEntry({ ...grade, width: Math.max(2, grade.width) })),
    has('built') && ['built', line(lineStyle('built', 3))],
    has('rest') && [
      scene.by === 'agreement' ? 'in none' : 'left out',
      scene.isTown ? outline(`fill="${ink.building}"`) : line(lineStyle('rest', 3)),
    ],
    has('excluded') && ['excluded', line(lineStyle('excluded', 3))],
    unreached.length > 0 && ['out of reach', outline(outOfReach)],
    starts.length > 0 && ['start', (x, y) => ring(x + 9, y, 6, true)],
    unopened.length > 0 && ['not opened', (x, y) => ring(x + 9, y, 6, false)],
    key !== '' && [key],
  ];
  return entries.filter((entry) => !!entry);
}

function keyOf(scene: Scene): string {
  if (showsFigures(scene)) return 'values in brackets, costs on the edges';
  const valuable = scene.dots.filter(({ value }) => value > 0);
  if (!valuable.some(({ rings }) => rings.length > 0)) return valuable.length > 0 ? 'larger dots are worth more' : '';
  return scene.by !== 'agreement' && valuable.some(({ state }) => state === 'plan')
    ? 'darker buildings are worth more'
    : '';
}

function scaleBar(metresPerPixel: number, right: number, y: number): string {
  const metres = roundNumber(LONGEST_BAR * metresPerPixel, -1);
  const length = pixels(metres / metresPerPixel);
  const left = pixels(right - length);
  const ground = `<rect x="${pixels(left - 54)}" y="${y - 9}" width="${pixels(length + 60)}" height="18" rx="3" fill="${ink.land}"/>`;
  return `${ground}<path d="M${left} ${y - 3}v6h${length}v-6" fill="none" stroke="${ink.muted}"/><text x="${pixels(left - 7)}" y="${y + 4}" text-anchor="end">${distance(metres)}</text>`;
}
