// The time to a gap of 0.1%, against the time that JSON.parse takes to read the same network.
import { solve } from '../../../lib/index.ts';
import { assertValidPlan } from '../../lib/support/plans.ts';
import { figure, geometricMean, printSummary, printTable, timed } from '../solver/measure.ts';
import { gapOf, instancesOf, percent, SHARES, townCells, townHeader, towns } from './towns.ts';

const GAP = 0.001;

export function speed(): void {
  const ratios: number[] = [];
  let missed = 0;
  const rows = towns.map((town) => {
    const instances = instancesOf(town);
    const text = JSON.stringify(instances[0]);
    const parsing = timed(() => JSON.parse(text)).ms;
    const cells = instances.map((instance) => {
      const { result, ms } = timed(() => solve({ ...instance, gap: GAP, timeLimitMs: 5000 }), 5);
      assertValidPlan(instance, result);
      ratios.push(ms / parsing);
      const cell = `${figure(ms)} ms, ${figure(ms / parsing)}x`;
      if (result.bound - result.value <= GAP * result.value) return cell;
      missed++;
      return `${cell}, stopped at ${percent(gapOf(result))}`;
    });
    return [...townCells(town, instances[0]), `${figure(parsing)} ms`, ...cells];
  });
  printTable(
    `Time to a gap of ${percent(GAP)}, and its ratio to JSON.parse of the network`,
    [...townHeader, '`JSON.parse`', ...SHARES.map((share) => `budget ${percent(share)}`)],
    rows,
  );
  const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
  printSummary(
    `${figure(mean)}x as geometric mean and ${figure(worst)}x at worst, with the gap reached in ${ratios.length - missed} of ${ratios.length}`,
    mean <= 45 && missed <= ratios.length / 4,
  );
}
