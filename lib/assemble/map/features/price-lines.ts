// What each line costs: what a property says, or its length at a rate.

import { InputError, quote } from '../../../errors.ts';
import { lengthOf, type Measure, metresPerUnit, onGround, onSphere, straight } from '../../../geometry/measure.ts';
import { LINE } from '../../../geometry/shapes.ts';
import { boxOf, LOCAL } from '../../../geometry/systems.ts';
import { ratesOf } from '../../../options/kinds/maps.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { amountIn } from '../../../records/roles/cells.ts';
import { SAMPLE_ROWS } from '../../../records/roles/hints.ts';
import { loose } from '../../../records/roles/names.ts';
import { listOf } from '../../../records/roles/rivals.ts';
import { warning } from '../../../warnings.ts';
import type { Sorted } from './sort-features.ts';

export interface Prices {
  /** The property that gives costs, if one does. */
  name?: string;
  /** By line: its whole cost, or NaN if it is to be measured. */
  given: Float64Array;
  /** The cost of some length of a line. */
  costOf(line: number, metres: number): number;
}

/** A price is kept to a hundredth, or finer where a centimetre costs less than that. */
export function priceAt(rate: number, metres: number, fixed = 0): number {
  const scale = rate >= 1 || rate === 0 ? 100 : 10 ** Math.ceil(2 - Math.log10(rate));
  return Math.round((rate * metres + fixed) * scale) / scale;
}

export function priceLines(map: Sorted, context: Context): Prices {
  const { header } = map.lines;
  const rateOf = ratesByLine(map, context);
  const column = costColumnOf(map, context);
  const costOf: Prices['costOf'] = (line, metres) => priceAt(rateOf(line), metres);
  const amounts = map.lines.amounts(column, 'cost');
  const isLength = column !== undefined && header.suggests('length', column) && !header.suggests('money', column);
  const given =
    isLength && context.options.rate !== undefined ? amounts.map((metres, line) => costOf(line, metres)) : amounts;
  if (column === undefined && map.lines.count > 0) context.columns.cost = 'geometry';
  return { name: map.lines.nameOf(column), given, costOf };
}

function costColumnOf(map: Sorted, { options, warnings }: Context): number | undefined {
  const { header, features, count } = map.lines;
  if (count === 0 || header.isNone('cost')) return undefined;
  if (!features.numbers.some((_, line) => features.kindOf(line) === LINE)) return header.need('cost');
  const isNamed = options.columns?.cost !== undefined;
  if (!isNamed && options.rate !== undefined) return undefined;

  // `connect` measures the lines itself, so only a sum of money can tell it more.
  const [claimant] = header.claimants('cost');
  const isWanted = claimant !== undefined && (isNamed || !options.connect || header.suggests('money', claimant));
  const doubt = isWanted ? doubtOfUnit(map, claimant) : undefined;
  const name = quote(header.names[claimant]);
  if (doubt?.isSure && !isNamed && !header.suggests('money', claimant)) {
    warnings.push(warning('assumed', `${name} ${doubt.reason}, so each line costs its length in metres instead`));
    return undefined;
  }
  if (doubt)
    warnings.push(
      warning(
        'doubtful',
        `each line costs its ${name}, which ${doubt.reason}; to measure metres, set the option "columns" to "cost=geometry"`,
      ),
    );
  if (isWanted || isNamed) return header.find('cost');
  const unused = header.free().find((column) => header.suggests('money', column) && !header.suggests('worth', column));
  if (unused === undefined || !header.holdsAmounts(unused)) return undefined;
  const key = header.names[unused];
  const advice = header.suggests('rate', unused)
    ? 'the option "rate" sets the cost of a metre'
    : `to use it, set the option "columns" to ${quote(`cost=${key}`)}`;
  warnings.push(warning('assumed', `each line costs its length, and not its ${quote(key)}; ${advice}`));
  return undefined;
}

/** A GIS measures a line in its layer's own units, even where those are degrees or are stretched. */
function doubtOfUnit(
  { lines, layers, systems }: Sorted,
  column: number,
): { reason: string; isSure: boolean } | undefined {
  const [{ features }, cell, { crs }] = [lines, lines.cells(column), systems[0]];
  let [stated, drawn, metres] = [0, 0, 0];
  for (let line = 0; line < Math.min(lines.count, SAMPLE_ROWS); line++) {
    const amount = amountIn(cell(line));
    if (typeof amount !== 'number' || features.kindOf(line) !== LINE || features.layerOf(line) > 0) continue;
    stated += amount;
    drawn += lengthOf(layers[0].shapes, features.featureOf(line), straight);
    if (crs) metres += lengthOf(layers[0].shapes, features.featureOf(line), onGround(crs));
  }
  if (isAbout(stated, metres)) return undefined;
  if (crs && isAbout(stated, drawn) && !isAbout(stated * FOOT, metres))
    return { reason: crs.degrees ? 'is in degrees' : `is stretched by ${crs.name}`, isSure: true };
  if (!/^shape/i.test(lines.header.names[column])) return undefined;
  return { reason: 'is in the units of the layer it came from, not always metres', isSure: false };
}

