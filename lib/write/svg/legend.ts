// The foot of the picture: what its marks mean, and the scale of a town.
import { WIDTH } from './frame.ts';
import { showsFigures } from './labels.ts';
import { colours, figure, hollow, pixels, ring, strokeOf, widthOf } from './pen.ts';
import type { Scene, State } from './scene.ts';

const MARGIN = 28;
const LONGEST_BAR = 110;

/** Explains only the marks that the picture has. */
export function legendOf(scene: Scene): string {
  const { height, dots, lines, starts, unopened, unreached, metresPerPixel } = scene;
  const y = height - 26;
  const has = (state: State): boolean => [dots, lines].some((marks) => marks.some((mark) => mark.state === state));
  const line = (state: State) => (x: number) => `<path d="M${x} ${y}h15" ${strokeOf(state, 3)}/>`;
  const entries: [isShown: boolean, text: string, mark: (x: number) => string][] = [
    [has('plan'), 'plan', line('plan')],
    [has('built'), 'built', line('built')],
    [has('rest'), 'left out', line('rest')],
    [has('excluded'), 'excluded', line('excluded')],
    [unreached.length > 0, 'out of reach', (x) => `<path d="M${x + 4} ${y - 4}h11v8h-11Z" ${hollow}/>`],
    [starts.length > 0, 'start', (x) => ring(x + 9, y, 6, true)],
    [unopened.length > 0, 'not opened', (x) => ring(x + 9, y, 6, false)],
  ];

  const parts: string[] = [];
  let x = MARGIN;
  for (const [isShown, text, mark] of entries) {
    if (!isShown) continue;
    parts.push(`${mark(x)}<text x="${x + 22}" y="${y + 4}">${text}</text>`);
    x += Math.round(36 + widthOf(text));
  }
  const key = keyOf(scene);
  if (x + widthOf(key) < WIDTH - (metresPerPixel ? LONGEST_BAR + 2 * MARGIN : 0))
    parts.push(`<text x="${x}" y="${y + 4}" font-style="italic">${key}</text>`);
  if (metresPerPixel) parts.push(scaleBar(metresPerPixel, y));
  return `<g fill="${colours.quiet}">${parts.join('')}</g>`;
}

function keyOf(scene: Scene): string {
  if (showsFigures(scene)) return 'values in brackets, costs on the edges';
  const valuable = scene.dots.filter(({ value }) => value > 0);
  if (valuable.some(({ rings }) => rings.length > 0)) return 'darker buildings are worth more';
  return valuable.length > 0 ? 'larger dots are worth more' : '';
}

/** The longest bar that fits, of 1, 2 or 5 times a power of ten. */
function scaleBar(metresPerPixel: number, y: number): string {
  const most = LONGEST_BAR * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((times) => times * power <= most) ?? 1);
  const length = pixels(metres / metresPerPixel);
  const left = pixels(WIDTH - MARGIN - length);
  const text = metres < 1000 ? `${metres} m` : `${figure(metres / 1000)} km`;
  return `<path d="M${left} ${y - 3}v6h${length}v-6" fill="none" stroke="${colours.quiet}"/><text x="${pixels(left - 7)}" y="${y + 4}" text-anchor="end">${text}</text>`;
}
