import assert from 'node:assert/strict';
import { expect, it } from 'vitest';
import { frontier, solve } from '../../../lib/index.ts';
import { checkInstance } from '../../../lib/network/check/check-problem.ts';
import { toInstance } from '../../../lib/network/instance.ts';
import { spell } from '../../../lib/plan/spell.ts';
import { findPlan, solveWithin } from '../../../lib/solve.ts';
import { defaultTuning } from '../../../lib/solver/tree/state/tuning.ts';
import { allPlans, bestScore, drawModel, hasLoads, parts, priced, score, sourcesOf } from './loads-support.ts';
import { attempt, boundOf, forSeeds } from './support.ts';

const forStudies = (count, part, check) => forSeeds(count, (seed) => drawModel(seed, part), check);
const near = (a, b) => assert.ok(a === b || Math.abs(a - b) < 1e-6, `${a} is not ${b}`);

function checkBest(study) {
  const best = bestScore(study);
  if (best === -Infinity) return assert.equal(attempt(() => solve(study)).code, 'infeasible');
  const problem = checkInstance(study);
  const plan = findPlan(problem);
  const result = spell(problem, plan);
  const starts = (result.starts ?? [result.start]).map(
    (id) => sourcesOf(study).find((source) => source.id === id) ?? { id },
  );
  const again = priced(
    study,
    starts,
    result.edges.map((step, i) => ({ ...step, edge: study.edges[plan.edges[i]] })),
  );
  assert.equal(result.status, 'optimal');
  for (const found of [score(study, result), score(study, again), boundOf(study, result)]) near(found, best);
  assert.deepEqual([result.value, result.money === undefined], [again.value, study.price === undefined]);
  near(result.cost, again.cost);
  near(result.money?.npv ?? again.profit, again.profit);
  if (!hasLoads(study)) return assert.equal(result.supply, undefined);
  assert.deepEqual(
    result.supply,
    starts.map(({ id }) => ({ id, load: again.beyond[id] })),
  );
  for (const { to, load, size } of result.edges) {
    assert.equal(load, again.beyond[to]);
    assert.ok(size === undefined || study.sizes[size].capacity >= load);
  }
}

it.each(parts)('%s agrees with brute force, under every question', (part) => forStudies(150, part, checkBest));

it('random combinations agree with brute force, in any order of building', () => {
  forStudies(600, undefined, (study) => checkBest({ ...study, sequence: study.nodes.length % 2 === 0 }));
});

it('value ≤ optimum ≤ bound wherever the search is cut off', () => {
  let cut = 0;
  forStudies(200, undefined, (study) => {
    const best = bestScore(study);
    for (const deadline of [0, 1, 3, 8, 20]) {
      let time = 0;
      const limits = { deadline, now: () => time++, memoryBytes: 2 ** 28 };
      const result = attempt(() => solveWithin(checkInstance(study), limits, { ...defaultTuning, clockInterval: 1 }));
      if (result.code) assert.ok(result.code === 'undecided' || (result.code === 'infeasible' && best === -Infinity));
      else {
        assert.ok(score(study, result) > -Infinity && score(study, result) <= best + 1e-6);
        assert.ok(boundOf(study, result) >= best - 1e-6);
        if (result.status === 'feasible') cut++;
      }
    }
  });
  expect(cut).toBeGreaterThan(20);
});

it('every point of a frontier is the best at its budget, and with no budget the last is the best of all', () => {
  forStudies(200, undefined, (drawn) => {
    const study = { ...drawn, target: undefined, budget: drawn.edges.length % 2 ? drawn.budget : undefined };
    const { code, points } = attempt(() => frontier(study, { steps: 3 }));
    assert.equal(code, bestScore(study) === -Infinity ? 'infeasible' : undefined);
    for (const point of points ?? []) near(score(study, point), bestScore({ ...study, budget: point.budget }));
    if (points) near(score(study, points.at(-1)), bestScore(study));
  });
});

it('a budget that is too small comes with one that does', () => {
  let fixed = 0;
  forStudies(300, undefined, (study) => {
    const { fix } = attempt(() => solve(study));
    if (!fix) return;
    assert.ok(bestScore({ ...study, ...fix }) > -Infinity);
    fixed++;
  });
  expect(fixed).toBeGreaterThan(10);
});

it('a study spelt out again has the same answer', () => {
  forStudies(300, undefined, (study) => {
    const best = bestScore(study);
    if (best > -Infinity) near(score(study, solve(toInstance(checkInstance(study)))), best);
  });
});

it('a target of 100% is all that any plan is worth, where no total of loads is limited', () => {
  forStudies(300, 'loadRate', (drawn) => {
    const study = { ...drawn, budget: undefined, profit: false, target: '100%' };
    const values = allPlans(study).map(({ value }) => value);
    if (values.length > 0) assert.equal(solve(study).value, Math.max(...values));
  });
});
