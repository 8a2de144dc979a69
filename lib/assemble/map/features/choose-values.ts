// Whether the values are on the sites, on the lines or on both, and in which properties.
import { InputError, quote } from '../../../errors.ts';
import { LINE, POLYGON } from '../../../geometry/shapes.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import type { Sorted } from './sort-features.ts';

export interface Values {
  siteColumn?: number;
  /** By line. NaN where it has none. */
  ofLines?: Float64Array;
}

export function chooseValues(map: Sorted, context: Context): Values {
  const { sites, lines, others } = map;
  const { connect, valueAt, columns } = context.options;
  if (connect && valueAt !== undefined && valueAt !== 'edge') {
    const reason = `expected "edge", since the lines are cut anew with "connect", but found ${quote(valueAt)}`;
    throw new InputError('invalid', reason, { path: 'valueAt' }, { valueAt: 'edge' });
  }
  if (sites.header.isNone('value')) return {};
  const isNamedOnLines = columns?.value !== undefined && !sites.header.has('value') && lines.header.has('value');
  const areOnLines = valueAt !== undefined || isNamedOnLines || (connect && sites.count === 0);
  if (!areOnLines) {
    const polygon = others.numbers.findIndex((_, other) => others.kindOf(other) === POLYGON);
    if (polygon >= 0 && !sites.header.has('value')) {
      const reason =
        'expected Points with values, but found polygons; set the option "connect" to join buildings to the lines';
      throw new InputError('invalid', reason, others.place(polygon), { connect: true });
    }
    if (sites.count === 0) throw noSites(map, context);
    const siteColumn = sites.header.need('value');
    lines.header.warnOfUnused('value');
    return { siteColumn };
  }

  const otherwise = sites.count === 0 ? 'or give a layer of buildings with the option "nodes"' : undefined;
  const isForSites = columns?.value !== undefined && sites.header.has('value') && !lines.header.has('value');
  const column =
    (isForSites ? lines.header.findUsual('value') : undefined) ?? lines.header.need('value', { otherwise });
  const ofLines = lines.amounts(column, 'value');
  const blanks = new Tally(context.warnings, 'assumed');
  if (sites.count === 0)
    for (let line = 0; line < lines.count; line++)
      if (Number.isNaN(ofLines[line]))
        blanks.add(lines.features.place(line), 'the line has no value, so it counts as 0');
  return {
    ofLines,
    siteColumn: sites.header.has('value') ? sites.header.need('value') : sites.header.findUsual('value'),
  };
}

function noSites({ lines }: Sorted, { options }: Context): InputError {
  const reason = 'expected Points with values, here or in the option "nodes", but found none';
  const place = lines.features.place();
  const name = lines.header.unusedFor('value');
  if (name === undefined) return new InputError('invalid', reason, place);
  const areDrawn = !lines.header.has('to') && lines.features.kindOf(0) === LINE;
  const advice = `to count the lines' ${quote(name)}, set the option ${areDrawn ? '"connect"' : '"valueAt" to edge'}`;
  const columns = lines.header.has('value') ? undefined : { ...options.columns, value: name };
  const fix = { ...(areDrawn ? { connect: true } : { valueAt: 'edge' }), ...(columns && { columns }) };
  return new InputError('invalid', `${reason}; ${advice}`, place, fix);
}
