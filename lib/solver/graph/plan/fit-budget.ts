// Finds plans that meet the goal, by solving spanning trees.
import { flags, floats } from '../../../arrays.ts';
import type { Route } from '../../route.ts';
import { emptyForest, type Links } from '../state/links.ts';
import { arcCosts, type Choice, type Part, toChoice } from '../state/part.ts';
import type { Search } from '../state/search.ts';
import { solveSpanning } from './solve-spanning-tree.ts';
import { joinNearest, spanLightest } from './span-graph.ts';

/** How often the tree solver may look at its clock. A count, unlike a time, gives the same plan in every run. */
const LOOKS = 8;

/**
 * Spans the part with the edges of the first plan, then those of the next, then the lightest, and offers the best
 * plan within that tree. Returns the tree's edges.
 */
export function fitBudget(
  search: Search,
  part: Part,
  given: readonly (Choice | undefined)[],
  weight: Float64Array,
): Uint8Array {
  const plans = given.filter((plan) => plan !== undefined);
  const top = part.root < 0 ? plans[0].start : part.root;
  const rank = weight.slice();
  for (let k = plans.length - 1; k >= 0; k--) {
    for (let e = 0; e < rank.length; e++) if (plans[k].built[e]) rank[e] = k - plans.length;
  }
  const tree = spanningEdges(part.links, rank, top);
  offerBestWithin(search, part, tree, top);
  return tree;
}

/** As `fitBudget`, for two plans on the network, and among their own nodes alone. That is far quicker. */
export function fitBetween(search: Omit<Search, 'meter'>, network: Part, under: Route | undefined, over: Route): void {
  const rank = network.cost.slice();
  const within = flags(network.links.size);
  for (const [k, { nodes, edges }] of (under ? [over, under] : [over]).entries()) {
    for (let i = 0; i < nodes.length; i++) within[nodes[i]] = 1;
    for (let i = 0; i < edges.length; i++) rank[edges[i]] = -1 - k;
  }
  offerBestWithin(search, network, spanningEdges(network.links, rank, over.nodes[0], within), over.nodes[0]);
}

/** A plan before any bound is known. It is found however little time there is. */
export function firstPlan(search: Omit<Search, 'meter'>, part: Part): { plan: Choice; tree: Uint8Array } {
  const { links, value, cost, required, root } = part;
  const { size, edges, ends } = links;
  const top = root < 0 ? value.indexOf(value.reduce((most, own) => Math.max(most, own))) : root;
  const joined = joinNearest(links, arcCosts(part), required, top);
  const built = flags(edges);
  const { arc } = spanLightest(links, cost, top, emptyForest(size), joined);
  for (let v = 0; v < size; v++) if (arc[v] >= 0) built[arc[v] >> 1] = 1;
  const least = toChoice(part, top, joined, built);
  search.aim.offer(part, least);

  // An edge is lighter for each end that has a value.
  const rank = floats(edges);
  for (let e = 0; e < edges; e++)
    rank[e] = built[e] ? -1 : cost[e] / (1 + +(value[ends[2 * e]] > 0) + +(value[ends[2 * e + 1]] > 0));
  const tree = spanningEdges(links, rank, top);
  return { plan: offerBestWithin(search, part, tree, top) ?? least, tree };
}

function spanningEdges(links: Links, rank: Float64Array, top: number, within?: Uint8Array): Uint8Array {
  const { arc } = spanLightest(links, rank, top, emptyForest(links.size), within);
  const tree = flags(links.edges);
  for (let v = 0; v < links.size; v++) if (arc[v] >= 0) tree[arc[v] >> 1] = 1;
  return tree;
}

/** Offers the best plan within a tree, or as good a one as a short search finds. */
function offerBestWithin(
  { aim, limits }: Omit<Search, 'meter'>,
  part: Part,
  tree: Uint8Array,
  top: number,
): Choice | undefined {
  const mostLooks = LOOKS + part.links.size / 1000;
  let looks = 0;
  const now = (): number => (++looks > mostLooks ? Infinity : limits.now());
  const terms = { goal: aim.goal, gap: aim.gap / 8 + Number.MIN_VALUE, limits: { ...limits, now } };
  const { plan } = solveSpanning(part, tree, part.root < 0 ? undefined : top, terms);
  if (plan) aim.offer(part, plan);
  return plan;
}
