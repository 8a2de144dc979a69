// No root: every plan holds a piece's centroid, or lies in one of the smaller pieces around it.

import { solveIfPath } from '../shortcuts/slide-along-path.ts';
import { Branch } from '../split/split-branch.ts';
import type { Search, Task } from '../state/search.ts';
import { type Tree, treeBytes } from '../state/tree.ts';
import { type Division, lowerCeilings, newDivision, RULED_OUT } from './bound-tops.ts';
import { rootAt } from './hang-from-root.ts';

const MOST_PASSES = 4;

export function wholeForest(forest: Tree, bound: number): Task {
  return { bound, run: (search) => divide(search, forest, bound) };
}

/** A bound from one pass at the latest price, for a search that stops before every piece has one of its own. */
export function forestBound(search: Search, forest: Tree): number {
  const division = newDivision(search, forest, Infinity);
  return division.ceiling[lowerCeilings(search, division, forest.size, search.price)];
}

function divide(search: Search, forest: Tree, bound: number): void {
  if (solveIfPath(search, forest, false)) return;
  const division = newDivision(search, forest, bound);
  lowerCeilings(search, division, forest.size, 0);
  queuePieces(search, division, forest.size);
}

class Piece implements Task {
  bound: number;
  private readonly division: Division;
  private readonly top: number;
  private priced = false;

  constructor(division: Division, top: number, bound: number) {
    this.bound = bound;
    this.division = division;
    this.top = top;
  }

  run(search: Search): void {
    const size = this.listMembers(search);
    // Until a rooted problem has been priced, the incumbent is too poor for any bound to matter.
    if (!this.priced && search.price > 0) {
      this.priced = true;
      this.tighten(search, size);
      if (!search.incumbent.mayBeBeatenAt(this.bound)) return;
      search.meter.spend(size);
      if (this.bound < search.waitingBound) {
        search.push(this);
        return;
      }
    }
    this.split(search, size);
  }

  /** Writes the piece's nodes to `work.list`, in preorder, and returns their number. */
  private listMembers({ work }: Search): number {
    const { end, isCut } = this.division;
    let size = 0;
    work.list[size++] = this.top;
    for (let v = this.top + 1; v < end[this.top]; ) {
      if (isCut[v]) v = end[v];
      else work.list[size++] = v++;
    }
    return size;
  }

  /** Tries a few prices, each where the lines of a plan over the budget, or the target, and of one under it cross. */
  private tighten(search: Search, size: number): void {
    const { division } = this;
    const { slack: gain, sums: spent, list: members } = search.work;
    const { target } = search.incumbent;
    const { cost, value, nodeCost, edgeValue } = division.forest;
    let { price } = search;
    const over = { value: 0, cost: 0 };
    const under = { value: 0, cost: 0 };
    for (let i = 0; i < size; i++) {
      const v = members[i];
      const paid = cost[v] + (nodeCost ? nodeCost[v] : 0);
      over.value += value[v] + (edgeValue ? edgeValue[v] : 0) - search.charge * paid;
      over.cost += paid;
    }
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const top = lowerCeilings(search, division, size, price);
      this.bound = division.ceiling[top];
      if (!search.incumbent.mayBeBeatenAt(this.bound)) return;
      const worth = gain[top] + price * spent[top];
      const side = (target < Infinity ? worth >= target : spent[top] > division.frame.room) ? over : under;
      side.value = worth;
      side.cost = spent[top];
      const next = (over.value - under.value) / (over.cost - under.cost);
      if (!(next > 0 && next < Infinity) || Math.abs(next - price) < 1e-9 * price) return;
      price = next;
    }
  }

  private split(search: Search, size: number): void {
    const { division } = this;
    const { forest, isCut, ceiling } = division;
    const { list: members, place: below } = search.work;
    for (let i = 0; i < size; i++) below[members[i]] = 1;
    let centroid = this.top;
    for (let i = size - 1; i > 0 && centroid === this.top; i--) {
      const v = members[i];
      if (2 * below[v] > size) centroid = v;
      else below[forest.parent[v]] += below[v];
    }

    // Plans through the centroid have their top on the way up from it, so no higher than the last that is not ruled out.
    let summit = -1;
    let bound = RULED_OUT;
    for (let v = centroid; ; v = forest.parent[v]) {
      if (search.incumbent.mayBeBeatenAt(ceiling[v])) summit = v;
      bound = Math.max(bound, ceiling[v]);
      if (isCut[v]) break;
    }
    let branch: Branch | undefined;
    const room = Math.min(division.frame.room, search.budget);
    if (summit >= 0 && (forest.nodeCost?.[centroid] ?? 0) <= room) {
      const tree = rootAt(forest, { root: centroid, summit, size, room }, search);
      branch = Branch.of(tree, bound, treeBytes(tree));
    }

    isCut[centroid] = 1;
    ceiling[centroid] = RULED_OUT;
    queuePieces(search, division, size);
    if (branch) search.push(branch);
  }
}

/** Removes the tops that are ruled out from the members in `work.list`, and queues the pieces that are left. */
function queuePieces(search: Search, division: Division, size: number): void {
  const { forest, isCut, ceiling } = division;
  const { list: members, taken: removed, otherList: tops, place: topOf, sums: bound } = search.work;
  let pieces = 0;
  for (let i = 0; i < size; i++) {
    const v = members[i];
    const above = forest.parent[v];
    if (isCut[v] || removed[above]) {
      isCut[v] = 1;
      removed[v] = +!search.incumbent.mayBeBeatenAt(ceiling[v]);
      if (!removed[v]) tops[pieces++] = v;
      topOf[v] = v;
      bound[v] = ceiling[v];
    } else {
      removed[v] = 0;
      topOf[v] = topOf[above];
      if (ceiling[v] > bound[topOf[v]]) bound[topOf[v]] = ceiling[v];
    }
  }
  for (let i = 0; i < pieces; i++) search.push(new Piece(division, tops[i], bound[tops[i]]));
}
