// The name by which a person knows a place.
import type { Reading } from '../reading.ts';

/** A node's id; but a point on a street has none that the user knows, so it goes by the street. */
export function placeName({ problem: { network }, trace }: Reading, node: number): string {
  const id = String(network.ids.at(node));
  if (!trace?.metres || trace.nodeOfFeature.includes(node)) return id;
  const { from, to } = network.columns;
  const edge = from.findIndex((end, edge) => end === node || to[edge] === node);
  const street = edge >= 0 && trace.kindOf(edge) === 'main' && trace.streetOf(edge);
  return street ? `a point on ${street}` : id;
}
