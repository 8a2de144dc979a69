import fc from 'fast-check';
import { expect } from 'vitest';
import { scoreOf } from '../../../../lib/solver/goal.ts';

export const noLimits = { deadline: Infinity, now: () => 0, memoryBytes: Infinity };

/** Limits under which the clock runs out after so many looks at it. */
export function afterLooks(looks) {
  let count = 0;
  return { ...noLimits, deadline: looks, now: () => count++ };
}

const amounts = fc.constantFrom(
  fc.nat(1),
  fc.nat(4),
  fc.oneof(fc.constant(0), fc.nat(30)),
  fc.integer({ min: 1, max: 40 }),
  fc.integer({ min: 8, max: 12 }),
  fc.integer({ min: 1, max: 100_000 }),
  fc.nat(5).map((n) => 6 * n),
  fc.nat(40).map((n) => 2 ** 46 - n),
);
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const sum = (list) => list.reduce((total, amount) => total + amount, 0);

/** Graphs with parallel edges, edges to their own node, several parts, zeros and ties; each with a goal. */
export function questions({ nodes: [fewest, most], density, edgeValues = false, nodeCosts = false, upkeep = false }) {
  return fc
    .tuple(amounts, amounts, fc.integer({ min: fewest, max: most }), fc.constantFrom(...density))
    .chain(([value, cost, size, perNode]) => {
      const node = fc.nat(size - 1);
      const edges = Math.round(size * perNode);
      return fc.record({
        value: exactly(size, value),
        from: exactly(edges, fc.noBias(node)),
        to: exactly(edges, fc.noBias(node)),
        cost: exactly(edges, cost),
        edgeValue: edgeValues ? exactly(edges, fc.oneof(fc.constant(0), value)) : fc.constant(undefined),
        nodeCost: nodeCosts ? exactly(size, fc.oneof(fc.constant(0), cost, cost)) : fc.constant(undefined),
        upkeepOf: upkeep ? exactly(edges, fc.oneof(fc.constant(0), cost, value)) : fc.constant(undefined),
        // Where nodes have costs, edges often have none.
        edgeShare: fc.constantFrom(1, +!nodeCosts),
        required: fc.uniqueArray(node, { maxLength: 4 }).chain((list) => fc.constantFrom([], list.slice(0, 1), list)),
        kind: upkeep ? fc.constant('profit') : fc.constantFrom('value', 'value', 'target', 'profit'),
        share: fc.noBias(fc.nat(20)),
        targetShare: fc.noBias(fc.nat(21)),
        hasBudget: fc.boolean(),
      });
    })
    .map((drawn) => {
      const { value, from, to, nodeCost, upkeepOf, required, kind, share, targetShare, hasBudget } = drawn;
      const cost = drawn.cost.map((own) => own * drawn.edgeShare);
      const edgeValue = upkeepOf?.map((own, e) => (drawn.edgeValue?.[e] ?? 0) - own) ?? drawn.edgeValue;
      const budget =
        kind === 'value' || hasBudget
          ? Math.floor((sum([...cost, ...(nodeCost ?? []), ...(nodeCost ?? [])]) * share) / 40)
          : Infinity;
      const target = Math.floor((sum([...value, ...(edgeValue ?? [])]) * targetShare) / 20);
      const graph = {
        value: Float64Array.from(value),
        from: Int32Array.from(from),
        to: Int32Array.from(to),
        cost: Float64Array.from(cost),
        nodeCost: nodeCost && Float64Array.from(nodeCost),
        edgeValue: edgeValue && Float64Array.from(edgeValue),
      };
      return { graph, required, goal: kind === 'target' ? { kind, budget, target } : { kind, budget } };
    });
}

/** A poor, meshed way from the root to a rich, meshed quarter, and a budget that buys only a part of that. */
export const farQuarters = fc
  .record({
    value: exactly(12, fc.noBias(fc.integer({ min: 8, max: 20 }))),
    cost: exactly(29, fc.noBias(fc.integer({ min: 4, max: 9 }))),
    budget: fc.noBias(fc.integer({ min: 35, max: 75 })),
    target: fc.noBias(fc.integer({ min: 50, max: 500 })),
    kind: fc.constantFrom('value', 'target', 'profit'),
  })
  .map(({ value, cost, budget, target, kind }) => {
    const pairs = [...value.keys()].flatMap((v) => [1, 2, 3].filter((back) => back <= v).map((back) => [v - back, v]));
    const edges = pairs.slice(0, cost.length);
    const graph = {
      value: Float64Array.from(value, (own, v) => own * (v < 5 ? 1 : 6)),
      from: Int32Array.from(edges, ([from]) => from),
      to: Int32Array.from(edges, ([, to]) => to),
      cost: Float64Array.from(cost, (own, e) => own * (edges[e][0] < 5 ? 3 : 1)),
    };
    return { graph, required: [0], goal: kind === 'target' ? { kind, budget: Infinity, target } : { kind, budget } };
  });

