// Lists of the best plans of a subtree for each load, on a stack. Along a list, both load and gain rise.
import { extended, floats, ints } from '../../../arrays.ts';

/** The set of no nodes. A set of one node `v` is `~v`, and any other is an index into `pairs`. */
export const EMPTY = 0;
/** A list keeps at least this many plans when it is thinned to match a longer one. */
const SHORTEST = 6;

/** Plans side by side. `set` holds the plan's ends; within a merge, `other` holds more of them. */
export class Plans {
  load: Float64Array = floats(0);
  gain: Float64Array = floats(0);
  cost: Float64Array = floats(0);
  set: Int32Array = ints(0);
  other: Int32Array = ints(0);

  reserve(length: number): void {
    if (length <= this.load.length) return;
    this.load = extended(floats(2 * length), this.load);
    this.gain = extended(floats(2 * length), this.gain);
    this.cost = extended(floats(2 * length), this.cost);
    this.set = extended(ints(2 * length), this.set);
    this.other = extended(ints(2 * length), this.other);
  }

  /**
   * Keeps the first, the last, and one for each `width` of load between: the one that stands highest over its
   * neighbours. So a small load is kept or dropped by what load is worth at that point. Returns the new end.
   */
  thin(from: number, to: number, width: number): number {
    const { load, gain, cost, set, other } = this;
    let kept = from;
    for (let i = from + 1; i < to; ) {
      let best = i;
      let end = i + 1;
      while (end < to - 1 && load[end] < load[i] + width) end++;
      if (end > i + 1) {
        const ahead = Math.min(to - 1, end + ((end - i) >> 1));
        const slope = (gain[ahead] - gain[kept]) / (load[ahead] - load[kept]);
        for (let j = i + 1; j < end; j++) if (gain[j] - gain[best] > slope * (load[j] - load[best])) best = j;
      }
      kept++;
      load[kept] = load[best];
      gain[kept] = gain[best];
      cost[kept] = cost[best];
      set[kept] = set[best];
      other[kept] = other[best];
      i = end;
    }
    return kept + 1;
  }
}

export class LoadLists {
  readonly stack = new Plans();
  /** The plans merged so far, and where the next merge goes. */
  private merged = new Plans();
  private spare = new Plans();
  private pairs = ints(1024);
  private pairCount = 2;
  work = 0;

  clear(): void {
    this.pairCount = 2;
    this.work = 0;
  }

  /**
   * Replaces the lists from `from` to `middle` and from `start` to `to` by that of their sums, with about `length` plans
   * at most and none past `most`. Returns its end.
   */
  merge(from: number, middle: number, start: number, to: number, length: number, most: number): number {
    const { stack } = this;
    const least = stack.load[from] + stack.load[start];
    const limit = Math.max(most, least);
    const width = (Math.min(limit, stack.load[middle - 1] + stack.load[to - 1]) - least) / length;
    const isLonger = stack.load[middle - 1] - stack.load[from] >= stack.load[to - 1] - stack.load[start];
    const longFrom = isLonger ? from : start;
    const longTo = isLonger ? middle : to;
    const shortFrom = isLonger ? start : from;
    let shortTo = isLonger ? to : middle;
    if (shortTo - shortFrom > SHORTEST) {
      const range = stack.load[shortTo - 1] - stack.load[shortFrom];
      shortTo = stack.thin(shortFrom, shortTo, Math.min(width, range / SHORTEST));
    }
    let count = 0;
    for (let s = shortFrom; s < shortTo; s++) {
      count = this.mergeShifted(count, longFrom, longTo, s, limit);
      if (count > 4 * length) count = this.merged.thin(0, count, width / 2);
    }
    if (count > length) count = this.merged.thin(0, count, width);

    stack.reserve(from + count + 4);
    if (this.pairCount + 2 * count > this.pairs.length)
      this.pairs = extended(ints(2 * (this.pairCount + 2 * count)), this.pairs);
    const { load, gain, cost, set, other } = this.merged;
    const { pairs } = this;
    for (let i = 0; i < count; i++) {
      stack.load[from + i] = load[i];
      stack.gain[from + i] = gain[i];
      stack.cost[from + i] = cost[i];
      if (set[i] === EMPTY || other[i] === EMPTY) stack.set[from + i] = set[i] + other[i];
      else {
        stack.set[from + i] = this.pairCount;
        pairs[this.pairCount++] = set[i];
        pairs[this.pairCount++] = other[i];
      }
    }
    return from + count;
  }

  /** Marks the nodes of a set. */
  mark(set: number, taken: Uint8Array): void {
    const waiting = [set];
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      if (next < 0) taken[~next] = 1;
      else if (next !== EMPTY) waiting.push(this.pairs[next], this.pairs[next + 1]);
    }
  }

  /** Merges into the `count` plans so far a list of the stack, each joined with its plan `s`. */
  private mergeShifted(count: number, from: number, to: number, s: number, limit: number): number {
    const { stack, merged: old, spare: next } = this;
    next.reserve(count + to - from);
    const { load, gain, cost, set } = stack;
    const { load: oldLoad, gain: oldGain } = old;
    const { load: nextLoad, gain: nextGain, cost: nextCost, set: nextSet, other: nextOther } = next;
    const moreLoad = load[s];
    const moreGain = gain[s];
    let end = to;
    while (end > from && load[end - 1] + moreLoad > limit) end--;
    let length = 0;
    let highest = -Infinity;
    for (let i = 0, j = from; i < count || j < end; ) {
      if (j === end || (i < count && oldLoad[i] <= load[j] + moreLoad)) {
        if (oldGain[i] > highest) {
          highest = nextGain[length] = oldGain[i];
          nextLoad[length] = oldLoad[i];
          nextCost[length] = old.cost[i];
          nextSet[length] = old.set[i];
          nextOther[length++] = old.other[i];
        }
        i++;
      } else {
        if (gain[j] + moreGain > highest) {
          // Of two plans with the same load, the old one came first.
          if (length > 0 && nextLoad[length - 1] === load[j] + moreLoad) length--;
          highest = nextGain[length] = gain[j] + moreGain;
          nextLoad[length] = load[j] + moreLoad;
          nextCost[length] = cost[j] + cost[s];
          nextSet[length] = set[j];
          nextOther[length++] = set[s];
        }
        j++;
      }
    }
    this.work += count + end - from;
    this.merged = next;
    this.spare = old;
    return length;
  }
}
