// The lengths of whole lines, and the doubts about lengths that a file states.
import { quote } from '../../../errors.ts';
import type { Features } from '../../../geometry/features.ts';
import { lengthOf, type Measure, metresPerUnit, onGround, onSphere, straight } from '../../../geometry/measure.ts';
import { groundMetres } from '../../../geometry/projection/ground.ts';
import { LINE, NONE } from '../../../geometry/shapes.ts';
import { boxOf, LOCAL, type System } from '../../../geometry/systems.ts';
import type { Context } from '../../../records/context.ts';
import { amountIn } from '../../../records/roles/cells.ts';
import { SAMPLE_ROWS } from '../../../records/roles/hints.ts';
import { lengthUnitIn, loose } from '../../../records/roles/usual-names.ts';
import { Tally } from '../../../records/tally.ts';
import { warning } from '../../../warnings.ts';
import type { Sorted } from '../features/sorted.ts';
import { isPriced } from './rates.ts';

const FOOT = 0.3048;
const isAbout = (a: number, b: number): boolean => Math.abs(a / b - 1) < 0.01;

/** By line: its metres on the ground, to the centimetre, or NaN for a row of a table. */
export function metresOfLines(lines: Features, systems: System[], connect: boolean): Float64Array {
  const measures = systems.map(({ crs }) =>
    !crs ? straight : !crs.degrees ? onGround(crs) : connect ? groundMetres : onSphere,
  );
  return Float64Array.from(lines.numbers, (_, line) => {
    if (lines.kindOf(line) === NONE) return Number.NaN;
    const which = lines.layerOf(line);
    return Math.round(100 * lengthOf(lines.layers[which].shapes, lines.featureOf(line), measures[which])) / 100;
  });
}

/** The metres in a unit of a projection, east to west and north to south, in the middle of the lines. */
function unitsOf({ layers, systems: [{ crs }] }: Sorted): number[] {
  const [left, bottom, right, top] = boxOf(layers[0].shapes) ?? [0, 0, 0, 0];
  return crs ? metresPerUnit(crs, (left + right) / 2, (bottom + top) / 2) : [1, 1];
}

/** How lines are measured for their cost without `connect`, and what must be said of that. */
export function measureOf(map: Sorted, context: Context): { measure: Measure; remark?: string } {
  const [{ crs, isGuessed }, { options }] = [map.systems[0], context];
  const ownUnits = { measure: straight, remark: "no cost, so it costs its length in the coordinates' own units" };
  if (!crs) return isGuessed ? ownUnits : { measure: straight };
  if (crs.degrees) return { measure: onSphere };
  if (isPriced(context) || options.crs !== undefined || loose(options.columns?.cost ?? '') === 'geometry')
    return { measure: onGround(crs) };
  const units = unitsOf(map);
  if (units.every((unit) => isAbout(unit, 1))) return { measure: straight };
  if (units.every((unit) => isAbout(unit, FOOT)) || units.some(Number.isNaN)) return ownUnits;
  const remark = `no cost, so it costs its metres on the ground, not its length in ${crs.name}`;
  return { measure: onGround(crs), remark };
}

/** The totals of a column, of the lines' lengths in their own units, and of their metres, over the first lines. */
function sampleOf({ lines, layers, systems: [{ crs }] }: Sorted, column: number): [number, number, number] {
  const [{ features }, cell] = [lines, lines.cells(column)];
  let [stated, drawn, metres] = [0, 0, 0];
  for (let line = 0; line < Math.min(lines.count, SAMPLE_ROWS); line++) {
    const amount = amountIn(cell(line));
    if (typeof amount !== 'number' || features.kindOf(line) !== LINE || features.layerOf(line) > 0) continue;
    stated += amount;
    drawn += lengthOf(layers[0].shapes, features.featureOf(line), straight);
    if (crs) metres += lengthOf(layers[0].shapes, features.featureOf(line), onGround(crs));
  }
  return [stated, drawn, metres];
}

/** Whether a column holds the lines' lengths. */
export function holdsLengths(map: Sorted, column: number): boolean {
  const [stated, drawn, metres] = sampleOf(map, column);
  return isAbout(stated, drawn) || isAbout(stated, metres);
}

/** A GIS measures a line in its layer's own units, even where those are degrees or are stretched. */
export function doubtOfUnit(map: Sorted, column: number): { reason: string; isSure: boolean } | undefined {
  const [[stated, drawn, metres], { crs }] = [sampleOf(map, column), map.systems[0]];
  if (isAbout(stated, metres)) return undefined;
  if (crs && isAbout(stated, drawn) && !isAbout(stated * FOOT, metres))
    return { reason: crs.degrees ? 'is in degrees' : `is stretched by ${crs.name}`, isSure: true };
  if (!/^shape/i.test(map.lines.header.names[column])) return undefined;
  return { reason: 'is in the units of the layer it came from, not always metres', isSure: false };
}

/** A length may be this many times its line's, or the line this many times the length, give or take a few metres. */
const MOST_RATIO = 1.3;
const SLACK_METRES = 5;

/** Warns of stated lengths that are far from those of their lines. They may be in the unit of their name or layer. */
export function warnOfFalseLengths(map: Sorted, name: string, stated: Float64Array, { warnings }: Context): void {
  const [{ features }, { crs, isGuessed }] = [map.lines, map.systems[0]];
  if (!crs && isGuessed) return;
  const [east, north] = crs?.degrees ? [1, 1] : unitsOf(map);
  const measure: Measure = crs?.degrees
    ? onSphere
    : (ax, ay, bx, by) => straight(0, 0, east * (bx - ax), north * (by - ay));
  const unit = lengthUnitIn(name) ?? 1;
  const agree = (a: number, b: number): boolean => !(Math.max(a, b) > MOST_RATIO * Math.min(a, b) + SLACK_METRES);
  const doubts = new Tally(warnings, 'doubtful');
  for (let line = 0; line < map.firstRoute; line++) {
    if (features.kindOf(line) !== LINE || features.layerOf(line) > 0) continue;
    const metres = lengthOf(map.layers[0].shapes, features.featureOf(line), measure);
    if (agree(stated[line] * unit, metres) || (isAbout(east, FOOT) && agree(stated[line] * FOOT, metres))) continue;
    const advice = 'to measure the lines, set the option "columns" to "cost=geometry"';
    const reason = `the line costs its ${quote(name)} of ${stated[line]}, but is ${Math.round(metres)} m long; ${advice}`;
    doubts.add(() => features.place(line), reason);
  }
}

/** A drawing in metres whose numbers are small passes for degrees, and then has lines as long as countries. */
export function warnOfVastLines({ layers, systems }: Sorted, meanMetres: number, { warnings }: Context): void {
  const box = systems[0].isGuessed && systems[0].crs && meanMetres > 1000 && boxOf(layers[0].shapes);
  if (!box || (meanMetres < 100_000 && Math.max(box[0], box[1], -box[2], -box[3]) > 4)) return;
  const advice = `set the option "crs" to ${LOCAL} if they are metres, or to EPSG:4326 if that is right`;
  const reason = `took the coordinates as degrees, which makes a line ${Math.round(meanMetres / 1000)} km long on average`;
  warnings.push(warning('assumed', `${reason}; ${advice}`));
}