/** Valuable nodes, each beside three of six worthless hubs. Which hubs to build is a covering problem, where cuts fall short. */
export const coverings = fc
  .record({
    hubs: exactly(5, fc.noBias(fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 3, maxLength: 3 }))),
    cost: exactly(21, fc.noBias(fc.integer({ min: 20, max: 22 }))),
    budget: fc.noBias(fc.integer({ min: 100, max: 180 })),
    required: fc.constantFrom([], [0], [0, 7, 8, 9, 10, 11]),
    kind: fc.constantFrom('value', 'profit'),
  })
  .map(({ hubs, cost, budget, required, kind }) => {
    const edges = [[1, 2, 3, 4, 5, 6], ...hubs].flatMap((own, i) => own.map((hub) => [hub, i && 6 + i]));
    const graph = {
      value: Float64Array.from({ length: 12 }, (_, v) => (v > 6 ? 60 + v : 0)),
      from: Int32Array.from(edges, ([from]) => from),
      to: Int32Array.from(edges, ([, to]) => to),
      cost: Float64Array.from(cost),
    };
    return { graph, required, goal: { kind, budget } };
  });

/** The cost of the cheapest tree on just the nodes in the set, by Kruskal's method. */
function cheapestTree({ value, from, to, cost, nodeCost }, byCost, has) {
  const group = Array.from(value, (_, v) => v);
  const top = (v) => (group[v] === v ? v : top(group[v]));
  let missing = group.filter(has).length - 1;
  let total = sum(group.filter(has).map((v) => nodeCost?.[v] ?? 0));
  for (const e of byCost) {
    if (!has(from[e]) || !has(to[e]) || top(from[e]) === top(to[e])) continue;
    group[top(from[e])] = top(to[e]);
    total += cost[e];
    missing--;
  }
  return missing === 0 ? total : undefined;
}
const edgesByCost = ({ cost }) => [...cost.keys()].sort((a, b) => cost[a] - cost[b]);

/** The value and cost of each plan that may be best. With values on edges that is every tree. */
export function allPlans(graph, required) {
  const { value, from, to, cost, edgeValue } = graph;
  const needed = sum(required.map((v) => 1 << v));
  const worth = (set) => sum(value.filter((_, v) => set & (1 << v)));
  const plans = [];
  const byCost = edgesByCost(graph);
  for (let set = 1; set < 1 << value.length; set++) {
    if ((set & needed) !== needed || (edgeValue && set & (set - 1))) continue;
    const total = cheapestTree(graph, byCost, (v) => set & (1 << v));
    if (total !== undefined) plans.push({ value: worth(set), cost: total });
  }
  for (let choice = 1; edgeValue && choice < 1 << cost.length; choice++) {
    const edges = byCost.filter((e) => choice & (1 << e));
    const set = edges.reduce((nodes, e) => nodes | (1 << from[e]) | (1 << to[e]), 0);
    const has = (v) => set & (1 << v);
    if ((set & needed) !== needed || value.filter((_, v) => has(v)).length !== edges.length + 1) continue;
    const total = cheapestTree(graph, edges, has);
    if (total !== undefined) plans.push({ value: worth(set) + sum(edges.map((e) => edgeValue[e])), cost: total });
  }
  return plans;
}

export const bestScore = (plans, goal) => plans.reduce((best, plan) => Math.max(best, scoreOf(goal, plan)), -Infinity);

/** Rebuilds the plan: a tree in build order, as worth and as dear as it says, and with nothing to spare. */
export function expectSound({ graph, required, goal }, plan) {
  const { value, from, to, cost, nodeCost, edgeValue } = graph;
  const edges = [...plan.edges];
  const nodes = new Set([plan.nodes[0]]);
  for (const e of edges) {
    expect(nodes.has(from[e])).not.toBe(nodes.has(to[e]));
    nodes.add(from[e]).add(to[e]);
  }
  const worth = sum([...nodes].map((v) => value[v])) + sum(edges.map((e) => edgeValue?.[e] ?? 0));
  const paid = sum([...nodes].map((v) => nodeCost?.[v] ?? 0)) + sum(edges.map((e) => cost[e]));
  expect(plan).toMatchObject({ value: worth, cost: paid });
  expect([...plan.nodes]).toEqual([...nodes]);
  expect(plan.nodes[0]).toBe(required[0] ?? plan.nodes[0]);
  expect(required.filter((v) => !nodes.has(v))).toEqual([]);
  expect(scoreOf(goal, plan)).toBeGreaterThan(-Infinity);
  if (!edgeValue) expect(plan.cost).toBe(cheapestTree(graph, edgesByCost(graph), (v) => nodes.has(v)));
  const worthlessEnds = [...nodes].filter((v) => {
    const own = edges.filter((e) => from[e] === v || to[e] === v);
    return own.length === 1 && value[v] + (edgeValue?.[own[0]] ?? 0) <= 0 && !required.includes(v);
  });
  expect(worthlessEnds).toEqual([]);
}
