// Hands a reduced question to the solver for loads.
import { extended, floats } from '../../arrays.ts';
import { type Scale, toUnits, unitsWithin } from '../../network/decimals.ts';
import type { Loads } from '../../network/model.ts';
import type { Problem } from '../../network/problem.ts';
import { capacitiesOf, suppliesOf } from '../../network/supply.ts';
import type { Solver } from '../../solver/goal.ts';
import type { LoadNetwork } from '../../solver/loads/load-network.ts';
import { LoadSolver } from '../../solver/loads/solve-loads.ts';
import type { Size } from '../../types.ts';
import type { Reduced } from '../reduce.ts';

export function onLoads(problem: Problem, loads: Loads, reduced: Reduced, clockInterval?: number): Solver {
  const solver = new LoadSolver(loadNetworkOf(problem, loads, reduced), clockInterval);
  return { solve: (terms) => solver.solve(terms, problem.gap === undefined) };
}

function loadNetworkOf(problem: Problem, { rate, sizes, scale }: Loads, { graph, required }: Reduced): LoadNetwork {
  const { load, length, from } = problem.network.columns;
  const [nodes, edges] = [graph.value.length, graph.from.length];
  const perUnit = 10 ** -scale.places;
  const laid = extended(floats(edges), length ?? floats(0));
  for (const edge of problem.built) laid[edge] = 0;
  const slope = laid.map((metres) => metres * rate * perUnit);
  const capacity = extended(floats(edges), capacitiesOf(problem));
  const fixedEdges: number[] = [];
  for (const [i, supply] of suppliesOf(problem).entries()) {
    const opening = from.length + i;
    slope[opening] = supply.loadCost * perUnit;
    capacity[opening] = supply.capacity;
    if (supply.cost === 0) fixedEdges.push(opening);
  }
  return {
    value: graph.value,
    load: extended(floats(nodes), load ? toUnits(load, scale) : floats(0)),
    nodeCost: graph.nodeCost ?? floats(nodes),
    from: graph.from,
    to: graph.to,
    cost: graph.cost,
    slope,
    capacity: capacity.map((most) => unitsWithin(most, scale)),
    sizedLength: sizes.length > 0 ? laid : floats(edges),
    edgeValue: graph.edgeValue,
    sizes: stepsOf(sizes, scale),
    root: required[0],
    fixedEdges,
    required: required.slice(1),
  };
}

/** The sizes that are the cheapest for some load, from the smallest up. */
function stepsOf(sizes: readonly Size[], scale: Scale): LoadNetwork['sizes'] {
  const cheapestFirst = sizes
    .map(({ capacity, rate }) => ({ most: unitsWithin(capacity, scale), rate }))
    .sort((a, b) => a.rate - b.rate || b.most - a.most);
  const steps: typeof cheapestFirst = [];
  for (const size of cheapestFirst) if (size.most > (steps.at(-1)?.most ?? -1)) steps.push(size);
  return { capacity: Float64Array.from(steps, ({ most }) => most), rate: Float64Array.from(steps, ({ rate }) => rate) };
}
