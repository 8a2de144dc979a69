// At a price, folds the twigs and the segments into prizes and tolls on the skeleton, and unfolds a tree of stops.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Amounts } from '../../goal.ts';
import type { PrizeProblem } from '../../graph/bound/ascend-dual.ts';
import { costAt } from '../load-network.ts';
import { NONE, ROOT, stemOf } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';

/** The relaxed problem at one set of tolls: a Steiner tree problem with a budget. */
export interface Relaxation {
  scope: Scope;
  /** At `2 * node + side`, as in `Charges`. */
  value: Float64Array;
  cost: Float64Array;
  /** By arc of the skeleton. */
  premium: Float64Array;
}

/** A plan of the relaxed problem. */
export interface Relaxed extends Amounts {
  /** By node: 0 if the plan does not hold it, and otherwise 1 more than the side that feeds it. */
  fed: Uint8Array;
  /** By stop: the arc into it, or `NONE`. Stops outside the plan may have one too. */
  into: Int32Array;
}

export class Folded {
  readonly prizes: PrizeProblem;
  /** What every plan gains besides the prizes. It is `-Infinity` if there is no plan. */
  base = 0;
  private readonly relaxation: Relaxation;
  /** At `2 * node + side`: the most that the node gains with its twigs. */
  private readonly gain: Float64Array;
  /**
   * Four for each segment, as indexes of `course`: where its nodes end if only side 0 feeds them, where they begin if
   * only side 1 does, and both of those if both do.
   */
  private readonly reach: Int32Array;

  constructor(relaxation: Relaxation, price: number) {
    const { skeleton, required, links } = relaxation.scope;
    const { graph, stops, twigs } = skeleton;
    const { value, cost } = relaxation;
    const { ends } = graph.links;
    const gain = floats(cost.length);
    for (let i = 0; i < gain.length; i++) gain[i] = value[i] - price * cost[i];
    for (let i = 0; i < twigs.length; i++) {
      const v = twigs[i];
      const parent = ends[stemOf(v) ^ 1];
      if (gain[2 * v] > 0 || required[v]) gain[2 * parent] += gain[2 * v];
      if (gain[2 * v + 1] > 0 || required[v]) gain[2 * parent + 1] += gain[2 * v + 1];
    }
    this.relaxation = relaxation;
    this.gain = gain;
    this.reach = ints(4 * skeleton.links.edges);
    this.prizes = {
      skeleton: { links, root: ROOT, required: flags(links.size + links.edges).fill(1, stops.length, links.size) },
      prize: floats(links.size + links.edges),
      toll: floats(2 * links.edges),
      isDirected: true,
    };
    const { prize, toll } = this.prizes;
    for (let s = 0; s < skeleton.links.edges; s++) this.foldSegment(s, price);
    for (let a = 2 * skeleton.links.edges; a < toll.length; a += 2) toll[a] = Infinity;
    for (let stop = 0; stop < stops.length; stop++) {
      const own = gain[2 * stops[stop]];
      this.prizes.skeleton.required[stop] |= required[stops[stop]];
      if (own > -Infinity) prize[stop] += own;
      else for (let i = links.first[stop]; i < links.first[stop + 1]; i++) toll[links.around[i]] = Infinity;
    }
  }

