// A table with a column of WKT, as a layer.

import { InputError, quote } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { Context } from '../../records/context.ts';
import { isBlank } from '../../records/roles/cells.ts';
import { warning } from '../../warnings.ts';
import { recordsOfTable } from '../csv/table.ts';
import type { Geometry } from '../layer/lazy-layer.ts';
import type { Shape } from '../wkt/wkb.ts';
import { readWkt } from '../wkt/wkt.ts';
import type { WktTable } from './find-column.ts';
import { apart, layerOfRecords, settle } from './table-layer.ts';

/** Excel cuts a cell's text at this length. */
const LONGEST_CELL = 32_767;

export function layerOfWktTable(table: WktTable, context: Context): Layer {
  const records = recordsOfTable(table, apart(context));
  const [shape, rival] = table.shapes;
  const name = quote(records.names[shape]);
  if (rival !== undefined) {
    const reason = `took ${name} as the geometry, and not ${quote(records.names[rival])}; a column named WKT comes first`;
    context.warnings.push(warning('left_out', reason, records.header.place));
  }
  settle(records, [], shape);
  const cell = records.cell(shape);
  const shapeIn = (row: number, text: string): Shape => {
    try {
      return readWkt(text);
    } catch (error) {
      const cause = text.length === LONGEST_CELL ? 'a spreadsheet has cut it short' : (error as Error).message;
      throw new InputError('malformed', `the geometry under ${name} cannot be read: ${cause}`, records.place(row));
    }
  };

  let code: number | undefined;
  const geometry = (row: number): Geometry | null => {
    const text = String(cell(row));
    if (isBlank(text)) return null;
    const { geometry, srid } = shapeIn(row, text);
    code ??= srid;
    if (srid === undefined || srid === code) return geometry;
    throw new InputError('invalid', `expected SRID ${code}, as above, but found ${srid}`, records.place(row));
  };
  return layerOfRecords(records, {
    coordinates: [],
    shape,
    geometry,
    crs: () => (code ? `EPSG:${code}` : undefined),
  });
}
