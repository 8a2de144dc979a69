import assert from 'node:assert/strict';
import { scoreOf } from '../../../../lib/solver/goal.ts';
import { seeded } from '../../../support/towns/streets.ts';

export function* questions(seed, count, shape) {
  const random = seeded(seed);
  for (let i = 0; i < count; i++) yield drawQuestion(random, shape);
}

/** A random network with any mix of features, and a goal. `random` gives numbers from 0 up to 1. */
export function drawQuestion(random, { nodes: [fewest, most], loops }) {
  const roll = (low, high) => low + Math.floor(random() * (high - low + 1));
  const sometimes = (odds) => roll(1, odds) === 1;
  const column = (length, draw) => Float64Array.from({ length }, (_, i) => draw(i));
  const size = roll(fewest, most);
  const kind = ['value', 'value', 'profit', 'target'][roll(0, 3)];
  const unit = sometimes(2) ? 1 : 0.37;

  const pairs = Array.from({ length: size - 1 }, (_, i) => [roll(sometimes(2) ? i : 0, i), i + 1]);
  if (sometimes(10)) pairs.shift();
  for (let extra = roll(0, loops); extra > 0; extra--) pairs.push([roll(0, size - 1), roll(0, size - 1)]);
  const streets = pairs.length;
  const sources = [...new Set([0, ...(sometimes(3) ? [roll(0, size - 1), roll(0, size - 1)] : [])])];
  const fixedEdges = sources.flatMap((_, i) => (sometimes(i === 0 ? 8 : 2) ? [] : [streets + i]));
  pairs.push(...sources.map((node) => [size, node]));
  for (const pair of pairs) if (sometimes(2)) pair.reverse();

  const [hasSizes, hasSlopes, hasLimits, hasPlantLimits, hasNodeCosts] = [2, 2, 4, 3, 4].map(sometimes);
  const steps = hasSizes ? roll(1, 4) : 0;
  const rising = (low, high) => {
    let sum = 0;
    return column(steps, () => (sum += roll(low, high)));
  };
  const sizes = { capacity: rising(2, size + 2), rate: rising(1, 3) };
  const length = column(pairs.length, (e) => (e >= streets || sometimes(6) ? 0 : roll(1, 4)));
  const byNode = (draw) => column(size + 1, (v) => (v < size ? draw() : 0));
  const byEdge = (draw) => column(pairs.length, draw);
  const limit = (e) => ((e < streets ? hasLimits && sometimes(3) : hasPlantLimits) ? roll(0, 3 * size) : Infinity);
  const earned = (e) => (kind === 'profit' ? roll(-2, 1) * length[e] * unit : roll(0, 1) * length[e]);
  const network = {
    value: byNode(() => (sometimes(4) ? 0 : roll(1, 40) * (kind === 'profit' ? 2 * unit : 1))),
    load: byNode(() => (sometimes(4) ? 0 : roll(0, 6))),
    nodeCost: byNode(() => (hasNodeCosts ? roll(0, 8) * unit : 0)),
    from: Int32Array.from(pairs, ([from]) => from),
    to: Int32Array.from(pairs, ([, to]) => to),
    cost: byEdge(() => (sometimes(4) ? 0 : roll(0, 12) * unit)),
    slope: byEdge((e) => (hasSlopes ? (e < streets ? length[e] : roll(0, 2)) * unit * 0.5 : 0)),
    capacity: byEdge((e) => Math.min(limit(e), hasSizes && length[e] > 0 ? sizes.capacity[steps - 1] : Infinity)),
    sizedLength: byEdge((e) => (hasSizes ? length[e] * unit : 0)),
    edgeValue: sometimes(3) ? byEdge(earned) : undefined,
    sizes,
    root: size,
    fixedEdges,
    required: sometimes(3) ? [...new Set([roll(0, size - 1), roll(0, size - 1)])] : [],
  };
  const budget = sometimes(kind === 'value' ? 8 : 2) ? Infinity : roll(0, 20 * size) * unit;
  const total = network.value.reduce((sum, value) => sum + value, 0);
  const target = sometimes(5) ? total : roll(0, total);
  return { network, goal: kind === 'target' ? { kind, budget, target } : { kind, budget } };
}

