// A first guess at what a file holds, from its geometry, its columns and its name. The server does the real reading.
import { strFromU8 } from 'fflate';
import type { File, InputName } from '../../../lib/options/inputs.ts';
import { archiveIn } from './archive.ts';
import { inflated, oncePerFile, textOf } from './contents.ts';

export interface Kind {
  /** Where it most likely belongs. */
  slot: 'input' | InputName;
  /** Absent if it has no coordinates. `both` has lines, and points or polygons too. */
  shape?: 'lines' | 'places' | 'both';
  /** JSON or contest text, which holds a whole network and may hold its question. */
  isInstance: boolean;
  /** Whether its columns say what it is, or only its name does. */
  isSure: boolean;
}

interface Look extends Pick<Kind, 'shape' | 'isInstance'> {
  header: string;
}

const LINES = /LineString|MULTICURVE|COMPOUNDCURVE/i;
const PLACES =
  /"(Multi)?(Point|Polygon)"|<(Point|Polygon)\b|\b(MULTI)?(POINT|POLYGON)( ?Z?M?) ?\(|geom\w*?(POINT|POLYGON)/i;
const COORDINATES = /\b(lat|latitude|northing|y)\b/i;
const ENDS = /\b(from|to|source|target|parent|u|v|vertex ?1|node ?0)\b/i;
const SIZE_COLUMNS = [/\b(capacity|max|kw|mw)\b/i, /\b(rate|price|cost)\b/i];
const NAMES = {
  plants: /\b(plants?|sources?|supply|supplies|substations?|producers?|generators?|grid)\b/i,
  streets: /\b(streets?|roads?)\b/i,
  edges: /\b(edges|links|streets?|roads?|routes?|lines?|pipes?)\b/i,
  nodes: /\b(buildings?|address(es)?|homes?|houses?|nodes?|sites?|demands?|details|consumers?)\b/i,
};
/** A GeoPackage lists its layers near its start, and a workbook its first row. */
const HEAD_BYTES = 2 ** 18;

const words = (text: string): string => text.replaceAll('_', ' ');

export function kindOf(file: File, fileName: string): Kind {
  const { shape, isInstance, header } = lookAt(file);
  const name = words(fileName);
  const kind = (slot: Kind['slot'], isSure = true): Kind => ({ slot, shape, isInstance, isSure });
  if (shape && shape !== 'both' && NAMES.plants.test(name) && !NAMES.streets.test(name)) return kind('plants');
  if (shape) return kind(shape === 'places' ? 'nodes' : 'input');
  if (isInstance || ENDS.test(header)) return kind('input');
  if (!/\bid\b/i.test(header) && SIZE_COLUMNS.every((column) => column.test(header))) return kind('sizes');
  if (NAMES.edges.test(name) !== NAMES.nodes.test(name)) return kind(NAMES.edges.test(name) ? 'input' : 'nodes', false);
  return kind(/\bid\b/i.test(header) && !/cost|length/i.test(header) ? 'nodes' : 'input', false);
}

const lookAt = oncePerFile((bytes): Look => {
  const text = textOf(bytes) || textOfBinary(inflated(bytes));
  const isJson = /^\s*[{[]/.test(text);
  const header = isJson ? '' : words(text.slice(0, 1000).split(/[\r\n]/, 1)[0]);
  const hasPlaces = PLACES.test(text) || (COORDINATES.test(header) && !ENDS.test(header));
  const shape = LINES.test(text) ? (hasPlaces ? 'both' : 'lines') : hasPlaces ? 'places' : undefined;
  return { shape, header, isInstance: !shape && (/^\s*\{/.test(text) || /^\s*\d+[ \t]+\d+\s*$/.test(header)) };
});

/** Text with the signs that are looked for: a header, and the names of the kinds of geometry. */
function textOfBinary(bytes: Uint8Array): string {
  const archive = archiveIn(bytes);
  if (!archive) return `\n${strFromU8(bytes.subarray(0, HEAD_BYTES), true)}`;
  const signsIn = (name: string): string => {
    // The type of a Shapefile's lines is 3, 13 or 23.
    if (/\.shp$/i.test(name)) return archive.read(name)[32] % 10 === 3 ? '\nLineString' : '\n"Point"';
    if (/\.(kml|geojson|json|csv|gpkg)$/i.test(name))
      return strFromU8(archive.read(name).subarray(0, HEAD_BYTES), true);
    return '';
  };
  try {
    const sheet = archive.names.find((name) => /^xl\/worksheets\/[^/]+\.xml$/.test(name));
    if (!sheet) return archive.names.map(signsIn).join('\n');
    const head = (name: string): string => strFromU8(archive.read(name).subarray(0, HEAD_BYTES));
    const texts = archive.names.includes('xl/sharedStrings.xml') ? head('xl/sharedStrings.xml') : head(sheet);
    const columns = head(sheet).split('</row>', 1)[0].split('<c ').length - 1;
    const cells = [...texts.matchAll(/<t\b[^>]*>([^<]*)/g)].map(([, cell]) => cell);
    return `${cells.slice(0, columns)}\n${cells}`;
  } catch {
    return '';
  }
}
