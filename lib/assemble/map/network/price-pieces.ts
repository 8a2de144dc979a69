// The costs and values of a connected network's edges.

import { InputError, quote } from '../../../errors.ts';
import type { Connected } from '../../../geometry/connect/connect.ts';
import { ratesOf } from '../../../options/kinds/maps.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import { warning } from '../../../warnings.ts';
import { priceAt, priceLines } from '../features/price-lines.ts';
import type { Sorted } from '../features/sort-features.ts';

/** `lineOfEdge` holds for the edges before the service lines. */
export function priceEdges(map: Sorted, network: Connected, lineOfEdge: Int32Array, context: Context): Float64Array {
  const { metres, firstGap, firstService } = network;
  const { options, warnings } = context;
  const { name, given, costOf } = priceLines(map, context);
  const cost = name === undefined ? new Float64Array(metres.length) : shareOut(given, network, lineOfEdge);
  const lengths = lengthsOf(given.length, network, lineOfEdge);
  for (let edge = 0; edge < firstService; edge++) {
    const line = lineOfEdge[edge];
    if (Number.isNaN(given[line])) cost[edge] = costOf(line, metres[edge]);
    else if (edge >= firstGap) cost[edge] = priceAt(given[line] / lengths[line] || 0, metres[edge]);
  }
  const blanks = new Tally(warnings, 'assumed');
  if (name !== undefined && options.rate === undefined)
    for (let line = 0; line < given.length; line++)
      if (Number.isNaN(given[line]))
        blanks.add(
          map.lines.features.place(line),
          `no ${quote(name)}, unlike other lines, so it costs its length in metres`,
        );
  if (firstService === metres.length) return cost;

  const rate = options.serviceRate ?? ratesOf(options.rate ?? defaults.rate).otherwise;
  if (rate === undefined) {
    const reason =
      'expected the cost of a metre of service line; set the option "serviceRate", or end "rate" as in "*=80"';
    throw new InputError('invalid', reason, { path: 'serviceRate' });
  }
  const isMoney = name !== undefined && !map.lines.header.suggests('length', map.lines.header.names.indexOf(name));
  if (isMoney && (options.serviceRate ?? options.rate) === undefined)
    warnings.push(
      warning(
        'doubtful',
        `each line costs its ${quote(name)}, but a service line costs 1 a metre; set the option "serviceRate"`,
      ),
    );
  for (let edge = firstService; edge < metres.length; edge++)
    cost[edge] = priceAt(rate, metres[edge], options.connectionCost);
  return cost;
}

/** Shares each line's amount among its pieces by their lengths, so that the shares add up to it. By edge. */
export function shareOut(amounts: Float64Array, network: Connected, lineOfEdge: Int32Array): Float64Array {
  const { metres, firstGap } = network;
  const lengths = lengthsOf(amounts.length, network, lineOfEdge);
  const scale = scaleFor(amounts);
  const shares = new Float64Array(metres.length);
  const [walked, shared] = [new Float64Array(amounts.length), new Float64Array(amounts.length)];
  for (let edge = 0; edge < firstGap; edge++) {
    const line = lineOfEdge[edge];
    walked[line] += metres[edge];
    const units = Math.round(((amounts[line] || 0) * scale * walked[line]) / lengths[line]) || 0;
    shares[edge] = (units - shared[line]) / scale;
    shared[line] = units;
  }
  return shares;
}

function lengthsOf(lines: number, { metres, firstGap }: Connected, lineOfEdge: Int32Array): Float64Array {
  const lengths = new Float64Array(lines);
  for (let edge = 0; edge < firstGap; edge++) lengths[lineOfEdge[edge]] += metres[edge];
  return lengths;
}

/** Hundredths, or as many places as the amounts have, as far as their total leaves room. */
function scaleFor(amounts: Float64Array): number {
  const total = amounts.reduce((sum, amount) => sum + (amount || 0), 0);
  let scale = total < 1e12 ? 100 : 1;
  for (const amount of amounts)
    while (amount > 0 && Math.round(amount * scale) / scale !== amount && total * scale < 1e11) scale *= 10;
  return scale;
}
