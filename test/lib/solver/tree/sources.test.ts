import { expect, it, vi } from 'vitest';
import { solve } from '../../../../lib/index.ts';
import { checkInstance } from '../../../../lib/network/check/check-problem.ts';
import { reduce } from '../../../../lib/questions/reduce.ts';
import { onGraph } from '../../../../lib/questions/solvers/on-graph.ts';
import { termsOf } from '../../../../lib/questions/terms.ts';
import { GraphSolver } from '../../../../lib/solver/graph/solve-graph.ts';
import { assertAnswers, score } from '../../questions/support.ts';
import { runs } from '../../support/arbitraries.ts';
import { randomFrom, shapes } from '../../support/families.ts';

const limits = { deadline: Infinity, now: () => 0, memoryBytes: 2 ** 28 };

function drawForest(seed) {
  const draw = randomFrom(seed);
  const size = 15 + draw(50);
  const shape = Object.values(shapes)[draw(5)];
  const range = [1, 4, 1000][draw(3)];
  const nodes = Array.from({ length: size }, (_, id) => ({ id, value: draw(4) && draw(4 * range) }));
  const edges = nodes.slice(1).map(({ id }) => ({ from: shape(id, draw), to: id, cost: 1 + draw(range) }));
  const sites = new Set(Array.from({ length: 2 + draw(4) }, () => draw(size)));
  const sources = [...sites].map((id) => ({ id, cost: draw(2) * draw(4 * range) }));
  const goal = [{}, { profit: true }, { target: draw(size * range), budget: undefined }][draw(3)];
  const valued = draw(4) === 0 && {
    valueAt: 'edge',
    edges: edges.map((edge) => ({ ...edge, value: draw(2 * range) })),
  };
  return { nodes, edges, sources, budget: draw(size * range), ...goal, ...valued };
}

it('agrees with the graph solver on forests too large for brute force', () => {
  const { numRuns, seed } = runs(300);
  for (let run = 0; run < numRuns; run++) {
    const study = drawForest(1e6 * seed + run);
    const problem = checkInstance(study);
    const { bound } = onGraph(reduce(problem)).solve(termsOf(problem, limits));
    if (bound === -Infinity) continue;
    const result = solve(study);
    assertAnswers(study, result);
    expect([result.status, score(study, result)], JSON.stringify(study)).toEqual(['optimal', bound]);
  }
});

it('needs no help where many cuts between the sources are equally good', () => {
  const draw = randomFrom(1);
  const nodes = Array.from({ length: 3000 }, (_, id) => ({ id, value: 1 + draw(1e6) }));
  const edges = nodes
    .slice(1)
    .map(({ id }) => ({ from: shapes.balanced(id), to: id, cost: id < 128 ? 50 : 100 + draw(900) }));
  const sources = Array.from({ length: 6 }, (_, i) => 64 + 11 * i);
  const help = vi.spyOn(GraphSolver.prototype, 'solve');
  expect(solve({ nodes, edges, sources, budget: 5e5 })).toMatchObject({ status: 'optimal', starts: sources });
  expect(help).not.toHaveBeenCalled();
});
