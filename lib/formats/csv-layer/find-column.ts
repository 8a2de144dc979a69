// Finds a table's column of geometry by its cells, whatever it is called.
import { InputError } from '../../errors.ts';
import type { ParseOptions } from '../../options/types.ts';
import { Claims } from '../../records/roles/names.ts';
import { type Content, isMap } from '../bytes/content.ts';
import { delimitersOf, type Table } from '../csv/find-header.ts';
import { rowsOf } from '../csv/rows.ts';
import { textOf } from '../csv/text.ts';

export interface WktTable extends Table {
  /** The columns that hold geometry, the likeliest first. */
  shapes: number[];
  /** The first geometry in that column. */
  sample: string;
}

const TYPE =
  '(MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON';
const OPENING = `(SRID=\\d+;)?(${TYPE}) ?Z?M? ?\\([\\s(]*([-+.\\d]+(E[-+]?\\d+)?\\s+[-+.\\d]|[A-Z]{5,} ?Z?M? ?\\()|01[01][\\dA-F]0000[02468ACE]0[\\dA-F]{32}|01[\\dA-F]{2}0[37B]0000[\\dA-F]{32}`;
const [holdsGeometry, opensGeometry] = [`\\b(${OPENING})`, `^(${OPENING})`].map((source) => new RegExp(source, 'i'));

export const isGeometry = (cell: string): boolean => opensGeometry.test(cell.slice(0, 200));

const HEAD_BYTES = 2 ** 16;
const HEAD_ROWS = 250;
const USUAL_NAME = /^(wkt|(the_|wkb_)?geom(etry)?(_?wkt)?|wkt_geom|shape)$/i;

/**
 * For each input, its table if that is to be read by its geometry. A table of edges with ends and costs is a network
 * as it stands, so its geometry is read only when something calls for a map.
 */
export function drawnTables(
  main: Content,
  nodes: Content | undefined,
  options: ParseOptions,
): (WktTable | undefined)[] {
  const { connect, rootAt, rate, crs, columns } = options;
  const isAsked = connect || columns?.cost === 'geometry' || [rootAt, rate, crs].some((option) => option !== undefined);
  const edges = findWktTable(main, options);
  const claims = edges && new Claims(edges.names, columns);
  const isNetwork = !claims || (claims.has('from') && (claims.has('to') || claims.has('id')) && claims.has('cost'));
  const isDrawn = isAsked || !isNetwork || isMap(main) || (nodes !== undefined && isMap(nodes));
  return isDrawn ? [edges, nodes && findWktTable(nodes, options)] : [];
}

export function findWktTable(content: Content, options: ParseOptions): WktTable | undefined {
  const { kind, bytes, sheet } = content;
  if (kind !== 'text' || !(sheet || holdsGeometry.test(bytes.toString('latin1', 0, HEAD_BYTES)))) return undefined;
  const tables = delimitersOf(content, options).flatMap((delimiter): WktTable[] => {
    const text = textOf(content, delimiter);
    const rows = rowsOf(text);
    const above: Table[] = [];
    while (above.length < HEAD_ROWS && rows.next()) {
      const names = Array.from({ length: rows.cells.count }, (_, column) => rows.cell(column));
      const shapes = [...names.keys()].filter((column) => isGeometry(names[column]));
      const [body, score] = [{ offset: rows.cells.end, line: rows.nextLine }, names.filter(Boolean).length];
      if (shapes.length === 0) {
        above.push({ ...text, names, headerLine: rows.line, body, score, decimal: options.decimal });
        continue;
      }
      if (above.length === 0)
        throw new InputError('malformed', 'expected a header that names the columns, but found geometry', rows.place());
      // Titles stand above the header, and units below it, and neither fills more cells.
      const header = above.reduce((best, row) => (row.score > best.score ? row : best));
      shapes.sort((a, b) => +USUAL_NAME.test(header.names[b]) - +USUAL_NAME.test(header.names[a]));
      return [{ ...header, shapes, sample: names[shapes[0]] }];
    }
    return [];
  });
  const merit = ({ sample, score }: WktTable): number => (/^0|\)$/.test(sample) ? 2 ** 20 : 0) + score;
  return tables.sort((a, b) => merit(b) - merit(a))[0];
}
