// The time to the same proven optimum, here and in the MILP solver HiGHS.
import assert from 'node:assert/strict';
import loadHighs from 'highs';
import { solve } from '../../../lib/index.ts';
import { assertValidPlan } from '../../lib/support/plans.ts';
import { figure, geometricMean, printSummary, printTable, timed } from '../solver/measure.ts';
import { toFlowModel } from './flow-model.ts';
import { instancesOf, percent, SHARES, type Town, townCells, townHeader } from './towns.ts';

const HIGHS_SECONDS = 15;
/** After this many cases that HiGHS does not finish, it is spared the larger ones that follow. */
const MOST_UNFINISHED = 2;
/** Small enough that HiGHS finishes most of them. */
const towns: Town[] = [
  ['village', 700],
  ['town', 1200],
  ['suburb', 4000],
];

export async function againstHighs(): Promise<void> {
  const highs = await loadHighs();
  const ratios: number[] = [];
  let unfinished = 0;
  const rows = towns.flatMap((town) =>
    instancesOf(town).map((instance, i) => {
      const ours = timed(() => solve({ ...instance, gap: 0 }));
      assertValidPlan(instance, ours.result);
      const { status, value, bound } = ours.result;
      const cells = [...townCells(town, instance), percent(SHARES[i]), status, figure(ours.ms)];
      if (unfinished === MOST_UNFINISHED) return [...cells, 'not tried', ''];
      const model = toFlowModel(instance);
      const milp = timed(() => highs.solve(model, { mip_rel_gap: 0, time_limit: HIGHS_SECONDS }), 1);
      const found = Math.round(milp.result.ObjectiveValue);
      if (milp.result.Status !== 'Optimal') {
        assert.equal(milp.result.Status, 'Time limit reached');
        unfinished++;
        return [...cells, `unproven after ${HIGHS_SECONDS} s`, ''];
      }
      assert.deepEqual({ value, bound }, { value: found, bound: found }, 'both prove the same optimum');
      ratios.push(milp.ms / ours.ms);
      return [...cells, figure(milp.ms), `${figure(milp.ms / ours.ms)}x`];
    }),
  );
  printTable(
    'Against HiGHS, to a proven optimum',
    [...townHeader, 'budget', 'our status', 'ours, ms', 'HiGHS, ms', 'HiGHS / ours'],
    rows,
  );
  const ratio = geometricMean(ratios);
  console.log(
    `\nHiGHS finished ${ratios.length} of the ${ratios.length + unfinished} that it tried, each with the same optimum as ours.`,
  );
  printSummary(`${figure(ratio)}x HiGHS, as geometric mean over those`, ratio >= 100);
}
