// At the contest's size: this solver, the contest's dense table, and HiGHS.
import assert from 'node:assert/strict';
import loadHighs from 'highs';
import { solve } from '../../../lib/index.ts';
import { correlations, families, generate } from '../../lib/support/families.ts';
import { denseTable } from '../../lib/support/oracles.ts';
import { assertValidPlan } from '../../lib/support/plans.ts';
import { figure, geometricMean, printSummary, printTable, timed } from './measure.ts';
import { toMilp } from './milp.ts';

const SHARES = [0.1, 0.3, 0.7];
/** A case that HiGHS does not finish counts at this time, which flatters it. */
const HIGHS_SECONDS = 10;

export async function peers(): Promise<void> {
  const highs = await loadHighs();
  const options = { mip_rel_gap: 0, time_limit: HIGHS_SECONDS };
  const cases = families.flatMap((family, i) =>
    SHARES.map((share, j) => {
      const instance = generate({ ...family, size: 100, budget: 1e5, share, seed: 1 + 3 * i + j });
      const model = toMilp(instance);
      const ours = timed(() => solve(instance));
      const table = timed(() => denseTable(instance), 2);
      const milp = timed(() => highs.solve(model, options), 2);
      const { status, value, cost } = ours.result;
      assertValidPlan(instance, ours.result);
      assert.deepEqual({ status, value, cost }, { status: 'optimal', ...table.result });
      const finished = milp.result.Status === 'Optimal';
      if (finished) assert.equal(Math.round(milp.result.ObjectiveValue), value, 'HiGHS finds the same optimum');
      return { ...family, ours: ours.ms, table: table.ms, milp: milp.ms, finished };
    }),
  );

  const row = (name: string, group: typeof cases): string[] => {
    const [ours, table, milp] = (['ours', 'table', 'milp'] as const).map((key) =>
      geometricMean(group.map((one) => one[key])),
    );
    const slowest = Math.max(...group.map((one) => one.ours));
    return [name, ...[ours, slowest, table, milp].map(figure), `${figure(table / ours)}x`, `${figure(milp / ours)}x`];
  };
  printTable(
    'Against HiGHS and a dense table: 100 nodes, a budget of 100,000',
    ['values', 'ours, ms', 'our slowest, ms', 'table, ms', 'HiGHS, ms', 'table / ours', 'HiGHS / ours'],
    [
      ...Object.keys(correlations).map((name) =>
        row(
          name,
          cases.filter((one) => one.correlation === name),
        ),
      ),
      row('all', cases),
    ],
  );
  const ratio = geometricMean(cases.map(({ ours, milp }) => milp / ours));
  console.log(`\nHiGHS finished ${cases.filter((one) => one.finished).length} of ${cases.length}; all answers agree.`);
  printSummary(`${figure(ratio)}x HiGHS, as geometric mean`, ratio >= 200);
}
