// Finds the placemarks in KML, with their properties and folders.
import { type Visitor, walkXml } from '../bytes/xml.ts';
import { checkSize } from '../layer/attributes.ts';
import { Sheet, TEXT } from '../sheet/sheet.ts';
import { placemarkLines } from './lines.ts';
import { Outlines } from './outlines.ts';
import { typed, withDescribed } from './properties.ts';

/** A folder or a document. One with no name goes by that of its parent. */
export interface Folder {
  name?: string;
  parent?: Folder;
}

/** The columns of the sheet of placemarks. The outlines are in JSON, and the properties follow in the order of `names`. */
export const [OUTLINES, ID, FIRST_PROPERTY] = [0, 1, 2];

export interface Placemarks {
  sheet: Sheet;
  names: string[];
  /** By placemark. */
  folders: Folder[];
  areLines: boolean[];
  lines: number[];
  /** The other files that the document would have a viewer fetch. */
  links: string[];
  /** How many of each kind of thing have coordinates, and are not read. */
  leftOut: Map<string, number>;
}

interface Placemark {
  tag: string;
  id?: string;
  properties: Map<string, unknown>;
  outlines: Outlines;
}

const OVERLAYS = ['GroundOverlay', 'PhotoOverlay'];

export function readPlacemarks(utf8: Buffer, path?: string): Placemarks {
  const lines = placemarkLines(utf8, ['Placemark'], path);
  const found: Placemarks = {
    sheet: new Sheet({ path }),
    names: [],
    folders: [],
    areLines: [],
    lines,
    links: [],
    leftOut: new Map(),
  };
  const columns = new Map<string, number>();
  /** By a schema's id and by its name: the types of its fields. KML 2.0 writes a placemark as an element of that name. */
  const schemas = new Map<string | undefined, Map<string, string | undefined>>();
  const tags = new Set(['Placemark']);
  let schema: Map<string, string | undefined> | undefined;
  let field = '';
  let folder: Folder = {};
  let placemark: Placemark | undefined;

  const leaveOut = (kind: string, count = 1): void => {
    found.leftOut.set(kind, (found.leftOut.get(kind) ?? 0) + count);
  };
  const keep = ({ id, properties, outlines: gathered }: Placemark): void => {
    const { sheet, names } = found;
    const { outlines, labels } = gathered.finish();
    if (labels > 1) leaveOut('Point beside a line or a polygon', labels);
    sheet.add(OUTLINES, TEXT, JSON.stringify(outlines));
    if (id !== undefined) sheet.add(ID, TEXT, id);
    for (const [name, value] of withDescribed(properties)) {
      if (!columns.has(name)) columns.set(name, FIRST_PROPERTY + names.push(name) - 1);
      sheet.addValue(columns.get(name) as number, value);
    }
    sheet.endRow(0);
    found.folders.push(folder);
    found.areLines.push(outlines[0]?.[0] === 'LineString');
    checkSize(sheet.rows, 0, { path });
  };

  const open: Visitor['open'] = (name, attribute, parents) => {
    if (placemark) {
      if (name === 'SchemaData') schema = schemas.get(attribute('schemaUrl')?.split('#').pop());
      else if (name === 'SimpleData' || name === 'Data') field = attribute('name') ?? '';
      else placemark.outlines.open(name);
    } else if (name === 'Folder' || name === 'Document') folder = { parent: folder };
    else if (name === 'Schema') {
      schema = new Map();
      for (const key of ['name', 'id']) schemas.set(attribute(key), schema);
    } else if (name === 'SimpleField') schema?.set(attribute('name') ?? '', attribute('type'));
    else if (OVERLAYS.includes(name)) leaveOut(name);
    else if (name === 'Placemark' || (schemas.has(name) && isOwnTag(name, parents))) {
      placemark = { tag: name, id: attribute('id'), properties: new Map(), outlines: new Outlines() };
      tags.add(name);
    }
  };
  const close: Visitor['close'] = (name, text, parents) => {
    const parent = parents.at(-1);
    if (!placemark) {
      if (name === 'Folder' || name === 'Document') folder = folder.parent as Folder;
      else if (name === 'name' && (parent === 'Folder' || parent === 'Document')) folder.name = text.trim();
      else if (name === 'href' && parents.at(-2) === 'NetworkLink') found.links.push(text.trim());
      else if ((name === 'coordinates' || name === 'Track') && !parents.some((each) => OVERLAYS.includes(each)))
        leaveOut('geometry outside a placemark');
      return;
    }
    const { tag, properties, outlines } = placemark;
    if (name === 'SimpleData') properties.set(field, typed(text, schema?.get(field)));
    else if (name === 'value' && parent === 'Data') properties.set(field, text.trim());
    else if (parent === tag && (name === 'name' || name === 'description')) properties.set(name, text.trim());
    else if (parent === tag && schemas.get(tag)?.has(name))
      properties.set(name, typed(text, schemas.get(tag)?.get(name)));
    else if (name === tag && !parents.includes(tag)) {
      keep(placemark);
      placemark = undefined;
    } else if (!outlines.close(name, text, parents)) leaveOut(parent ?? name);
  };
  walkXml(utf8, { open, close }, path);
  return tags.size > 1 ? { ...found, lines: placemarkLines(utf8, [...tags], path) } : found;
}

/** A schema may be called "name" or "Style", which makes no placemark of KML's own element. */
const isOwnTag = (name: string, parents: readonly string[]): boolean =>
  /^(Folder|Document|kml)$/.test(parents.at(-1) ?? '') &&
  !/^(name|description|open|visibility|address|Snippet|Style|StyleMap|Region|LookAt|Camera|NetworkLink)$/.test(name);