const FOOT = 0.3048;
const isAbout = (a: number, b: number): boolean => Math.abs(a / b - 1) < 0.01;

/** How lines are measured without `connect`, and what must be said of that. */
export function measureOf({ layers, systems }: Sorted, { options }: Context): { measure: Measure; remark?: string } {
  const [{ crs, isGuessed }, [left, bottom, right, top] = [0, 0, 0, 0]] = [systems[0], boxOf(layers[0].shapes)];
  const ownUnits = { measure: straight, remark: "no cost, so it costs its length in the coordinates' own units" };
  if (!crs) return isGuessed ? ownUnits : { measure: straight };
  if (crs.degrees) return { measure: onSphere };
  if (
    options.rate !== undefined ||
    options.crs !== undefined ||
    (options.columns?.cost !== undefined && loose(options.columns.cost) === 'geometry')
  )
    return { measure: onGround(crs) };
  const units = metresPerUnit(crs, (left + right) / 2, (bottom + top) / 2);
  if (units.every((unit) => isAbout(unit, 1))) return { measure: straight };
  if (units.every((unit) => isAbout(unit, FOOT)) || units.some(Number.isNaN)) return ownUnits;
  return {
    measure: onGround(crs),
    remark: `no cost, so it costs its metres on the ground, not its length in ${crs.name}`,
  };
}

/** A drawing in metres whose numbers are small passes for degrees, and then has lines as long as countries. */
export function warnOfVastLines({ layers, systems }: Sorted, meanMetres: number, { warnings }: Context): void {
  const box = systems[0].isGuessed && systems[0].crs && meanMetres > 1000 && boxOf(layers[0].shapes);
  if (!box || (meanMetres < 100_000 && Math.max(box[0], box[1], -box[2], -box[3]) > 4)) return;
  const advice = `set the option "crs" to ${LOCAL} if they are metres, or to EPSG:4326 if that is right`;
  warnings.push(
    warning(
      'assumed',
      `took the coordinates as degrees, which makes a line ${Math.round(meanMetres / 1000)} km long on average; ${advice}`,
    ),
  );
}

function ratesByLine({ lines }: Sorted, { options, warnings, names }: Context): (line: number) => number {
  const { property, byText, otherwise } = ratesOf(options.rate ?? defaults.rate);
  if (property === undefined) return () => otherwise ?? defaults.rate;
  const all = lines.header.names;
  const name = all.find((name) => name === property) ?? all.find((name) => loose(name) === loose(property));
  if (name === undefined) {
    const reason = `expected the lines to have the property ${quote(property)}, but found ${listOf(all)}`;
    throw new InputError('invalid', reason, { path: 'rate' });
  }
  names.set(name, true);
  const cell = lines.features.column(name);
  const listed = [...byText.keys()];
  const keyByText = new Map<unknown, string | undefined>();
  const keys = Array.from(lines.features.numbers, (_, line) => {
    const found = cell(line) ?? '';
    if (!keyByText.has(found))
      keyByText.set(found, byText.has(String(found)) ? String(found) : listed.find((key) => isSameText(key, found)));
    return keyByText.get(found);
  });
  const met = new Set(keyByText.values());
  const idle = listed.filter((key) => !met.has(key));
  if (idle.length > 0) {
    const others = [...keyByText].flatMap(([text, key]) => (key === undefined && text !== '' ? [quote(text)] : []));
    const found = others.length > 0 ? `; those with no rate of their own are ${others.slice(0, 10).join(', ')}` : '';
    warnings.push(warning('ignored', `rate: no line's ${quote(name)} is ${idle.map(quote).join(' or ')}${found}`));
  }
  return (line) => {
    const key = keys[line];
    const rate = key === undefined ? otherwise : byText.get(key);
    if (rate !== undefined) return rate;
    const reason = `the option "rate" has no rate for ${cell(line) === undefined ? `a line with no ${quote(name)}` : quote(cell(line))}; add one, or end it with one for all others, as in "*=80"`;
    throw new InputError('invalid', reason, lines.features.place(line, name));
  };
}

const isSameText = (key: string, found: unknown): boolean =>
  typeof found === 'number' ? key !== '' && Number(key) === found : loose(key) === loose(String(found));
