// Which coordinate system each layer is in: by its own word, by the option, or by the look of its numbers.

import { InputError, quote } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';
import type { Layer } from './layer.ts';
import { type Crs, convert, crsOf, sameCrs, shareDatum, WGS84 } from './projection/crs.ts';
import { LINE, type Shapes } from './shapes.ts';

export interface System {
  /** Absent for flat coordinates that have no known place on the Earth. */
  crs?: Crs;
  /** Whether neither the file nor the option says so. */
  isGuessed: boolean;
}

export type Box = [left: number, bottom: number, right: number, top: number];

/** The option `crs` for a drawing in metres. */
export const LOCAL = 'local';
/** Layers whose numbers lie this near each other are in one system. */
const NEAR = 10_000;
/** No network is this few metres across, so such numbers are degrees whatever the option says. */
const LEAST_SPAN = 2;
/** In a system's own unit, a metre or a foot. */
const SAME_PLACE = 0.02;
const METRES_PER_DEGREE = 111_000;

/** Unless `isStrict`, a system that cannot be read counts as flat. */
export function systemsOf(
  layers: readonly Layer[],
  option: string | undefined,
  isStrict: boolean,
  warnings: Warning[],
): System[] {
  const boxes = layers.map(({ shapes }) => boxOf(shapes));
  const isLocal = option?.toLowerCase() === LOCAL;
  const named = option === undefined || isLocal ? undefined : crsOf(option, { path: 'crs' });
  const given: System = { crs: named, isGuessed: option === undefined };
  const stated = layers.map((layer, i) => statedSystem(layer, boxes[i], given, isStrict));

  const systems = boxes.map((box, i): System => {
    // A layer that states no system is compared with the first other that does, or else that has coordinates.
    const firstOther = (list: unknown[]): number => list.findIndex((found, j) => found && j !== i);
    const peer = firstOther(stated) >= 0 ? firstOther(stated) : firstOther(boxes);
    const [own, other, otherBox] = [stated[i], stated[peer], boxes[peer]];
    if (own || !box) return own ?? given;
    const isNear = otherBox !== undefined && gapBetween(box, otherBox) <= NEAR;
    if (other && isNear && (fitsDegrees(box) || !other.crs?.degrees)) return other;
    // One stray coordinate among the buildings must not turn streets in degrees into a drawing a centimetre wide.
    const isTiny = spanOf(box) <= LEAST_SPAN && layers[i].shapes.kind.includes(LINE);
    if (!fitsDegrees(box) || (isNear && !fitsDegrees(otherBox) && !isTiny)) {
      if (!named?.degrees) return given;
      const reason = `expected longitude and latitude, as ${named.name} has, but the coordinates reach ${box[2]}, ${box[3]}`;
      throw new InputError('invalid', reason, layers[i].place());
    }
    const isSmall = boxes.every((each) => !each || spanOf(each) <= LEAST_SPAN);
    const mayBeFlat = isLocal ? !otherBox || isNear : !isSmall && (!otherBox || isNear);
    if (named?.degrees || (option !== undefined && mayBeFlat)) return given;
    return { crs: WGS84, isGuessed: true };
  });

  const placed = systems.filter((_, i) => boxes[i]);
  if (option !== undefined && placed.length > 0 && !placed.some((system) => isSame(system, given))) {
    const reason = `left ${quote(option)} unused, since the coordinates are in ${placed[0].crs?.name}`;
    warnings.push(warning('ignored', reason, { path: 'crs' }));
  }
  const settled: System[] = [];
  for (const [i, system] of systems.entries()) {
    const box = boxes[i];
    const twin = box ? settled.find((other, j) => boxes[j] && coincide(system, other, box)) : placed[0];
    settled.push(twin && box ? { ...system, crs: twin.crs } : (twin ?? system));
    warnOfUnknownShift(settled[i], settled[0], warnings);
  }
  return settled;
}

/** Whether the two are one system in other words, such as a code and a `.prj` file that rounds its figures. */
function coincide(from: System, to: System, box: Box): boolean {
  if (!from.crs || !to.crs || from.crs.degrees !== to.crs.degrees) return false;
  const tolerance = from.crs.degrees ? SAME_PLACE / METRES_PER_DEGREE : SAME_PLACE;
  return moved(Float64Array.from(box), from, to).every((coordinate, i) => Math.abs(coordinate - box[i]) < tolerance);
}

/** For positions that are brought from one system to another. */
export function warnOfUnknownShift({ crs: from }: System, { crs: to }: System, warnings: Warning[]): void {
  if (!from || !to || sameCrs(from, to) || shareDatum(from, to)) return;
  const [unknown, other] = from.isPlaced ? [to, from] : [from, to];
  if (unknown.isPlaced) return;
  const reason = `the datum shift of ${quote(unknown.name)} is not known, so it may lie hundreds of metres off ${quote(other.name)}`;
  warnings.push(warning('doubtful', `${reason}; give all positions in one system`, { path: 'crs' }));
}

function statedSystem(layer: Layer, box: Box | undefined, given: System, isStrict: boolean): System | undefined {
  if (layer.crs === undefined || !box) return undefined;
  try {
    const crs = crsOf(layer.crs, { path: 'crs' });
    // Some programs call every export WGS 84.
    return crs.degrees && !fitsDegrees(box) ? undefined : { crs, isGuessed: false };
  } catch (error) {
    if (!given.isGuessed) return given;
    if (isStrict || !(error instanceof InputError)) throw error;
    return /EPSG:+(?!4\d{3}\b)\d/.test(layer.crs) ? given : undefined;
  }
}

export const isSame = ({ crs: a }: System, { crs: b }: System): boolean => (a && b ? sameCrs(a, b) : a === b);

/** Positions are interleaved, as x, y, x, y. They stay as they are if either system is flat. */
export function moved(xy: Float64Array, from: System, to: System): Float64Array {
  return from.crs && to.crs ? convert(xy, from.crs, to.crs) : xy;
}

export function movedShapes(shapes: Shapes, from: System, to: System): Shapes {
  if (isSame(from, to)) return shapes;
  const { x, y } = shapes;
  const given = new Float64Array(2 * x.length).map((_, i) => (i % 2 ? y : x)[i >> 1]);
  const xy = moved(given, from, to);
  return { ...shapes, x: x.map((_, v) => xy[2 * v]), y: y.map((_, v) => xy[2 * v + 1]) };
}

export function boxOf({ x, y }: Pick<Shapes, 'x' | 'y'>): Box | undefined {
  if (x.length === 0) return undefined;
  let [left, bottom, right, top] = [x[0], y[0], x[0], y[0]];
  for (let v = 1; v < x.length; v++) {
    if (x[v] < left) left = x[v];
    else if (x[v] > right) right = x[v];
    if (y[v] < bottom) bottom = y[v];
    else if (y[v] > top) top = y[v];
  }
  return [left, bottom, right, top];
}

/** Some maps count longitude from 0 to 360. */
export const fitsDegrees = ([left, bottom, right, top]: Box): boolean =>
  left >= -360 && right <= 360 && bottom >= -90 && top <= 90;

const spanOf = ([left, bottom, right, top]: Box): number => Math.max(right - left, top - bottom);
const gapBetween = (a: Box, b: Box): number => Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);
