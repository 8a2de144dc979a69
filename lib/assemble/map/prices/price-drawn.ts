// The amounts of the edges of a network that is read as it is drawn.
import { InputError } from '../../../errors.ts';
import { lengthOf } from '../../../geometry/measure.ts';
import { LINE, type Shapes } from '../../../geometry/shapes.ts';
import type { Price } from '../../../geometry/trace.ts';
import { optionalOf } from '../../../records/amounts.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import type { Chosen } from '../features/choose-amounts.ts';
import type { Sorted } from '../features/sorted.ts';
import { measureOf, metresOfLines, warnOfVastLines } from './measure-lines.ts';
import { type LinePrices, priceLines, unlikeOthers } from './price-lines.ts';
import { type PricedEdges, straightPricer } from './price-pieces.ts';
import { priceAt } from './rates.ts';

/** The edges are the lines, and then the plants' links, whose lengths are `links`. */
export function priceDrawn(
  map: Sorted,
  shapes: Shapes[],
  links: number[],
  chosen: Chosen,
  context: Context,
): Pick<PricedEdges, 'amounts' | 'priceOf'> {
  const { count, features } = map.lines;
  const prices = priceLines(map, context);
  const { given, statedMetres, rateOf } = prices;
  const measured = given.includes(Number.NaN) ? measureUnpriced(map, shapes, prices, context) : undefined;
  let ground: Float64Array | undefined;
  const metresOf = (line: number): number => {
    ground ??= metresOfLines(features, map.systems, false);
    return ground[line];
  };
  const priceOfLink = straightPricer(prices, context);
  const priceOf = (edge: number): Price => {
    if (edge >= count) return priceOfLink('plant', links[edge - count]);
    const metres = Number.isNaN(given[edge]) ? measured?.[edge] : statedMetres?.[edge];
    return {
      kind: 'main',
      fixed: 0,
      ...(metres === undefined ? { metres: metresOf(edge) } : { metres, ...rateOf(edge) }),
    };
  };
  const column = (amountOf: (edge: number) => number): Float64Array =>
    new Float64Array(count + links.length).map((_, edge) => amountOf(edge));

  const costOf = (edge: number): number => {
    if (edge >= count) return priceAt(priceOf(edge).rate ?? 0, links[edge - count]);
    return measured && Number.isNaN(given[edge]) ? priceAt(rateOf(edge).rate, measured[edge]) : given[edge];
  };
  const amounts: PricedEdges['amounts'] = { cost: column(costOf) };
  for (const { name, blank } of optionalOf('edges', context)) {
    const stated = chosen.ofLines[name];
    if (!stated && name !== 'length') continue;
    const otherwise = (edge: number): number =>
      name !== 'length' ? blank : edge < count ? metresOf(edge) || 0 : links[edge - count];
    Object.assign(amounts, {
      [name]: column((edge) => (stated && stated[edge] >= 0 ? stated[edge] : otherwise(edge))),
    });
  }
  if ((context.options.valueAt ?? 'edge') === 'edge')
    for (const [, values] of chosen.withLineValues) amounts.edgeValue = column((edge) => values[edge] || 0);
  return { amounts, priceOf };
}

/** By line: its length, if it states no cost. */
function measureUnpriced(map: Sorted, shapes: Shapes[], prices: LinePrices, context: Context): Float64Array {
  const { features, count } = map.lines;
  const { name, given, rateOf } = prices;
  const { measure, remark } = measureOf(map, context);
  const hasOthers = given.some((cost) => cost >= 0);
  const remarks = new Tally(context.warnings, 'assumed');
  const lengths = new Float64Array(count);
  let [total, measured] = [0, 0];
  for (let line = 0; line < count; line++) {
    if (!Number.isNaN(given[line])) continue;
    if (features.kindOf(line) !== LINE)
      throw new InputError(
        'invalid',
        'expected a cost or a line to measure, but found neither',
        features.place(line, name),
      );
    lengths[line] = lengthOf(shapes[features.layerOf(line)], features.featureOf(line), measure);
    if (!Number.isFinite(lengths[line]))
      throw new InputError('invalid', 'the line has no length in its coordinate system', features.place(line));
    total += lengths[line];
    measured++;
    if (remark || hasOthers) remarks.add(() => features.place(line), remark ?? unlikeOthers(name, rateOf(line)));
  }
  warnOfVastLines(map, total / measured, context);
  return lengths;
}
