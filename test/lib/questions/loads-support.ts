// Adds loads, costs on nodes and money to the small studies of support.ts, and prices every plan by the manual's rules.
import { randomFrom } from '../support/families.ts';
import { drawStudy } from './support.ts';

export const parts = ['loadRate', 'sizes', 'capacity', 'edgeCapacity', 'nodeCosts', 'money'];

export function drawModel(seed, chosen) {
  const draw = randomFrom(seed + 1);
  const has = (part) => (chosen ? part === chosen : draw(3) === 0);
  const study = drawStudy(seed, draw(2) === 0);
  const { nodes, edges } = study;
  study.loops = true;
  for (const edge of edges) edge.length = draw(5) / 2;
  if (has('loadRate')) study.loadRate = draw(8) / 10;
  if (has('sizes')) study.sizes = [0.7, 0.3, 1.5].map((capacity, name) => ({ name, capacity, rate: draw(4) }));
  if (has('capacity')) {
    Object.assign(study, { capacity: draw(16) / 10, loadCost: draw(4) });
    study.sources &&= study.sources.map((source) =>
      draw(2) ? source : { id: source.id ?? source, cost: source.cost, capacity: draw(12) / 10, loadCost: draw(3) },
    );
  }
  if (has('edgeCapacity')) {
    study.loads = true;
    for (const edge of edges) if (draw(2)) edge.capacity = draw(10) / 10;
  }
  if (hasLoads(study)) {
    for (const node of nodes) node.load = draw(6) / 10;
    if (!study.sources) study.root ??= nodes.find(({ id }) => !study.excluded?.includes(id)).id;
  }
  if (has('nodeCosts')) {
    study.nodeCosts = true;
    for (const node of nodes) node.cost = draw(5);
  }
  if (has('money')) {
    Object.assign(study, { price: draw(9) / 10, upkeep: draw(5) / 10, years: 1 + draw(9), interest: draw(9) / 100 });
    if (draw(4)) Object.assign(study, { profit: true, target: undefined });
  }
  return study;
}

export const hasLoads = (study) => ['loads', 'loadRate', 'sizes', 'capacity'].some((name) => name in study);

const round = (amount) => Math.round(amount * 1e9) / 1e9;
const isNamed = (list = [], { from, to }) =>
  list.some(
    (pair) => Array.isArray(pair) && pair.includes(from) && pair.includes(to) && pair[0] + pair[1] === from + to,
  );

/** `steps` are `{ edge, from, to }` in build order. A plan that passes a capacity costs `Infinity`. */
export function priced(study, starts, steps) {
  const { nodes, sizes, loadRate = 0, price = 1, upkeep = 0, years = 1, interest = 0 } = study;
  const held = [...starts.map(({ id }) => id), ...steps.map(({ to }) => to)].map((id) => nodes[id]);
  const beyond = nodes.map(({ load = 0 }) => load);
  let [value, cost, length] = [0, 0, 0];
  for (const node of held) [value, cost] = [value + node.value, cost + (node.cost ?? 0)];
  for (const { edge, from, to } of steps.toReversed()) {
    const load = beyond[to];
    const rate = sizes ? Math.min(...sizes.filter((size) => size.capacity >= load).map((size) => size.rate)) : 0;
    if (load > edge.capacity) cost = Infinity;
    else if (!isNamed(study.built, edge))
      cost += rate < Infinity ? edge.cost + edge.length * (loadRate * load + rate) : rate;
    value += edge.value ?? 0;
    length += edge.length;
    beyond[from] = round(beyond[from] + load);
  }
  for (const { id, cost: opening = 0, capacity = study.capacity, loadCost = study.loadCost ?? 0 } of starts)
    cost += beyond[id] > capacity ? Infinity : opening + loadCost * beyond[id];
  let worth = 0;
  for (let year = 1; year <= years; year++) worth += (1 + interest) ** -year;
  return { value, cost: round(cost), profit: worth * (price * value - upkeep * length) - cost, beyond };
}

export function allPlans(study) {
  const { nodes, root, sources, required = [], excluded = [] } = study;
  const edges = study.edges.filter(
    (edge) => !isNamed(excluded, edge) && !excluded.includes(edge.from) && !excluded.includes(edge.to),
  );
  let choices = sources
    ? [[]]
    : nodes.filter(({ id }) => (root ?? id) === id && !excluded.includes(id)).map(({ id }) => [{ id }]);
  for (const source of sourcesOf(study))
    choices = choices.flatMap((open) => [[...open, source], ...(source.cost > 0 ? [open] : [])]);

  const plans = [];
  function grow(starts, reached, open, steps) {
    const edge = open.find(({ from, to }) => reached.includes(from) !== reached.includes(to));
    if (!edge) return required.every((id) => reached.includes(id)) && plans.push(priced(study, starts, steps));
    const rest = open.filter((other) => other !== edge);
    const [from, to] = reached.includes(edge.from) ? [edge.from, edge.to] : [edge.to, edge.from];
    grow(starts, reached, rest, steps);
    grow(starts, [...reached, to], rest, [...steps, { edge, from, to }]);
  }
  for (const starts of choices)
    grow(
      starts,
      starts.map(({ id }) => id),
      edges,
      [],
    );
  return plans.filter(({ cost }) => cost < Infinity);
}

export const sourcesOf = ({ sources = [] }) =>
  sources.map((source) => (source.id === undefined ? { id: source } : source));

export function score({ budget = Infinity, target, profit }, plan) {
  if (plan.cost > budget + 1e-9 || plan.value < (target ?? 0)) return -Infinity;
  return target !== undefined ? -plan.cost : profit ? plan.profit : plan.value;
}

export const bestScore = (study) => Math.max(...allPlans(study).map((plan) => score(study, plan)));
