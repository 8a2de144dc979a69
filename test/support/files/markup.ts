// Writes features as KML and as tables with WKT, and rows as a workbook.
import { zip } from './shapefile.ts';

const escaped = (text) => String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function kmlGeometry({ type, coordinates }) {
  const positions = (list) => `<coordinates>${list.join(' ')}</coordinates>`;
  const ring = (list, index) => {
    const side = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${side}><LinearRing>${positions(list)}</LinearRing></${side}>`;
  };
  if (type.startsWith('Multi'))
    return `<MultiGeometry>${coordinates.map((part) => kmlGeometry({ type: type.slice(5), coordinates: part })).join('')}</MultiGeometry>`;
  const body =
    type === 'Polygon' ? coordinates.map(ring).join('') : positions(type === 'Point' ? [coordinates] : coordinates);
  return `<${type}>${body}</${type}>`;
}

export const kmlOf = (body) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${body}\n</Document></kml>`;

export function kml(folders) {
  const data = ([name, value]) => `<Data name="${escaped(name)}"><value>${escaped(value)}</value></Data>`;
  const placemark = ({ properties = {}, geometry }) =>
    `<Placemark><ExtendedData>${Object.entries(properties).map(data).join('')}</ExtendedData>${kmlGeometry(geometry)}</Placemark>`;
  const folder = ([name, features]) => `<Folder><name>${name}</name>${features.map(placemark).join('\n')}</Folder>`;
  return kmlOf(Object.entries(folders).map(folder).join('\n'));
}

export function wkt({ type, coordinates }) {
  const body = (found) => (Array.isArray(found[0]) ? `(${found.map(body).join(', ')})` : found.join(' '));
  return `${type.toUpperCase()} ${body(type === 'Point' ? [coordinates] : coordinates)}`;
}

/** A header, and a row for each feature. */
export function wktRows(features) {
  const names = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  return [
    ['WKT', ...names],
    ...features.map(({ properties, geometry }) => [wkt(geometry), ...names.map((name) => properties?.[name])]),
  ];
}

export const csvOf = (rows) =>
  rows.map((row) => row.map((cell) => `"${String(cell ?? '').replaceAll('"', '""')}"`).join()).join('\n');

/**
 * A cell may be `{ xml }`, which follows its address. The last sheet is a chart, with no cells. `rows`, `below` and
 * `book` are XML that ends each sheet's rows, each sheet and the workbook. `files` are more parts.
 */
export function workbook(sheets, { rows = '', below = '', book = '', files = {}, level = 6 } = {}) {
  const cell = (found, address) => {
    if (found == null) return '';
    const text = `t="inlineStr"><is><t>${escaped(found)}</t></is>`;
    return `<c r="${found.address ?? address}" ${found.xml ?? (typeof found === 'string' ? text : `><v>${found}</v>`)}</c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((found, j) => cell(found, `${String.fromCharCode(65 + j)}${i + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const chart = '<sheet name="Chart" sheetId="99" r:id="chart"/>';
  const each = (write) => names.map(write).join('');
  return zip(
    {
      'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`)}${chart}</sheets>${book}</workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="s${i}" Type="${type}/worksheet" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
      ...Object.fromEntries(
        names.map((name, i) => [
          `xl/worksheets/${i}.xml`,
          `<worksheet><sheetData>${sheets[name].map(row).join('')}${rows}</sheetData>${below}</worksheet>`,
        ]),
      ),
      ...files,
    },
    level,
  );
}
