// Chooses what to branch on, by what keeps the bound from the best plan.
import { floats } from '../../../arrays.ts';
import type { Regrets } from '../bound/find-regrets.ts';
import type { Pricing } from '../bound/price-budget.ts';
import type { Folds } from '../fold/order-folds.ts';
import { emptyForest, hang } from '../state/links.ts';
import { type Choice, DROP, type Fates, OPEN, type Part } from '../state/part.ts';
import type { Search, Split } from '../state/search.ts';
import { canRequireAny, districtEntries } from './find-district.ts';
import { strongestNode } from './probe-nodes.ts';

/** All that one round of work on a branch has shown. */
export interface Round {
  folds: Folds;
  pricing: Pricing;
  regrets: Regrets;
  fates: Fates;
  /** The edges of the spanning tree that was solved. */
  tree: Uint8Array;
}

/** With no more loops than this, it is quickest to open them all and leave the rest to the tree solver. */
const FEW_LOOPS = 3;

/** Returns nothing if the fates have settled all that is worth a split. */
export function chooseSplit(search: Search, round: Round): Split | undefined {
  const { folds, pricing, fates } = round;
  const { best, under, over } = pricing;
  if (folds.part.root < 0) return onNode(richestNode(folds.part, (over ?? best).plan, fates));
  const slack = search.aim.slackAt(best.price, best.most + best.gains.base);
  const isBoundLoose = 2 * best.shortfall > slack || !under || !over;
  const probed = isBoundLoose ? onNode(strongestNode(best, fates, slack, search.meter)) : undefined;
  if (probed) return probed;
  const { split, weight } = openLoop(round, slack);
  return (under && over && weight > FEW_LOOPS && splitCluster(search, round, under.plan, over.plan)) || split;
}

function onNode(node: number | undefined): Split | undefined {
  return node === undefined ? undefined : { nodes: [node] };
}

/** With no root, one branch takes a node as its root. The other loses most if that node is a rich one. */
function richestNode({ links, value }: Part, { taken }: Choice, fates: Fates): number | undefined {
  let best: number | undefined;
  for (let v = 0; v < links.size; v++) {
    if (fates.node[v] !== OPEN) continue;
    if (best === undefined || (taken[v] === taken[best] ? value[v] > value[best] : taken[v])) best = v;
  }
  return best;
}

/** The cluster is what only the plan over the budget holds. Its middle is the open node that best halves its cost. */
function splitCluster({ aim }: Search, { folds, fates }: Round, under: Choice, over: Choice): Split | undefined {
  const { part, skeleton } = folds;
  const { links, cost, nodeCost } = part;
  const { order, count, arc } = hang(links, over.built, over.start, emptyForest(links.size));
  const below = floats(links.size);
  for (let i = count - 1; i > 0; i--) {
    const v = order[i];
    if (!under.taken[v]) below[v] += cost[arc[v] >> 1] + (nodeCost ? nodeCost[v] : 0);
    below[links.ends[arc[v] ^ 1]] += below[v];
  }
  const isOpen = (v: number): boolean => over.taken[v] > under.taken[v] && fates.node[v] === OPEN;
  const offHalf = (v: number): number => Math.abs(2 * below[v] - below[over.start]);
  let middle: number | undefined;
  for (let v = 0; v < links.size; v++)
    if (isOpen(v) && (middle === undefined || offHalf(v) < offHalf(middle))) middle = v;
  // While an edge is paid for in advance, one district is still to be entered. The dual bounds two at once poorly.
  if (middle === undefined || part.spent < 0 || !aim.best || !skeleton.node.some(isOpen)) return onNode(middle);

  const nodes = districtEntries(part, middle, under, over).filter((v) => fates.node[v] !== DROP);
  const isDistrict = nodes.length > 0 && nodes.every((v) => fates.node[v] === OPEN);
  return isDistrict && canRequireAny(part, nodes.length, aim.room) ? { nodes } : onNode(middle);
}

/**
 * The split on the edge outside the spanning tree that has the highest regret: to drop it opens a loop, and to take
 * it uses up most of the slack. `weight` counts such edges, each for less as its regret is higher.
 */
function openLoop({ folds, regrets, fates, tree }: Round, slack: number): { split?: Split; weight: number } {
  const { through } = regrets;
  let edge = -1;
  let weight = 0;
  for (let e = 0; e < folds.part.links.edges; e++) {
    if (tree[e] || fates.edge[e] !== OPEN) continue;
    weight += through[e] > 0 ? 1 - 0.75 * Math.min(1, through[e] / slack) : 1;
    if (edge < 0 || through[e] > through[edge]) edge = e;
  }
  return { split: edge < 0 ? undefined : { edge }, weight };
}
