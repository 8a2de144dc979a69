import { subjectOf } from '../../drawing/subject.ts';
import type { Position } from '../../geometry/layer.ts';
import type { Reading } from '../../reading.ts';
import type { NodeId, Result } from '../../types.ts';
import { captionOf } from './caption.ts';
import { WIDTH } from './frame.ts';
import { placeLabels, ringRadius } from './labels.ts';
import { legendOf } from './legend.ts';
import { colours, escaped, FONT_SIZE, figure, fills, hollow, pixels, point, ring, strokeOf } from './pen.ts';
import { type Dot, type Line, type Scene, type State, sceneOf } from './scene.ts';

/** Past this many nodes, those of no value get no dot. */
const MAX_WITH_JUNCTIONS = 200;
const MAX_WITH_TOOLTIPS = 1000;

/** From the bottom of the picture to the top. */
const states: State[] = ['rest', 'excluded', 'built', 'plan'];

/** The network with the plan picked out. Styled by attributes alone, so it looks the same inline and as an image. */
export function planSvg(result: Result<NodeId | null>, reading: Reading): string {
  const scene = sceneOf(subjectOf(result, reading));
  const { height, starts, unopened } = scene;
  const { title, detail } = captionOf(result, reading.problem, scene);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}">`,
    `<title>${escaped(`${title}. ${detail}`)}</title>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" fill="${colours.paper}" stroke="${colours.rim}"/>`,
    `<text x="28" y="40" font-size="20" font-weight="600" fill="${colours.ink}">${escaped(title)}</text>`,
    `<text x="28" y="63" font-size="14" fill="${colours.quiet}">${escaped(detail)}</text>`,
    legendOf(scene),
    path(hollow, scene.unreached.map(outlineOf)),
    ...states.flatMap((state) => layer(scene, state)),
    ...unopened.map((dot) => ring(dot.x, dot.y, ringRadius(dot), false)),
    ...starts.map((dot) => ring(dot.x, dot.y, ringRadius(dot), true)),
    ...labels(scene),
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}

/** All that is in one state. Marks that fall on the same spot are written once, which keeps huge networks small. */
function layer(scene: Scene, state: State): string[] {
  const dots = scene.dots.filter((dot) => dot.state === state);
  const lines = scene.lines.filter((line) => line.state === state);
  if (dots.length + lines.length === 0) return [];

  // A service line that is not built is only a possibility, and hundreds of them would bury the streets.
  const services = state === 'rest' ? [] : lines.filter(({ isService }) => isService);
  const streets = lines.filter(({ isService }) => !isService);
  const isFew = scene.dots.length <= MAX_WITH_JUNCTIONS;
  const circles = dots
    .filter(
      ({ rings, isJunction, value }) =>
        rings.length === 0 && (value > 0 || state === 'excluded' || (isFew && !isJunction)),
    )
    .sort((a, b) => b.radius - a.radius)
    .map((dot) => circle(dot, scene.dots.length <= MAX_WITH_TOOLTIPS));
  return [
    `<g class="${state}" fill="${colours[state]}">`,
    path(strokeOf(state, scene.stroke / 3), services.map(pathOf)),
    ...buildings(dots, fills[state]),
    path(strokeOf(state, scene.stroke), joined(streets)),
    [...new Set(circles)].join('\n'),
    '</g>',
  ];
}

/** One path for each shade. Its thin stroke keeps a building visible when it is smaller than a pixel. */
function buildings(dots: Dot[], shades: string[]): string[] {
  const shadeOf = ({ worth }: Dot): number =>
    Math.min(shades.length - 1, Math.floor(shades.length * Math.sqrt(worth) * 0.9));
  return shades.map((colour, shade) =>
    path(
      `fill="${colour}" fill-rule="evenodd" stroke="${colour}" stroke-width="0.5"`,
      dots
        .filter((dot) => dot.rings.length > 0 && shadeOf(dot) === shade)
        .map(({ rings }) => rings.map(outlineOf).join('')),
    ),
  );
}

/** The pieces of one street run on from each other, so that its dashes keep their rhythm. */
function joined(lines: Line[]): string[] {
  const paths: string[] = [];
  let end: string | undefined;
  for (const line of lines.filter(({ route }) => route.length > 0)) {
    const [own, start] = [pathOf(line), `M${point(line.route[0])}`];
    if (line.state === 'excluded' && start === end) paths[paths.length - 1] += own.slice(start.length);
    else paths.push(own);
    end = `M${point(line.route[line.route.length - 1])}`;
  }
  return paths;
}

const path = (style: string, parts: string[]): string =>
  parts.length > 0 ? `<path ${style} d="${[...new Set(parts)].join('')}"/>` : '';

const outlineOf = (ring: Position[]): string => `M${ring.map(point).join(' ')}Z`;

function pathOf({ route, curved }: Line): string {
  if (!curved) return `M${route.map(point).join('L')}`;
  const [[x1, y1], [x2, y2]] = route;
  const middle = (x1 + x2) / 2;
  return `M${point([x1, y1])}C${point([middle, y1])} ${point([middle, y2])} ${point([x2, y2])}`;
}

function circle({ name, value, x, y, radius }: Dot, titled: boolean): string {
  const end = titled ? `><title>${escaped(name)}: ${figure(value)}</title></circle>` : '/>';
  return `<circle cx="${pixels(x)}" cy="${pixels(y)}" r="${pixels(radius)}"${end}`;
}

function labels(scene: Scene): string[] {
  const texts = placeLabels(scene).map(({ text, kind, state, x, y }) => {
    const strong = kind === 'cost' ? colours[state] : colours.ink;
    const style = { cost: ' font-style="italic" stroke-width="7"', landmark: ' font-weight="600"', node: '' }[kind];
    return `<text x="${pixels(x)}" y="${pixels(y + FONT_SIZE / 3)}" fill="${state === 'rest' ? colours.quiet : strong}"${style}>${escaped(text)}</text>`;
  });
  return [
    `<g text-anchor="middle" stroke="${colours.paper}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">`,
    ...texts,
    '</g>',
  ];
}
