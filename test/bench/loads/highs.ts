// The time to the same gap, here and in the MILP solver HiGHS, where costs are a straight line in the load.
import assert from 'node:assert/strict';
import loadHighs from 'highs';
import { solve } from '../../../lib/index.ts';
import { gapOf, percent, type Town } from '../graphs/towns.ts';
import { figure, geometricMean, printSummary, printTable, timed } from '../solver/measure.ts';
import { assertFits } from './check.ts';
import { toFlowModel } from './flow-model.ts';
import { heatTown, SHARES } from './towns.ts';

const GAP = 0.001;
const HIGHS_SECONDS = 60;
/** Under this ratio, the solver has become much slower than it was. */
const LEAST_RATIO = 100;
const towns: Town[] = [
  ['village', 700],
  ['town', 700],
  ['town', 1200],
  ['suburb', 2000],
];

export async function againstHighs(): Promise<void> {
  const highs = await loadHighs();
  const ratios: number[] = [];
  const rows = towns.flatMap(([character, size]) =>
    SHARES.map((share) => {
      const town = heatTown({ character, size, share, pricing: 'line' });
      const ours = timed(() => solve({ ...town, gap: GAP }));
      assertFits(town, ours.result);
      const cells = [character, figure(size), percent(share), percent(gapOf(ours.result)), figure(ours.ms)];
      const model = toFlowModel(town);
      const milp = timed(() => highs.solve(model, { mip_rel_gap: GAP, time_limit: HIGHS_SECONDS }), 1);
      if (milp.result.Status !== 'Optimal') {
        assert.equal(milp.result.Status, 'Time limit reached');
        return [...cells, `unfinished after ${HIGHS_SECONDS} s`, ''];
      }
      const found = Math.round(milp.result.ObjectiveValue);
      assert(
        found <= ours.result.bound && ours.result.value <= found * (1 + GAP),
        "each plan is under the other's bound",
      );
      ratios.push(milp.ms / ours.ms);
      return [...cells, figure(milp.ms), `${figure(milp.ms / ours.ms)}x`];
    }),
  );
  printTable(
    `Against HiGHS, to a gap of ${percent(GAP)}`,
    ['town', 'nodes', 'budget', 'our gap', 'ours, ms', 'HiGHS, ms', 'HiGHS / ours'],
    rows,
  );
  const ratio = geometricMean(ratios);
  printSummary(
    `HiGHS finished ${ratios.length} of ${rows.length} cases, in ${figure(ratio)} times our time, as geometric mean`,
    ratio >= LEAST_RATIO,
  );
}
