// Small studies with every option, and a brute force that shares no code with the library.

import assert from 'node:assert/strict';
import { InputError } from '../../../lib/errors.ts';
import { runs } from '../support/arbitraries.ts';
import { randomFrom } from '../support/families.ts';

export const options = ['sources', 'priced', 'excluded', 'built', 'target', 'profit', 'edgeValues', 'required'];

/** Has zeros, ties, repeated edges, edges to their own node, and sometimes several parts. */
export function drawStudy(seed, loops, chosen) {
  const draw = randomFrom(seed);
  const has = (option) => (chosen ? chosen.includes(option) : draw(3) === 0);
  const size = 2 + draw(6);
  const range = [3, 8, 30][draw(3)];
  const nodes = Array.from({ length: size }, (_, id) => ({ id, value: draw(3) && draw(2 * range) }));
  const edges = [];
  const join = (a, b) => edges.splice(draw(edges.length + 1), 0, { from: a, to: b, cost: draw(range) });
  for (let id = 1; id < size; id++) if (id === 1 || draw(12)) draw(2) ? join(id, draw(id)) : join(draw(id), id);
  for (let extra = loops ? 1 + draw(4) : 0; extra > 0; extra--) join(draw(size), draw(size));
  const study = { nodes, edges, budget: draw(3 * range), loops, gap: 0 };
  if (has('edgeValues')) {
    study.valueAt = 'edge';
    for (const edge of edges) edge.value = draw(2) && draw(range);
  } else if (draw(5) === 0) join(edges[0].to, edges[0].from);

  const some = (list, most) => [...new Set(Array.from({ length: 1 + draw(most) }, () => list[draw(list.length)]))];
  const ids = nodes.map(({ id }) => id);
  const priced = has('priced');
  if (priced || has('sources'))
    study.sources = some(ids, 3).map((id) => (priced && draw(4) ? { id, cost: 1 + draw(range) } : id));
  else if (draw(2)) study.root = draw(size);
  if (has('required')) study.required = some(ids, 3);
  if (has('built')) study.built = some(edges, 3).map(({ from, to }) => [to, from]);
  if (has('excluded')) {
    const held = [study.root, ...(study.required ?? []), ...sourcesOf(study).map(({ id }) => id)];
    const pairs = some(edges, 2).filter((edge) => !names(study.built, edge));
    study.excluded = [...some(ids, 2).slice(+(size === 2)), ...pairs.map(({ from, to }) => [from, to])].filter(
      (entry) => !held.includes(entry) && draw(4),
    );
  }
  if (has('target')) study.target = draw(4 * range);
  else if (has('profit')) study.profit = true;
  if ((study.profit || study.target !== undefined) && draw(2)) study.budget = undefined;
  return study;
}

const sourcesOf = ({ sources = [] }) => sources.map((source) => ({ id: source.id ?? source, cost: source.cost ?? 0 }));
const joins = ({ from, to }, [a, b]) => (from === a && to === b) || (from === b && to === a);
const names = (list, edge) => (list ?? []).some((entry) => Array.isArray(entry) && joins(edge, entry));
const total = (list, field) => list.reduce((sum, item) => sum + (item[field] ?? 0), 0);

function usableEdges({ edges, excluded = [], built }) {
  return edges
    .filter((edge) => !names(excluded, edge) && !excluded.includes(edge.from) && !excluded.includes(edge.to))
    .map((edge) => (names(built, edge) ? { ...edge, cost: 0 } : edge));
}

/** The value and cost of every plan that holds the required nodes, whatever the budget. */
export function allPlans(study) {
  const { nodes, root, required = [], excluded = [] } = study;
  const edges = usableEdges(study);
  let choices = nodes.filter(({ id }) => (root ?? id) === id && !excluded.includes(id)).map(({ id }) => [{ id }]);
  if (study.sources) choices = [[]];
  for (const source of sourcesOf(study))
    choices = choices.flatMap((open) => [[...open, source], ...(source.cost > 0 ? [open] : [])]);

  const plans = [];
  // Each edge that leaves the plan so far is either built or barred for good.
  function grow(reached, open, value, cost) {
    const edge = open.find(({ from, to }) => reached.includes(from) !== reached.includes(to));
    if (!edge) return required.every((id) => reached.includes(id)) && plans.push({ value, cost });
    const rest = open.filter((other) => other !== edge);
    const next = reached.includes(edge.from) ? edge.to : edge.from;
    grow(reached, rest, value, cost);
    grow([...reached, next], rest, value + nodes[next].value + (edge.value ?? 0), cost + edge.cost);
  }
  for (const starts of choices) {
    const held = starts.map(({ id }) => nodes[id]);
    grow(
      held.map(({ id }) => id),
      edges,
      total(held, 'value'),
      total(starts, 'cost'),
    );
  }
  return plans;
}

/** Higher is better; `-Infinity` for a plan that the study does not allow. */
export function score({ budget = Infinity, target, profit }, { value, cost }) {
  if (cost > budget || value < (target ?? 0)) return -Infinity;
  return target === undefined ? value - (profit ? cost : 0) : 0 - cost;
}

export const bestScore = (study) => Math.max(...allPlans(study).map((plan) => score(study, plan)));

/** A result's bound, on the scale of `score`. */
export const boundOf = ({ target }, { bound }) => (target === undefined ? bound : 0 - bound);

/** Rebuilds the plan from the study, and throws unless it is allowed and is what the result says. */
export function assertAnswers(study, result) {
  const { nodes, root, required = [], excluded = [] } = study;
  const sources = sourcesOf(study);
  const starts = study.sources ? result.starts : [result.start];
  assert.deepEqual(result.nodes, [...starts, ...result.edges.map(({ to }) => to)]);
  assert.equal(new Set(result.nodes).size, result.nodes.length);
  assert.equal(result.start, root ?? starts[0] ?? null);
  for (const { id, cost } of sources) assert.ok(cost > 0 || starts.includes(id), 'a free source is a start');
  for (const id of required) assert.ok(result.nodes.includes(id), 'a required node is held');
  for (const id of result.nodes) assert.ok(!excluded.includes(id), 'an excluded node is left out');

  const usable = usableEdges(study);
  for (const [i, { from, to, cost, value }] of result.edges.entries()) {
    assert.ok(result.nodes.slice(0, starts.length + i).includes(from), 'edges are in build order');
    assert.ok(usable.some((edge) => joins(edge, [from, to]) && edge.cost === cost && edge.value === value));
    const isEnd = !result.edges.some((edge) => edge.from === to);
    assert.ok(!isEnd || nodes[to].value > 0 || value > 0 || required.includes(to), 'no end is worthless');
  }
  const opened = study.sources ? starts.map((start) => sources.find(({ id }) => id === start)) : [];
  const held = result.nodes.map((id) => nodes[id]);
  assert.equal(result.value, total([...held, ...result.edges], 'value'));
  assert.equal(result.cost, total(result.edges, 'cost') + opened.reduce((sum, { cost }) => sum + cost, 0));
  assert.equal(result.profit, study.profit ? result.value - result.cost : undefined);
  assert.ok(score(study, result) > -Infinity, 'the plan keeps to the budget and the target');
}

export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Checks the studies that `draw` makes, and shows the one that fails. */
export function forSeeds(count, draw, check) {
  const { numRuns, seed } = runs(count);
  for (let run = 0; run < numRuns; run++) {
    const study = draw(1e6 * seed + run);
    try {
      check(study);
    } catch (cause) {
      throw new Error(`${cause.message}\n${JSON.stringify(study)}`, { cause });
    }
  }
}
