import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as library from '../../lib/index.ts';
import { mediumInstances, runs, smallInstances } from './support/arbitraries.ts';
import { generate } from './support/families.ts';
import { bruteForce } from './support/oracles.ts';
import { assertValidPlan } from './support/plans.ts';
import { network, north, refusal } from './support/samples.ts';

const { solve } = library;

it('exports what the manual promises, and no more', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'compare',
    'frontier',
    'inspect',
    'load',
    'parse',
    'solve',
  ]);
});

describe('a result', () => {
  it('has its fields in a fixed order', () => {
    expect(JSON.stringify(solve(north({ id: 'north', root: 1 })))).toBe(
      '{"id":"north","status":"optimal","value":14,"cost":3,"bound":14,"start":1,"nodes":[1,2],"edges":[{"from":1,"to":2,"cost":3}],"warnings":[]}',
    );
  });

  it('spells ids as the nodes do, whatever the edges and the root do', () => {
    const nodes = [
      { id: '1', value: 1 },
      { id: 2, value: 1 },
      { id: '__proto__', value: 1 },
    ];
    const edges = [
      { from: 1, to: '2', cost: 1 },
      { from: '__proto__', to: 2, cost: 1 },
    ];
    expect(solve({ budget: 2, root: 1, nodes, edges }).nodes).toEqual(['1', 2, '__proto__']);
  });

  it('is one node where no edge can be paid for', () => {
    expect(solve(north({ budget: 0 }))).toMatchObject({ value: 8, cost: 0, start: 2, nodes: [2], edges: [] });
  });

  it('leaves out worthless ends, even free ones', () => {
    expect(
      solve(
        network(
          [0, 5, 4, 0],
          [
            [1, 2, 0],
            [2, 3, 1],
            [3, 4, 0],
          ],
        ),
      ).nodes,
    ).toEqual([2, 3]);
  });

  it('is the same bytes whatever was solved before, and whatever the time limit', () => {
    const property = fc.property(mediumInstances, mediumInstances, (instance, other) => {
      const first = JSON.stringify(solve(instance));
      solve(other);
      expect(JSON.stringify(solve({ ...instance, timeLimitMs: 1e9 }))).toBe(first);
    });
    fc.assert(property, runs(100));
  });

  it('leaves the instance as it was', () => {
    const instance = generate({ shape: 'bushy', correlation: 'strong', size: 200, budget: 5000 });
    const copy = structuredClone(instance);
    solve(instance);
    expect(instance).toEqual(copy);
  });
});

describe('required nodes', () => {
  const withRequired = smallInstances().chain((instance) =>
    fc
      .array(fc.nat(instance.nodes.length - 1), { minLength: 1, maxLength: 3 })
      .map((required) => ({ ...instance, required })),
  );

  it('agree with brute force, which also says when there is no plan', () => {
    const property = fc.property(withRequired, (instance) => {
      const best = bruteForce(instance);
      if (!best) return void expect(refusal(() => solve(instance)).code).toBe('infeasible');
      const result = solve(instance);
      assertValidPlan(instance, result);
      expect(result).toMatchObject({ ...best, status: 'optimal' });
    });
    fc.assert(property, runs(1000));
  });

  it('name the least budget that would do', () => {
    const { message, path } = refusal(() => solve(north({ required: [1, 3] })));
    expect(message).toContain('at least 11');
    expect(path).toBe('required');
    expect(solve(north({ required: [1, 3], budget: 11 })).value).toBe(16);
  });

  it('say so when they lie in different trees', () => {
    const error = refusal(() => solve(network([1, 1, 1], [[1, 2, 1]], { root: 1, required: [2, 3] })));
    expect(error).toMatchObject({ code: 'infeasible', path: 'required[1]' });
    expect(error.message).toContain('no budget would do');
  });
});
