// Turns the solver's list of edges into the nodes of a plan.
import { flags, ints } from '../../arrays.ts';
import type { Preorder } from './simplify.ts';
import type { Plan } from './state/incumbent.ts';
import type { Contracted } from './state/tree.ts';

const [REACHED, NEEDED, FORK] = [2, 3, 4];

/**
 * The plan's nodes in preorder, so the first is its top and each other one hangs from its parent. Worthless ends
 * are left out, even where they cost nothing. `required` is as for `simplify`.
 */
export function planNodes(
  plan: Plan,
  { parent, value, edgeValue }: Preorder,
  required: readonly number[] | undefined,
): Int32Array {
  const built = flags(parent.length);
  let end = plan.start + 1;
  let most = 1;
  for (let part: Contracted | undefined = plan; part; part = part.earlier) {
    const { edges } = part;
    most += edges.length;
    for (let i = 0; i < edges.length; i++) {
      built[edges[i]] = 1;
      if (edges[i] >= end) end = edges[i] + 1;
    }
  }
  let top = plan.start;
  while (built[top]) top = parent[top];

  // From here on `built` also says whether a node is reached, and then whether it is needed.
  const nodes = ints(most);
  let size = 0;
  nodes[size++] = top;
  built[top] = REACHED;
  for (let v = top + 1; v < end; v++) {
    if (built[v] === 0 || built[parent[v]] !== REACHED) continue;
    built[v] = REACHED;
    nodes[size++] = v;
  }

  for (const v of required ?? []) built[v] = FORK;
  let first = size;
  for (let i = size - 1; i > 0; i--) {
    const v = nodes[i];
    if (built[v] === REACHED && value[v] + (edgeValue ? edgeValue[v] : 0) <= 0) continue;
    nodes[--first] = v;
    built[parent[v]] = built[parent[v]] === REACHED ? NEEDED : FORK;
  }
  nodes[--first] = top;
  while (!required && built[nodes[first]] === NEEDED) {
    if (value[nodes[first]] + (edgeValue ? edgeValue[nodes[first + 1]] : 0) > 0) break;
    first++;
  }
  return nodes.subarray(first, size);
}
