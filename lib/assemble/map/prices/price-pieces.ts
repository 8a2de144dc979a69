// The amounts of a connected network's edges, from those of the whole lines.

import { quote } from '../../../errors.ts';
import type { Connected } from '../../../geometry/connect/connect.ts';
import type { EdgeKind, Price } from '../../../geometry/trace.ts';
import type { Columns } from '../../../network/columns.ts';
import { optionalOf } from '../../../records/amounts.ts';
import type { Context } from '../../../records/context.ts';
import { warning } from '../../../warnings.ts';
import type { Chosen } from '../features/choose-amounts.ts';
import type { Sorted } from '../features/sorted.ts';
import { type LinePrices, priceLines } from './price-lines.ts';
import { isPriced, priceAt, straightRate } from './rates.ts';
import { LinePieces } from './share-out.ts';

export interface Pricing {
  network: Connected;
  /** By piece, and by gap. From the number of lines on, it is a line of a grid. */
  lineOfPiece: Int32Array;
  lineOfGap: Int32Array;
  builtLines: Set<number>;
  /** For the edges from `firstService` on. */
  straightKindOf(edge: number): EdgeKind;
}

export interface PricedEdges {
  amounts: Pick<Columns, 'cost' | 'edgeValue' | 'length' | 'capacity'>;
  /** By edge before `firstService`. Of lines that coincide, it is the built or else the cheapest. */
  lineOfEdge: Int32Array;
  kindOf(edge: number): EdgeKind;
  priceOf(edge: number): Price;
}

export function priceEdges(map: Sorted, pricing: Pricing, chosen: Chosen, context: Context): PricedEdges {
  const { network, lineOfPiece, builtLines } = pricing;
  const { metres, firstGap, firstService } = network;
  const prices = priceLines(map, context);
  const { given, rateOf } = prices;
  const isGrid = (line: number): boolean => line >= map.lines.count;
  const pieces = new LinePieces(lineOfPiece, network.pieces.metres, map.lines.count);
  const costOfPiece = pieces.shareOut(given);
  for (let piece = 0; piece < lineOfPiece.length; piece++)
    if (Number.isNaN(given[lineOfPiece[piece]]))
      costOfPiece[piece] = priceAt(rateOf(lineOfPiece[piece]).rate, network.pieces.metres[piece]);

  const rankOf = (piece: number): number =>
    isGrid(lineOfPiece[piece]) ? -2 : builtLines.has(lineOfPiece[piece]) ? -1 : costOfPiece[piece];
  const pieceOfEdge = new Int32Array(firstGap).fill(-1);
  const lineOfEdge = new Int32Array(firstService);
  for (let piece = 0; piece < lineOfPiece.length; piece++) {
    const edge = network.pieces.edge[piece];
    if (pieceOfEdge[edge] >= 0 && rankOf(piece) >= rankOf(pieceOfEdge[edge])) continue;
    pieceOfEdge[edge] = piece;
    lineOfEdge[edge] = lineOfPiece[piece];
  }
  lineOfEdge.set(pricing.lineOfGap, firstGap);

  const kindOf = (edge: number): EdgeKind =>
    edge >= firstService ? pricing.straightKindOf(edge) : isGrid(lineOfEdge[edge]) ? 'grid' : 'main';
  const straightPrice = straightPricer(prices, context);
  let statedOfPiece: Float64Array | undefined;
  const priceOf = (edge: number): Price => {
    const [kind, line] = [kindOf(edge), lineOfEdge[edge]];
    if (kind !== 'main') return straightPrice(kind, metres[edge]);
    if (Number.isNaN(given[line])) return { kind, metres: metres[edge], ...rateOf(line), fixed: 0 };
    if (!prices.statedMetres || edge >= firstGap) return { kind, metres: metres[edge], fixed: 0 };
    statedOfPiece ??= pieces.shareOut(prices.statedMetres);
    return { kind, metres: statedOfPiece[pieceOfEdge[edge]], ...rateOf(line), fixed: 0 };
  };

  const cost = new Float64Array(metres.length);
  for (let edge = 0; edge < firstGap; edge++) cost[edge] = costOfPiece[pieceOfEdge[edge]];
  for (let edge = firstGap; edge < metres.length; edge++) {
    // A gap of a line that states its cost is priced as the rest of that line.
    const { rate, fixed } = priceOf(edge);
    cost[edge] = priceAt(
      rate ?? (given[lineOfEdge[edge]] / pieces.lengths[lineOfEdge[edge]] || 0),
      metres[edge],
      fixed,
    );
  }

  const amounts: PricedEdges['amounts'] = { cost };
  for (const { name, kind, blank } of optionalOf('edges', context)) {
    const ofLines = chosen.ofLines[name];
    if (!ofLines && name !== 'length') continue;
    const column =
      name === 'length'
        ? metres.map((length, edge) => (kindOf(edge) === 'grid' ? 0 : length))
        : new Float64Array(metres.length).fill(blank);
    const shares = ofLines && kind === 'total' ? pieces.shareOut(ofLines) : undefined;
    for (let edge = 0; ofLines && edge < (shares ? firstGap : firstService); edge++)
      if (ofLines[lineOfEdge[edge]] >= 0) column[edge] = shares ? shares[pieceOfEdge[edge]] : ofLines[lineOfEdge[edge]];
    Object.assign(amounts, { [name]: column });
  }
  // Lines that coincide describe one street, so its value is earned once, whichever of them states it.
  for (const [, values] of chosen.withLineValues) {
    const edgeValue = new Float64Array(metres.length);
    for (const [piece, share] of pieces.shareOut(values).entries())
      edgeValue[network.pieces.edge[piece]] = Math.max(share, edgeValue[network.pieces.edge[piece]]);
    amounts.edgeValue = edgeValue;
  }
  return { amounts, lineOfEdge, kindOf, priceOf };
}

/** Prices the edges that are no part of a street, and warns if the streets are in money and these in metres. */
export function straightPricer(
  { name, isMoney }: LinePrices,
  context: Context,
): (kind: EdgeKind, metres: number) => Price {
  const { options, warnings } = context;
  const rates: Partial<Record<EdgeKind, number>> = { grid: 0 };
  const rateOf = (kind: EdgeKind): number => {
    const isService = kind === 'service';
    if (isMoney && !isPriced(context) && !(isService && options.serviceRate !== undefined)) {
      const advice = isService
        ? 'set the option "serviceRate"'
        : `set the option "rate", and "columns" to ${quote(`cost=${name}`)}`;
      const what = isService ? 'a service line' : 'a link';
      warnings.push(warning('doubtful', `each line costs its ${quote(name)}, but ${what} costs 1 a metre; ${advice}`));
    }
    return straightRate(isService, context);
  };
  const connection = options.links === undefined ? (options.connectionCost ?? 0) : 0;
  return (kind, metres) => {
    rates[kind] ??= rateOf(kind);
    return { kind, metres, rate: rates[kind], fixed: kind === 'service' ? connection : 0 };
  };
}
