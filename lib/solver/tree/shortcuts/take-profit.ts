// With no budget, a subtree is worth building exactly if its best part pays for its edge: two passes find the plan.

import type { Preorder } from '../simplify.ts';
import { copyInts } from '../state/tree.ts';
import { withWorkspace } from '../state/workspace.ts';

/** The nodes, in preorder, of the cheapest plan of the greatest value less cost. `required` is as for `simplify`. */
export function mostProfitable(forest: Preorder, required: readonly number[] | undefined): Int32Array {
  const { parent, cost, value, nodeCost, edgeValue } = forest;
  const size = parent.length;
  return withWorkspace(size, ({ slack: gain, sums: spent, taken, fate: reached, list }) => {
    gain.fill(0, 0, size);
    spent.fill(0, 0, size);
    taken.fill(0, 0, size);
    for (const node of required ?? []) for (let v = node; v > 0 && !taken[v]; v = parent[v]) taken[v] = 1;

    // Among equals the later top stays, so a worthless one never leads in to the plan over a free edge.
    let top = size - 1;
    for (let v = size - 1; v >= 0; v--) {
      const own = nodeCost ? nodeCost[v] : 0;
      gain[v] += value[v] - own;
      spent[v] += own;
      if (gain[v] > gain[top] || (gain[v] === gain[top] && spent[v] < spent[top])) top = v;
      const above = parent[v];
      const net = gain[v] - cost[v] + (edgeValue ? edgeValue[v] : 0);
      if (above < 0 || (net <= 0 && !taken[v])) continue;
      taken[v] = 1;
      gain[above] += net;
      spent[above] += spent[v] + cost[v];
    }
    if (required || (gain[top] === 0 && !nodeCost)) top = 0;

    let count = 0;
    list[count++] = top;
    reached[top] = 1;
    for (let v = top + 1; v < size; v++) {
      reached[v] = parent[v] < top ? 0 : taken[v] & reached[parent[v]];
      list[count] = v;
      count += reached[v];
    }
    return copyInts(list, count);
  });
}
