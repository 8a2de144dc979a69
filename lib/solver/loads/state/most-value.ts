import { sumOfPositive } from '../../amounts.ts';
import { type Graph, ROOT } from './graph.ts';

/**
 * The most value that the sources could supply together, if edges were free and a node could be served in part. It is
 * `-Infinity` if they cannot supply the required nodes.
 */
export function mostValue({ links, value, edgeValue, load, capacity, beyond }: Graph, required: Uint8Array): number {
  const sources = links.around.subarray(links.first[ROOT], links.first[ROOT + 1]);
  let excess = sources.reduce((rest, half) => rest - capacity[half >> 1], beyond[ROOT]);
  let most = sumOfPositive(value) + sumOfPositive(edgeValue);
  if (excess <= 0) return most;
  const optional = [...load.keys()].filter((v) => load[v] > 0 && !required[v]);
  for (const v of optional.sort((u, w) => value[u] / load[u] - value[w] / load[w])) {
    most -= value[v] * Math.min(1, excess / load[v]);
    excess -= load[v];
    if (excess <= 0) return most;
  }
  return -Infinity;
}
