// The figures of a plan, for the dock and for the comparison.
import { tidy } from '../../../lib/network/decimals.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { counted, distance, figure, percent } from '../../../lib/write/numbers.ts';
import { goalOf, unitsInForce } from '../study/asked.ts';
import { type Answer, state } from '../study/state.ts';
import { titled } from '../wording.ts';

export interface Measure {
  id: string;
  term: string;
  /** Nothing if the plan has no such figure, and `null` if it has none because it never pays. */
  of(answer: Answer): number | null | undefined;
  write(amount: number): string;
}

export const placeName = (answer?: Answer): string => (answer ?? state).network?.drawing.noun ?? 'node';

/** On a map, those that have a value, as the report counts them. */
const placesIn = ({ network, nodes }: Answer): number =>
  network?.drawing.connected ? nodes.filter((node) => network.drawing.value[node] > 0).length : nodes.length;

const suppliedBy = ({ load, nodes, edges }: Answer): number | undefined =>
  load?.slice(0, nodes.length - edges.length).reduce((sum, supplied) => sum + supplied, 0);

function unspentBy({ options: { budget }, figures, length }: Answer): number | undefined {
  return budget === undefined || length !== undefined ? undefined : tidy(budget - figures.cost, budget);
}

/** Those that any of these plans has. With no plan, the first three. */
export function measuresOf(answers: Answer[]): Measure[] {
  const units = unitsInForce();
  const measure = (id: string, term: string, of: Measure['of'], write = figure): Measure => ({ id, term, of, write });
  const isMetres = units.length === 'm';
  const all = [
    measure('value', titled('Value', units.value), ({ figures }) => figures.value),
    measure('cost', titled('Cost', units.cost), ({ figures }) => figures.cost),
    measure('count', `${capital(placeName(answers[0]))}s`, placesIn),
    measure(
      'length',
      titled('Length', isMetres ? '' : units.length),
      ({ length }) => length,
      isMetres ? distance : figure,
    ),
    measure('unspent', 'Unspent', unspentBy),
    measure('load', titled('Load', units.load), suppliedBy),
    measure('profit', titled('Profit', units.cost), ({ figures, money }) => (money ? undefined : figures.profit)),
    measure('npv', titled('Net present value', units.cost), ({ money }) => money?.npv),
    measure(
      'payback',
      'Payback',
      ({ money }) => money?.payback,
      (years) => counted(Number(years.toFixed(1)), 'year'),
    ),
    measure('return', 'Return', ({ money }) => money?.irr, percent),
  ];
  return all.filter(({ of }, i) => i < 3 || answers.some((answer) => of(answer) !== undefined));
}

export function written({ id, of, write }: Measure, answer?: Answer): string {
  const amount = answer && of(answer);
  if (amount === null && id === 'payback') return 'never';
  return amount === undefined || amount === null ? '–' : write(amount);
}

/** How far the plan may be from the best, to two digits and never less than it is. Nothing if that cannot be told. */
export function gapOf({ figures: { value, cost, bound, profit = 0 }, options }: Answer): string | undefined {
  const own = { budget: value, target: cost, profit }[goalOf(options)];
  if (!(own > 0)) return undefined;
  const gap = (100 * Math.abs(bound - own)) / own;
  const unit = 10 ** (Math.floor(Math.log10(gap || 1)) - 1);
  return `${figure(Math.ceil(gap / unit) * unit)}%`;
}
