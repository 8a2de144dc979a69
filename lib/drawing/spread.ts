// Lays out a network with loops and no coordinates, by sparse stress majorization.
import type { Position } from '../geometry/layer.ts';

/** How many pulls of one node on another a layout may take, in all and in one round. */
const PULLS = 2e7;
const PULLS_A_ROUND = 3e5;
const MOST_ROUNDS = 100;
const FEWEST_PIVOTS = 16;
const MOST_NEAR = 12;

/** A node that pulls on all the others, with the number of edges to each. */
interface Pivot {
  node: number;
  hops: Int32Array;
}

/**
 * Places the nodes so that any two stand about as far apart as the number of edges between them. A node is pulled by
 * those near it, and by pivots that stand for the rest. In a small network every node is a pivot.
 */
export function spread(given: number[][], anchor: number): Position[] {
  const neighbours = withPartsTied(given, anchor);
  const count = neighbours.length;
  const wanted = Math.min(count, Math.max(FEWEST_PIVOTS, Math.floor(PULLS_A_ROUND / count)));
  const pivots = pivotsOf(neighbours, anchor, wanted);
  const near = neighbours.map((_, node) => (wanted < count ? nearTo(neighbours, node) : []));
  const [x, y] = firstGuess(neighbours, pivots[0]);

  const sum = { x: 0, y: 0, weight: 0 };
  const pull = (node: number, other: number, hops: number, strength: number): void => {
    const dx = x[node] - x[other];
    const dy = y[node] - y[other];
    const weight = strength / (hops * hops);
    const stretch = hops / (Math.sqrt(dx * dx + dy * dy) || 1);
    sum.x += weight * (x[other] + stretch * dx);
    sum.y += weight * (y[other] + stretch * dy);
    sum.weight += weight;
  };
  for (let round = Math.min(MOST_ROUNDS, PULLS / (count * (wanted + MOST_NEAR))); round > 0; round--)
    for (let node = 0; node < count; node++) {
      sum.x = sum.y = sum.weight = 0;
      for (let i = 0; i < near[node].length; i++) pull(node, near[node][i], i < neighbours[node].length ? 1 : 2, 1);
      // From afar a pivot stands for its whole share of the nodes, and from close by for itself alone.
      for (const { node: other, hops } of pivots)
        if (other !== node) pull(node, other, hops[node], Math.min(count / wanted, hops[node]));
      x[node] = sum.x / sum.weight;
      y[node] = sum.y / sum.weight;
    }
  return Array.from(x, (_, node) => [x[node], y[node]]);
}

/** The nodes that `start` reaches, nearest first. Fills in their `hops`, which hold -1 until then. */
function walk(neighbours: number[][], start: number, hops: Int32Array): number[] {
  const order = [start];
  hops[start] = 0;
  for (const node of order)
    for (const next of neighbours[node]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      order.push(next);
    }
  return order;
}

function pivotAt(neighbours: number[][], node: number): Pivot {
  const hops = new Int32Array(neighbours.length).fill(-1);
  walk(neighbours, node, hops);
  return { node, hops };
}

/** Each neighbour once, and an unseen edge from each other part to the rim of the anchor's. */
function withPartsTied(given: number[][], anchor: number): number[][] {
  const neighbours = given.map((around, node) => [...new Set(around)].filter((next) => next !== node));
  const hops = new Int32Array(given.length).fill(-1);
  const rim = walk(given, anchor, hops).reverse();
  for (let node = 0, parts = 0; node < given.length; node++) {
    if (hops[node] >= 0) continue;
    walk(given, node, hops);
    const tie = rim[parts++ % rim.length];
    neighbours[node].push(tie);
    neighbours[tie].push(node);
  }
  return neighbours;
}

const highest = (scores: Int32Array): number =>
  scores.reduce((found, score, node) => (score > scores[found] ? node : found), 0);

/** Each is the node farthest from the anchor and from those before it. */
function pivotsOf(neighbours: number[][], anchor: number, wanted: number): Pivot[] {
  const pivots = [pivotAt(neighbours, anchor)];
  for (let nearest = pivots[0].hops; pivots.length < wanted; ) {
    const pivot = pivotAt(neighbours, highest(nearest));
    nearest = nearest.map((hops, node) => Math.min(hops, pivot.hops[node]));
    pivots.push(pivot);
  }
  return pivots;
}

/** A node's neighbours, and then some of theirs. */
function nearTo(neighbours: number[][], node: number): number[] {
  const near = new Set([node, ...neighbours[node]]);
  for (const next of neighbours[node])
    for (let i = 0; i < neighbours[next].length && near.size <= MOST_NEAR; i++) near.add(neighbours[next][i]);
  return [...near].slice(1);
}

/** Measures each node from two pairs of far ends, which unfolds a mesh. The sines part nodes that measure alike. */
function firstGuess(neighbours: number[][], anchor: Pivot): [x: Float64Array, y: Float64Array] {
  const fromFarthest = (scores: Int32Array): Int32Array => pivotAt(neighbours, highest(scores)).hops;
  const east = fromFarthest(anchor.hops);
  const west = fromFarthest(east);
  const north = fromFarthest(east.map((hops, node) => Math.min(hops, west[node])));
  const south = fromFarthest(north.map((hops, node) => hops + Math.min(east[node], west[node])));
  return [
    Float64Array.from(east, (hops, node) => (west[node] - hops) / 2 + Math.sin(node) / 10),
    Float64Array.from(south, (hops, node) => (north[node] - hops) / 2 + Math.cos(node) / 10),
  ];
}
