// Lines and outlines as SVG paths, with no more detail than a pixel shows, so that a large town makes a small file.
import type { Position } from '../../geometry/layer.ts';
import { extentOf } from './frame.ts';
import { point } from './pen.ts';
import type { Line } from './shapes.ts';

/** In pixels. A bend nearer than this to the last is passed over, and a smaller building has no shape. */
const FINEST = 1.5;

/** Parts that fall on the same spot are written once. */
export const path = (style: string, parts: string[]): string =>
  parts.length > 0 ? `<path ${style} d="${[...new Set(parts)].join('')}"/>` : '';

export function outlineOf(ring: Position[]): string {
  const [left, top, right, bottom] = extentOf([ring]);
  if (Math.max(right - left, bottom - top) > FINEST) return `M${ring.map(point).join(' ')}Z`;
  return `M${Math.floor((left + right) / 2)} ${Math.floor((top + bottom) / 2)}h.7v.7h-.7Z`;
}

/** The pieces of a street run on from each other, which also lets its dashes keep their rhythm. */
export function coursesOf(lines: Line[]): string[] {
  const courses: { route: Position[]; curved: boolean }[] = [];
  for (const { kind, route, curved } of lines) {
    const last = courses.at(-1)?.route;
    const [x, y] = last?.at(-1) ?? [];
    if (last && kind === 'street' && !curved && x === route[0][0] && y === route[0][1])
      for (let i = 1; i < route.length; i++) last.push(route[i]);
    else courses.push({ route: [...route], curved });
  }
  return courses.map(({ route, curved }) => (curved ? curveOf(route) : `M${thinned(route).map(point).join('L')}`));
}

function thinned(route: Position[]): Position[] {
  let [lastX, lastY] = route[0];
  return route.filter(([x, y], i) => {
    if (i > 0 && i < route.length - 1 && Math.hypot(x - lastX, y - lastY) < FINEST) return false;
    [lastX, lastY] = [x, y];
    return true;
  });
}

function curveOf([[x1, y1], [x2, y2]]: Position[]): string {
  const middle = (x1 + x2) / 2;
  return `M${point([x1, y1])}C${point([middle, y1])} ${point([middle, y2])} ${point([x2, y2])}`;
}
