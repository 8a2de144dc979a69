// Cuts the graph into stops, the segments between them, and the twigs that hang from both.
import { flags, floats, ints } from '../../../arrays.ts';
import { type Links, link } from '../../graph/state/links.ts';
import { costAt } from '../load-network.ts';
import { type Graph, NONE, ROOT, stemOf } from './graph.ts';

/**
 * A stop is a node that the bound tracks loads at. A segment is a chain of nodes from one stop to another, and a twig
 * a node in a light dead end. A place is a stop or a segment, with its twigs; the stops come first.
 */
export interface Skeleton {
  graph: Graph;
  /** Of stops and segments. The root is stop 0. Arc `2s + 1` runs along segment `s`, and arc `2s` back. */
  links: Links;
  /** The node of each stop. */
  stops: Int32Array;
  /** The graph's arcs along segment `s` are in `course`, from `start[s]` up to `start[s + 1]`. */
  start: Int32Array;
  course: Int32Array;
  /** Each comes before its parent. */
  twigs: Int32Array;
  /** By node. */
  place: Int32Array;
  /** By segment: the sums over its edges. The fixed cost is that with no load. */
  fixedCost: Float64Array;
  slope: Float64Array;
  sizedLength: Float64Array;
  /** By arc: the most load that it can carry. */
  most: Float64Array;
}

/** A segment holds no more load than this share of its least capacity, so that the bound sees most of what it carries. */
const CAPACITY_SHARE = 1 / 8;

/** `grain` is the most load that a segment may hold, and also a dead end that takes sizes. */
export function toSkeleton(graph: Graph, grain: number): Skeleton {
  const { size, edges, ends, first, around } = graph.links;
  const { twigs, degree, held } = findTwigs(graph, grain);
  const place = ints(size).fill(NONE);
  const stops: number[] = [];
  const addStop = (v: number): void => {
    place[v] = stops.push(v) - 1;
  };
  for (let v = 0; v < size; v++) if (v === ROOT || (degree[v] > 0 && degree[v] !== 2)) addStop(v);
  for (let i = first[ROOT]; i < first[ROOT + 1]; i++)
    if (place[ends[around[i] ^ 1]] === NONE) addStop(ends[around[i] ^ 1]);

  const walked = flags(edges);
  for (const v of twigs) walked[stemOf(v) >> 1] = 1;
  const wayOut = (v: number): number => {
    for (let i = first[v]; i < first[v + 1]; i++) if (!walked[around[i] >> 1]) return around[i] ^ 1;
    return NONE;
  };
  const course = ints(edges - twigs.length);
  const start = [0];
  const stopEnds: number[] = [];
  let length = 0;
  for (const stop of stops) {
    for (let arc = wayOut(stop); arc !== NONE; arc = wayOut(stop)) {
      for (let load = 0, limit = grain; ; arc = wayOut(ends[arc])) {
        walked[arc >> 1] = 1;
        course[length++] = arc;
        if (place[ends[arc]] !== NONE) break;
        load += held[ends[arc]];
        limit = Math.min(limit, CAPACITY_SHARE * graph.capacity[arc >> 1]);
        // No segment leads back to the stop that it came from.
        if (load <= limit && ends[wayOut(ends[arc])] !== stop) continue;
        addStop(ends[arc]);
        break;
      }
      start.push(length);
      stopEnds.push(place[stop], place[ends[arc]]);
    }
  }

  const segments = start.length - 1;
  const skeleton: Skeleton = {
    graph,
    links: link(stops.length, segments, Int32Array.from(stopEnds)),
    stops: Int32Array.from(stops),
    start: Int32Array.from(start),
    course,
    twigs,
    place,
    fixedCost: floats(segments),
    slope: floats(segments),
    sizedLength: floats(segments),
    most: floats(2 * segments).fill(graph.beyond[ROOT]),
  };
  for (let s = 0; s < segments; s++) addUpSegment(skeleton, s);
  for (let i = twigs.length - 1; i >= 0; i--) place[twigs[i]] = place[ends[stemOf(twigs[i]) ^ 1]];
  return skeleton;
}

/** `degree` counts the edges that lead to no twig, and is 0 at a twig. `held` is a node's load with that of its twigs. */
function findTwigs(graph: Graph, grain: number): { twigs: Int32Array; degree: Int32Array; held: Float64Array } {
  const { inDeadEnd, beyond, capacity, sizedLength, sizes } = graph;
  const { size, ends, first } = graph.links;
  const [twigs, degree, held] = [ints(size), ints(size), graph.load.slice()];
  let count = 0;
  for (let v = 0; v < size; v++) degree[v] = first[v + 1] - first[v];
  for (let v = size - 1; v > 0; v--) {
    const e = stemOf(v) >> 1;
    const parent = ends[stemOf(v) ^ 1];
    if (!inDeadEnd[v] || degree[v] > 1 || parent === ROOT || beyond[v] > capacity[e]) continue;
    if (sizedLength[e] > 0 && beyond[v] > Math.max(grain, sizes.capacity[0])) continue;
    twigs[count++] = v;
    degree[v]--;
    degree[parent]--;
    held[parent] += beyond[v];
  }
  return { twigs: twigs.subarray(0, count), degree, held };
}

function addUpSegment(
  { graph, links, start, course, place, fixedCost, slope, sizedLength, most }: Skeleton,
  s: number,
): void {
  for (let i = start[s]; i < start[s + 1]; i++) {
    const e = course[i] >> 1;
    const v = graph.links.ends[course[i]];
    if (i < start[s + 1] - 1) place[v] = links.size + s;
    fixedCost[s] += costAt(graph, e, 0);
    slope[s] += graph.slope[e];
    sizedLength[s] += graph.sizedLength[e];
    most[2 * s] = Math.min(most[2 * s], mostOn(graph, course[i] ^ 1));
    most[2 * s + 1] = Math.min(most[2 * s + 1], mostOn(graph, course[i]));
  }
}

/** A dead end takes no more than it holds, and a source supplies no more than its node can pass on. */
function mostOn({ links, load, capacity, inDeadEnd, beyond }: Graph, arc: number): number {
  const v = links.ends[arc];
  let onward = load[v];
  for (let i = links.first[v]; i < links.first[v + 1] && links.ends[arc ^ 1] === ROOT; i++)
    if (links.around[i] !== arc) onward += capacity[links.around[i] >> 1];
  const isStem = inDeadEnd[v] && arc === stemOf(v);
  return Math.min(capacity[arc >> 1], isStem ? beyond[v] : Infinity, links.ends[arc ^ 1] === ROOT ? onward : Infinity);
}
