// Finds the placemarks in KML, with their properties.
import type { Fields } from '../../network/fields.ts';
import { decodeEntities, walkXml } from '../bytes/xml.ts';
import { checkSize, numberIn } from '../layer/attributes.ts';
import { addOutline, type Outline, withoutLabels } from './outlines.ts';

export interface Placemark {
  id?: string;
  properties: Fields;
  outlines: Outline[];
  /** The name of the nearest folder or document that has one. */
  folder: string;
  line?: number;
}

const NUMERIC = /^(xsd:)?(u?int|u?short|float|double)$/;

/** `links` are the other files that the document would have a viewer fetch. */
export function readPlacemarks(xml: string, path?: string): { placemarks: Placemark[]; links: string[] } {
  const placemarks: Placemark[] = [];
  const links: string[] = [];
  const lines = placemarkLines(xml);
  const folders: string[] = [];
  /** By `#schema field`. */
  const types = new Map<string, string | undefined>();
  let [schema, field] = ['', ''];
  let id: string | undefined;
  let properties = new Map<string, unknown>();
  let outlines: Outline[] | undefined;

  const open = (name: string, attribute: (name: string) => string | undefined): void => {
    if (name === 'Folder' || name === 'Document') folders.push(folders.at(-1) ?? '');
    else if (name === 'Schema') schema = attribute('id') ?? attribute('name') ?? '';
    else if (name === 'SchemaData') schema = attribute('schemaUrl')?.split('#').pop() ?? '';
    else if (name === 'SimpleField') types.set(`#${schema} ${attribute('name')}`, attribute('type'));
    else if (name === 'SimpleData' || name === 'Data') field = attribute('name') ?? '';
    else if (name === 'Polygon') outlines?.push({ type: name, rings: [] });
    else if (name === 'Placemark') [id, properties, outlines] = [attribute('id'), new Map(), []];
  };
  const close = (name: string, text: string, parents: readonly string[]): void => {
    const parent = parents.at(-1);
    if (name === 'Folder' || name === 'Document') folders.pop();
    else if (name === 'name' && (parent === 'Folder' || parent === 'Document'))
      folders[folders.length - 1] = text.trim();
    else if (name === 'href' && parents.at(-2) === 'NetworkLink') links.push(text.trim());
    else if (!outlines) return;
    else if (name === 'coordinates') addOutline(outlines, text, parents);
    else if (name === 'SimpleData') properties.set(field, typed(text, types.get(`#${schema} ${field}`)));
    else if (name === 'value' && parent === 'Data') properties.set(field, text.trim());
    else if ((name === 'name' || name === 'description') && parent === 'Placemark') properties.set(name, text.trim());
    else if (name === 'Placemark') {
      const [folder, line] = [folders.at(-1) ?? '', lines[placemarks.length]];
      placemarks.push({
        id,
        properties: Object.fromEntries(withDescribed(properties)),
        outlines: withoutLabels(outlines),
        folder,
        line,
      });
      checkSize(placemarks.length, 0, { path });
      outlines = undefined;
    }
  };
  walkXml(xml, { open, close }, path);
  return { placemarks, links };
}

/** The parser finds a line by counting from the top, which is too slow to ask of every placemark. */
function placemarkLines(xml: string): number[] {
  const lines: number[] = [];
  let [line, lineEnd] = [1, xml.indexOf('\n')];
  const marks = /<!--|<!\[CDATA\[|<(?:\w{1,20}:)?Placemark[\s/>]/g;
  for (let mark = marks.exec(xml); mark; mark = marks.exec(xml)) {
    for (; lineEnd !== -1 && lineEnd < mark.index; lineEnd = xml.indexOf('\n', lineEnd + 1)) line++;
    if (mark[0][1] !== '!') lines.push(line);
    else marks.lastIndex = xml.indexOf(mark[0] === '<!--' ? '-->' : ']]>', mark.index) + 1 || xml.length;
  }
  return lines;
}

function typed(text: string, type = ''): unknown {
  const bare = text.trim();
  if (NUMERIC.test(type)) return bare === '' ? null : numberIn(bare);
  return type === 'bool' && /^(0|1|true|false)$/.test(bare) ? bare === '1' || bare === 'true' : text;
}

/** ArcGIS writes a feature's properties only as a table of names and values, in its description. */
function withDescribed(properties: Map<string, unknown>): Map<string, unknown> {
  const description = properties.get('description');
  if (typeof description !== 'string' || properties.size > (properties.has('name') ? 2 : 1)) return properties;
  const row = /<tr\b[^<>]*>\s*<t[dh]\b[^<>]*>([^<]+)<\/t[dh]>\s*<td\b[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;
  for (const cells of description.matchAll(row)) {
    const [name, text] = cells.slice(1).map((cell) => decodeEntities(cell).trim());
    if (!properties.has(name)) properties.set(name, text === '<Null>' ? null : text);
  }
  return properties;
}
