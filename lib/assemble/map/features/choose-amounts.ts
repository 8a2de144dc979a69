// Whether the values are on the sites, on the lines or on both, and which properties give them and the other amounts.
import { InputError, quote } from '../../../errors.ts';
import { LINE, POLYGON } from '../../../geometry/shapes.ts';
import type { AmountName } from '../../../options/amounts.ts';
import { chooseAmounts, optionalOf } from '../../../records/amounts.ts';
import type { Context } from '../../../records/context.ts';
import type { Formula } from '../../../records/roles/formula.ts';
import { Tally } from '../../../records/tally.ts';
import type { Sorted } from './sorted.ts';

export interface Chosen {
  /** The value first, if the sites have one. */
  ofSites: [AmountName, Formula | undefined][];
  /** By line, with NaN where it has none: the lines' values, and the amounts that go to a node with them. */
  withLineValues: [AmountName, Float64Array][];
  /** The same, for an edge's own amounts. A length is among them only if it is not to be measured. */
  ofLines: Partial<Record<AmountName, Float64Array>>;
}

export function chooseMapAmounts(map: Sorted, context: Context): Chosen {
  const { sites, lines } = map;
  const { connect, valueAt, columns } = context.options;
  if (connect && valueAt !== undefined && valueAt !== 'edge') {
    const reason = `expected "edge", since the lines are cut anew with "connect", but found ${quote(valueAt)}`;
    throw new InputError('invalid', reason, { path: 'valueAt' }, { valueAt: 'edge' });
  }
  const isNamedOnLines = columns?.value !== undefined && !sites.header.has('value') && lines.header.has('value');
  const areOnLines = valueAt !== undefined || isNamedOnLines || (connect === true && sites.count === 0);
  const hasValues = !sites.header.isNone('value');
  if (hasValues && !areOnLines) checkSites(map, context);

  // The optional amounts are chosen first, since a column that is one of them is less likely to be the value.
  const chosen: Chosen = { ofSites: [], withLineValues: [], ofLines: amountsOfLines(map, context) };
  const areAtEnds = (valueAt === 'from' || valueAt === 'to') && (sites.count === 0 || !sites.header.has('load'));
  if (sites.count === 0 && !areAtEnds && context.parts.loads && !sites.header.isNone('load')) throw noLoadedSites(map);
  for (const [{ name }, formula] of chooseAmounts((areAtEnds ? lines : sites).header, 'nodes', context))
    if (areAtEnds) chosen.withLineValues.push([name, lines.amounts(formula)]);
    else chosen.ofSites.push([name, formula]);
  if (!hasValues) return chosen;

  if (areOnLines) chosen.withLineValues.unshift(['value', valuesOfLines(map, context)]);
  const { header } = sites;
  const value =
    areOnLines && !header.has('value')
      ? header.findUsualAmount('value')
      : header.needAmount('value', { fallback: '1' });
  if (value) chosen.ofSites.unshift(['value', value]);
  if (!areOnLines) lines.header.warnOfUnused('value');
  return chosen;
}

function amountsOfLines({ lines }: Sorted, context: Context): Chosen['ofLines'] {
  const { header, features } = lines;
  const hasRows = !context.options.connect && features.numbers.some((_, line) => features.kindOf(line) !== LINE);
  const amounts: Chosen['ofLines'] = {};
  for (const { name, role } of optionalOf('edges', context)) {
    if (lines.count === 0 || (role === 'length' && !header.isGiven(role) && !hasRows)) continue;
    const formula = header.findAmount(role);
    if (formula) amounts[name] = lines.amounts(formula);
  }
  return amounts;
}

function valuesOfLines({ sites, lines, firstRoute }: Sorted, { options, warnings }: Context): Float64Array {
  const otherwise = sites.count === 0 ? 'or give a layer of buildings with the option "nodes"' : undefined;
  const isForSites = options.columns?.value !== undefined && sites.header.has('value') && !lines.header.has('value');
  const formula =
    (isForSites ? lines.header.findUsualAmount('value') : undefined) ?? lines.header.needAmount('value', { otherwise });
  const values = lines.amounts(formula);
  const blanks = new Tally(warnings, 'assumed');
  for (let line = 0; sites.count === 0 && line < firstRoute; line++)
    if (Number.isNaN(values[line])) blanks.add(lines.features.place(line), 'the line has no value, so it counts as 0');
  return values;
}

function checkSites({ sites, lines, others }: Sorted, { options }: Context): void {
  const polygon = options.connect ? -1 : others.numbers.findIndex((_, other) => others.kindOf(other) === POLYGON);
  if (polygon >= 0 && (sites.count === 0 || !sites.header.has('value'))) {
    const reason =
      'expected Points with values, but found polygons; set the option "connect" to join buildings to the lines';
    throw new InputError('invalid', reason, others.place(polygon), { connect: true });
  }
  if (sites.count > 0) return;
  const reason = 'expected Points with values, here or in the option "nodes", but found none';
  const place = lines.features.place();
  const name = lines.header.unusedFor('value');
  if (name === undefined) throw new InputError('invalid', reason, place);
  const areDrawn = !lines.header.has('to') && lines.features.kindOf(0) === LINE;
  const advice = `to count the lines' ${quote(name)}, set the option ${areDrawn ? '"connect"' : '"valueAt" to edge'}`;
  const columns = lines.header.has('value') ? undefined : { ...options.columns, value: name };
  const fix = { ...(areDrawn ? { connect: true } : { valueAt: 'edge' }), ...(columns && { columns }) };
  throw new InputError('invalid', `${reason}; ${advice}`, place, fix);
}

function noLoadedSites({ lines }: Sorted): InputError {
  const reason =
    'loads are drawn by buildings or Points, not by lines, but there are none; give a layer of them with the option "nodes"';
  return new InputError('invalid', reason, lines.features.place());
}
