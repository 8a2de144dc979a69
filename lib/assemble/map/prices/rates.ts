// The cost of a metre: of each line, and of the straight lines that are added to them.
import { InputError, quote } from '../../../errors.ts';
import { ratesOf } from '../../../options/kinds/maps.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { loose } from '../../../records/roles/names.ts';
import { listOf } from '../../../records/roles/rivals.ts';
import { warning } from '../../../warnings.ts';
import type { Sheet } from '../features/sheet.ts';

export interface Rate {
  rate: number;
  /** The key of the option `rate` that chose it. */
  rateName?: string;
}

/** A price is kept to a hundredth, or finer where a centimetre costs less than that. */
export function priceAt(rate: number, metres: number, fixed = 0): number {
  const scale = rate >= 1 || rate === 0 ? 100 : 10 ** Math.ceil(2 - Math.log10(rate));
  return Math.round((rate * metres + fixed) * scale) / scale;
}

/** With a price list, `rate` is only the digging on top of it. */
export const hasSizes = ({ options, parts }: Context): boolean => parts.loads && options.sizes !== undefined;

/** Whether the options put a price on a metre. If not, a cost is a length. */
export const isPriced = (context: Context): boolean => context.options.rate !== undefined || hasSizes(context);

const rateIn = (context: Context): number | string => context.options.rate ?? (hasSizes(context) ? 0 : defaults.rate);

/** For a service line, or else for a plant's link or one between points. Each stands in where the other has no rate. */
export function straightRate(isService: boolean, context: Context): number {
  const [{ serviceRate }, { otherwise }] = [context.options, ratesOf(rateIn(context))];
  const rate = isService ? (serviceRate ?? otherwise) : (otherwise ?? serviceRate);
  if (rate !== undefined) return rate;
  const advice = `${isService ? 'set the option "serviceRate", or ' : ''}end "rate" as in "*=80"`;
  const reason = `expected the cost of a metre of ${isService ? 'service line' : 'link'}; ${advice}`;
  throw new InputError('invalid', reason, { path: isService ? 'serviceRate' : 'rate' });
}

/** What the option `rate` says of each line. It throws for a line that has no rate. */
export function ratesByLine(lines: Sheet, context: Context): (line: number) => Rate {
  const { property, byText, otherwise } = ratesOf(rateIn(context));
  const usual = otherwise === undefined ? undefined : { rate: otherwise };
  if (usual && (property === undefined || lines.count === 0)) return () => usual;
  const all = lines.header.names;
  const name = all.find((name) => name === property) ?? all.find((name) => loose(name) === loose(property ?? ''));
  if (name === undefined) {
    const reason = `expected the lines to have the property ${quote(property)}, but found ${listOf(all)}`;
    throw new InputError('invalid', reason, { path: 'rate' });
  }
  context.names.set(name, true);
  const cell = lines.cells(all.indexOf(name));
  const listed = [...byText].map(([rateName, rate]) => ({ rate, rateName }));
  const rateByText = new Map<unknown, Rate | undefined>();
  const rates = Array.from(lines.features.numbers, (_, line) => {
    const found = cell(line) ?? '';
    if (!rateByText.has(found)) {
      const exact = listed.find(({ rateName }) => rateName === String(found));
      rateByText.set(found, exact ?? listed.find(({ rateName }) => isSameText(rateName, found)));
    }
    return rateByText.get(found);
  });
  const met = new Set(rateByText.values());
  const idle = listed.filter((rate) => !met.has(rate)).map(({ rateName }) => quote(rateName));
  if (idle.length > 0) {
    const others = [...rateByText].flatMap(([text, rate]) => (!rate && text !== '' ? [quote(text)] : []));
    const found = others.length > 0 ? `; those with no rate of their own are ${others.slice(0, 10).join(', ')}` : '';
    context.warnings.push(warning('ignored', `rate: no line's ${quote(name)} is ${idle.join(' or ')}${found}`));
  }
  return (line) => {
    const rate = rates[line] ?? usual;
    if (rate) return rate;
    const what = cell(line) === undefined ? `a line with no ${quote(name)}` : quote(cell(line));
    const reason = `the option "rate" has no rate for ${what}; add one, or end it with one for all others, as in "*=80"`;
    throw new InputError('invalid', reason, lines.features.place(line, name));
  };
}

const isSameText = (key: string, found: unknown): boolean =>
  typeof found === 'number' ? key !== '' && Number(key) === found : loose(key) === loose(String(found));