  private foldSegment(s: number, price: number): void {
    const { gain, reach } = this;
    const { scope, premium } = this.relaxation;
    const { graph, start, course } = scope.skeleton;
    const { ends } = graph.links;
    const [first, last] = [start[s], start[s + 1] - 1];
    // The best ways to hold the nodes so far: all from side 0; some from side 0; and some from each side, or from
    // side 1 alone, so that the latest one is fed from side 1 or none is.
    let all = 0;
    let near = 0;
    let both = 0;
    let far = 0;
    let back = 0;
    let isNeeded = false;
    let nearEnd = first;
    let farStart = first;
    let bothEnd = first;
    let bothStart = first;
    for (let i = first; i < last; i++) {
      const v = ends[course[i]];
      const must = scope.required[v] === 1;
      isNeeded ||= must;
      all += gain[2 * v];
      both += gain[2 * v + 1];
      far += gain[2 * v + 1];
      back += gain[2 * v + 1];
      if (all > near || must) {
        near = all;
        nearEnd = i + 1;
      }
      if (near >= both) {
        both = near;
        bothEnd = nearEnd;
        bothStart = i + 1;
      }
      if (far <= 0 && !isNeeded) {
        far = 0;
        farStart = i + 1;
      }
    }
    reach[4 * s] = nearEnd;
    reach[4 * s + 1] = farStart;
    reach[4 * s + 2] = bothEnd;
    reach[4 * s + 3] = bothStart;

    const { skeleton, prize, toll } = this.prizes;
    const bonus = skeleton.links.size + s;
    const [u, v] = [skeleton.links.ends[2 * s], skeleton.links.ends[2 * s + 1]];
    if (both === -Infinity) {
      this.base = both;
      return;
    }
    // Where the required nodes cannot be fed from one side alone, the other stop is required.
    if (near === -Infinity) [near, skeleton.required[v]] = [both, 1];
    if (far === -Infinity) [far, skeleton.required[u]] = [both, 1];
    prize[u] += both - far;
    prize[v] += both - near;
    if (isNeeded) this.base += near + far - both;
    else prize[bonus] = Math.max(0, near + far - both);
    skeleton.required[bonus] = +isNeeded;
    for (let a = 2 * s; a <= 2 * s + 1; a++) {
      const e = course[a & 1 ? last : first] >> 1;
      const through = (a & 1 ? all : back) + graph.edgeValue[e] - price * (costAt(graph, e, 0) + premium[a]);
      toll[a] = scope.closed[a] ? Infinity : both - through;
    }
  }

  /** The best plan that holds just these stops, joined by `into`. */
  unfold(held: Uint8Array, into: Int32Array): Relaxed {
    const { gain, reach } = this;
    const { scope, premium, value, cost } = this.relaxation;
    const { graph, links, stops, start, course, twigs } = scope.skeleton;
    const { ends } = graph.links;
    const fed = flags(graph.links.size);
    let worth = 0;
    let spent = 0;
    for (let stop = 0; stop < stops.length; stop++) fed[stops[stop]] = held[stop];
    for (let s = 0; s < links.edges; s++) {
      const [u, v] = [links.ends[2 * s], links.ends[2 * s + 1]];
      if (!held[u] && !held[v]) continue;
      const [first, last] = [start[s], start[s + 1] - 1];
      const a = held[v] && into[v] === 2 * s + 1 ? 2 * s + 1 : held[u] && into[u] === 2 * s ? 2 * s : NONE;
      let end = held[u] ? reach[4 * s + 2 * held[v]] : first;
      let begin = held[v] ? reach[4 * s + 1 + 2 * held[u]] : last;
      if (a !== NONE) {
        const e = course[a & 1 ? last : first] >> 1;
        end = begin = a & 1 ? last : first;
        worth += graph.edgeValue[e];
        spent += costAt(graph, e, 0) + premium[a];
      }
      for (let i = first; i < end; i++) fed[ends[course[i]]] = 1;
      for (let i = begin; i < last; i++) fed[ends[course[i]]] = 2;
    }
    for (let i = twigs.length - 1; i >= 0; i--) {
      const v = twigs[i];
      const from = fed[ends[stemOf(v) ^ 1]];
      if (from && (gain[2 * v + from - 1] > 0 || scope.required[v])) fed[v] = from;
    }
    for (let v = 0; v < fed.length; v++) {
      if (!fed[v]) continue;
      worth += value[2 * v + fed[v] - 1];
      spent += cost[2 * v + fed[v] - 1];
    }
    return { value: worth, cost: spent, fed, into };
  }
}
