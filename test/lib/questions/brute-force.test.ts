import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import { frontier, solve } from '../../../lib/index.ts';
import { checkInstance } from '../../../lib/network/check/check-problem.ts';
import { toInstance } from '../../../lib/network/instance.ts';
import { spell } from '../../../lib/plan/spell.ts';
import { findPlan, solveWithin } from '../../../lib/solve.ts';
import { defaultTuning } from '../../../lib/solver/tree/state/tuning.ts';
import {
  allPlans,
  assertAnswers,
  attempt,
  bestScore,
  boundOf,
  drawStudy,
  forSeeds,
  options,
  score,
} from './support.ts';

describe.each([
  ['on forests', false],
  ['with loops', true],
])('%s', (_, loops) => {
  const forStudies = (count, chosen, check) => forSeeds(count, (seed) => drawStudy(seed, loops, chosen), check);

  function checkBest(study) {
    const best = bestScore(study);
    const result = attempt(() => solve(study));
    if (best === -Infinity) return assert.equal(result.code, 'infeasible');
    assertAnswers(study, result);
    assert.deepEqual([result.status, score(study, result), boundOf(study, result)], ['optimal', best, best]);
  }

  it.each(options)('%s alone agrees with brute force', (option) => forStudies(150, [option], checkBest));

  it('random combinations agree with brute force', () => forStudies(1200, undefined, checkBest));

  it('a budget that is too small comes with the least that would do', () => {
    let fixed = 0;
    forStudies(400, undefined, (study) => {
      const { fix } = attempt(() => solve(study));
      const costs = allPlans(study).flatMap(({ value, cost }) => (value < study.target ? [] : [cost]));
      assert.equal(fix !== undefined, costs.length > 0 && bestScore(study) === -Infinity);
      if (!fix) return;
      if (!loops && !study.sources) assert.deepEqual(fix, { budget: Math.min(...costs) });
      checkBest({ ...study, ...fix });
      assert.ok(fix.budget >= Math.min(...costs));
      fixed++;
    });
    expect(fixed).toBeGreaterThan(10);
  });

  it('the bound is true wherever the search is cut off', () => {
    let cut = 0;
    forStudies(300, undefined, (study) => {
      const best = bestScore(study);
      for (const deadline of [0, 1, 2, 4, 8, 20]) {
        let time = 0;
        const limits = { deadline, now: () => time++, memoryBytes: 2 ** 28 };
        const result = attempt(() => solveWithin(checkInstance(study), limits, { ...defaultTuning, clockInterval: 1 }));
        if (result.code) {
          assert.ok(result.code === 'undecided' || (result.code === 'infeasible' && best === -Infinity));
          continue;
        }
        assertAnswers(study, result);
        assert.ok(boundOf(study, result) >= best);
        if (result.status === 'optimal') assert.equal(score(study, result), best);
        else cut++;
      }
    });
    expect(cut).toBeGreaterThan(30);
  });

  it('every point of a frontier is the best at its budget', () => {
    forStudies(300, undefined, (drawn) => {
      const study = { ...drawn, target: undefined };
      const { code, points } = attempt(() => frontier(study, { steps: 4 }));
      assert.equal(code, bestScore(study) === -Infinity ? 'infeasible' : undefined);
      for (const point of points ?? []) {
        const at = { ...study, budget: point.budget };
        assert.deepEqual([point.status, score(at, point), point.bound], ['optimal', bestScore(at), bestScore(at)]);
      }
    });
  });

  it('a sequence reorders the same plan, and no order from its start brings value sooner', () => {
    forStudies(300, undefined, (study) => {
      if (bestScore(study) === -Infinity) return;
      const [plain, ordered] = [solve(study), solve({ ...study, sequence: true })];
      assertAnswers(study, ordered);
      assert.deepEqual(ordered.nodes.toSorted(), plain.nodes.toSorted());
      if (study.sources?.some(({ cost }) => cost)) return;
      const worth = ({ to, value = 0 }) => study.nodes[to].value + value;
      const delay = ([edge, ...rest], spent = 0) =>
        edge ? worth(edge) * (spent + edge.cost) + delay(rest, spent + edge.cost) : 0;
      const orders = (left) =>
        left.length === 0
          ? [[]]
          : left
              .filter(({ from }) => !left.some(({ to }) => to === from))
              .flatMap((edge) => orders(left.filter((other) => other !== edge)).map((rest) => [edge, ...rest]));
      assert.equal(delay(ordered.edges), Math.min(...orders(ordered.edges).map((order) => delay(order))));
    });
  });

  it('a study spelt out again has the same answer, whose edges lead back to those given', () => {
    forStudies(300, undefined, (study) => {
      if (bestScore(study) === -Infinity) return;
      const problem = checkInstance(study);
      assert.equal(score(study, solve(toInstance(problem))), bestScore(study));
      const plan = findPlan(problem);
      const result = spell(problem, plan);
      const given = Array.from(plan.edges, (edge) => study.edges[edge]);
      const ends = ({ from, to }) => [from, to].sort();
      assert.deepEqual(given.map(ends), result.edges.map(ends));
    });
  });

  it('amounts in hundredths give the same answer in hundredths', () => {
    const amounts = ['value', 'cost', 'budget', 'target'];
    forStudies(300, undefined, (study) => {
      const best = bestScore(study);
      if (best === -Infinity) return;
      const small = JSON.parse(JSON.stringify(study), (key, found) => (amounts.includes(key) ? found / 100 : found));
      assert.equal(boundOf(study, solve(small)), best / 100);
    });
  });
});