/** The value and cost of edges in build order. The cost is `Infinity` past a capacity. */
function price(network, nodes, edges) {
  const { sizes, from, to } = network;
  const carried = new Map(Array.from(nodes, (v) => [v, network.load[v]]));
  let [value, cost] = [0, 0];
  for (let i = edges.length; i > 0; i--) {
    const [v, e] = [nodes[i], edges[i - 1]];
    const [load, before] = [carried.get(v), from[e] + to[e] - v];
    const rate = network.sizedLength[e] > 0 ? sizes.rate[sizes.capacity.findIndex((most) => most >= load)] : 0;
    carried.set(before, carried.get(before) + load);
    value += network.value[v] + (network.edgeValue?.[e] ?? 0);
    cost += network.nodeCost[v] + network.cost[e] + network.slope[e] * load + network.sizedLength[e] * rate;
    if (load > network.capacity[e]) return { value, cost: Infinity };
  }
  return { value, cost };
}

export const scoreWithin = (goal, plan) =>
  plan && plan.cost < Infinity ? scoreOf({ ...goal, budget: goal.budget * (1 + 1e-12) }, plan) : -Infinity;

/** The best score of all plans, by growing every tree from the root. */
export function bruteForce(network, goal) {
  const { from, to, root, fixedEdges, required } = network;
  const around = (v) => [...from.keys()].filter((e) => from[e] === v || to[e] === v);
  const grow = (nodes, edges, frontier) => {
    const amounts = price(network, nodes, edges);
    if (amounts.cost === Infinity) return -Infinity;
    let best = required.every((v) => nodes.includes(v)) ? scoreWithin(goal, amounts) : -Infinity;
    for (const [i, e] of frontier.entries()) {
      const v = [from[e], to[e]].find((end) => !nodes.includes(end));
      if (v === undefined) continue;
      best = Math.max(best, grow([...nodes, v], [...edges, e], [...frontier.slice(i + 1), ...around(v)]));
    }
    return best;
  };
  const starts = [root, ...fixedEdges.map((e) => from[e] + to[e] - root)];
  return grow(starts, fixedEdges, starts.flatMap(around));
}

export const isNear = (a, b) => a === b || Math.abs(a - b) <= 1e-8 * (1 + Math.abs(a) + Math.abs(b));

/** Checks a plan without trusting the solver, and returns its score. */
export function checkPlan(network, goal, plan) {
  if (!plan) return -Infinity;
  const { from, to } = network;
  const { nodes, edges } = plan;
  const held = new Set([network.root]);
  const feeding = new Set();
  assert.equal(nodes[0], network.root);
  assert.equal(nodes.length, edges.length + 1);
  for (const [i, e] of edges.entries()) {
    const v = nodes[i + 1];
    assert.ok([from[e], to[e]].includes(v) && held.has(from[e] + to[e] - v) && !held.has(v), 'in build order');
    held.add(v);
    feeding.add(from[e] + to[e] - v);
  }
  for (const v of network.required) assert.ok(held.has(v), 'holds the required nodes');
  for (const e of network.fixedEdges) assert.ok(edges.includes(e), 'holds the fixed edges');
  for (const [i, e] of edges.entries()) {
    const v = nodes[i + 1];
    const isNeeded = feeding.has(v) || network.required.includes(v) || network.fixedEdges.includes(e);
    assert.ok(isNeeded || network.value[v] + (network.edgeValue?.[e] ?? 0) > 0, 'has no worthless end');
  }
  const { value, cost } = price(network, nodes, edges);
  assert.ok(cost < Infinity, 'keeps to the capacities');
  assert.ok(isNear(plan.value, value) && isNear(plan.cost, cost), 'is priced rightly');
  assert.ok(scoreWithin(goal, plan) > -Infinity, 'meets the goal');
  return scoreWithin(goal, plan);
}
