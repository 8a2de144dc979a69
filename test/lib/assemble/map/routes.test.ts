// The input `routes`, and the work that scenarios share.
import { expect, test, vi } from 'vitest';
import { connect } from '../../../../lib/geometry/connect/connect.ts';
import { loadReading } from '../../../../lib/read/load.ts';
import { Memo } from '../../../../lib/records/memo.ts';
import { home, plan, street } from '../../geometry/support.ts';
import { collection, point } from '../../read/support.ts';

vi.mock('../../../../lib/geometry/connect/connect.ts', { spy: true });

const banks = [street([0, 0, 1000, 0], { id: 'south' }), street([0, 400, 1000, 400], { id: 'north' })];
const homes = [home('A', 500, 410, 30), home('B', 100, 10, 5)];

test.each([
  ['ends on both streets', [street([500, 0, 500, 400])], {}, 920],
  ['stops short of both', [street([500, 12, 500, 395])], {}, 920],
  ['crosses both', [street([500, -50, 500, 450])], { excluded: ['B'] }, 910],
  ['is two lines that nearly meet', [street([500, 0, 500, 200]), street([500, 203, 500, 400])], {}, 920],
  ['has a cost of its own', [street([500, 0, 500, 400], { cost: 7 })], { rate: 2 }, 1047],
  ['is built', [street([500, 0, 500, 400], { name: 'Bridge' })], { built: ['Bridge'] }, 520],
])('a route that %s joins them', (_, routes, options, cost) => {
  const result = plan(banks, homes, { connect: undefined, routes: collection(routes), ...options });
  expect(result).toMatchObject({ cost, warnings: [] });
});

test('a point among the routes is counted', () => {
  const routes = collection([street([500, 0, 500, 400]), point([1, 1])]);
  expect(plan(banks, homes, { routes }).warnings).toEqual([expect.stringContaining('"Point" among the routes')]);
});

test('with a memo, a map is joined once for the scenarios that share its geometry', async () => {
  const [input, memo] = [Buffer.from(collection(banks)), new Memo()];
  const files = { nodes: collection(homes), routes: collection([street([500, 0, 500, 400])]) };
  const joinsOf = async (scenario) => {
    const options = { ...files, crs: 'local', root: 'B', budget: 900, ...scenario };
    const alone = await loadReading(input, options);
    connect.mockClear();
    expect((await loadReading(input, options, undefined, memo)).instance()).toEqual(alone.instance());
    return connect.mock.calls.length;
  };
  expect(await joinsOf({})).toBe(1);
  const shared = [{ rate: 3 }, { connectionCost: 9 }, { required: ['A'] }, { excluded: ['A', 'north'] }, { root: 'A' }];
  for (const scenario of shared) expect(await joinsOf(scenario)).toBe(0);
  for (const scenario of [{ reach: 20 }, { links: 900 }, { snap: 3 }]) expect(await joinsOf(scenario)).toBe(1);
});
