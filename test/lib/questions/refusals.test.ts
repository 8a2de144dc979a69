import { expect, it } from 'vitest';
import { frontier, solve } from '../../../lib/index.ts';
import { checkInstance } from '../../../lib/network/check/check-problem.ts';
import { limitsOf } from '../../../lib/questions/time-limit.ts';
import { gridGraph } from '../../support/towns/graphs.ts';
import { north, refusal } from '../support/samples.ts';

it.each([
  [{ required: [2], excluded: [2] }, 'invalid', 'excluded', '2 is both required and excluded'],
  [{ root: 1, excluded: [1] }, 'invalid', 'excluded', '1 is both the root and excluded'],
  [{ sources: [3], excluded: [3] }, 'invalid', 'excluded', '3 is both a source and excluded'],
  [{ built: [[1, 2]], excluded: [[2, 1]] }, 'invalid', 'excluded', 'between 1 and 2 is both built and excluded'],
  [{ excluded: [1, 2, 3] }, 'invalid', 'excluded', 'every node is excluded'],
  [{ root: 1, sources: [2] }, 'invalid', 'sources', 'list the root 1 among the sources'],
  [{ sources: [1, { id: 1, cost: 4 }] }, 'invalid', 'sources[1]', 'given twice'],
  [{ sources: [{ id: 1, price: 4 }] }, 'invalid', 'sources[0]', '"price"'],
  [{ sources: [{ id: 1, cost: -4 }] }, 'invalid', 'sources[0].cost', '-4'],
  [{ sources: [{ id: 7 }] }, 'unknown_node', 'sources[0].id', '7'],
  [{ target: 5, profit: true }, 'invalid', 'target', 'one question at a time'],
  [{ built: [[1, 3]] }, 'invalid', 'built[0]', 'none joins 1 and 3'],
  [{ built: [1] }, 'invalid', 'built[0]', '[from, to]'],
  [{ excluded: [3, [1, '2.0']] }, 'unknown_node', 'excluded[1][1]', 'did you mean 2?'],
  [{ root: 1, required: [3], excluded: [2] }, 'infeasible', 'required[0]', 'required node 3 uses what is excluded'],
  [{ target: 17 }, 'infeasible', 'target', 'no plan is worth more than 16'],
  [{ target: 16 }, 'infeasible', 'target', 'needs a budget of at least 11, but the budget is 10'],
])('%j is refused in words that name the cause', (settings, code, path, words) => {
  expect(refusal(() => solve(north(settings)))).toMatchObject({ code, path, message: expect.stringContaining(words) });
});

it('gives an empty plan where no source is worth opening', () => {
  expect(JSON.stringify(solve(north({ sources: [{ id: 1, cost: 30 }], profit: true })))).toBe(
    '{"status":"optimal","value":0,"cost":0,"profit":0,"bound":0,"start":null,"starts":[],"nodes":[],"edges":[],"warnings":[]}',
  );
});

it('says that a frontier takes no account of a target', () => {
  const { points, warnings } = frontier(north({ target: 99 }), { budgets: [3] });
  expect([points[0].value, warnings]).toEqual([14, [expect.stringContaining('ignored the target')]]);
});

it('is undecided, with the range of the least budget, if time ends with neither a plan nor a proof', () => {
  const grid = gridGraph({ side: 30 });
  const study = { ...grid, required: grid.nodes.filter(({ id }) => id % 23 === 0).map(({ id }) => id) };
  const { cost, bound } = solve({ ...study, target: 0, budget: undefined, timeLimitMs: 0 });
  const { code, message } = refusal(() => solve({ ...study, budget: Math.floor(0.97 * cost), timeLimitMs: 0 }));
  const [low, high] = message
    .match(/between (\d+) and (\d+)/)
    .slice(1)
    .map(Number);
  expect(code).toBe('undecided');
  expect(low).toBeLessThan(high);
  expect(high).toBeGreaterThanOrEqual(bound);
  expect(solve({ ...study, budget: high, timeLimitMs: 0 }).cost).toBeLessThanOrEqual(high);
});

it.each([
  [{}, {}, 10_000],
  [{}, { timeLimitMs: 25_000 }, 10_000],
  [{}, { timeLimitMs: 3000 }, 3000],
  [{ timeLimitMs: 40_000 }, { timeLimitMs: 25_000 }, 25_000],
])('with loops, %j under the allowance %j has %i ms', (settings, allowance, ms) => {
  expect(limitsOf(checkInstance({ ...gridGraph({ side: 2 }), ...settings }), allowance, 0).deadline).toBe(ms);
});
