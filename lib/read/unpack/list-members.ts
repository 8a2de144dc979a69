// Opens a file that may hold several layers or sheets. Each reader is loaded when a file needs it.

import { InputError } from '../../errors.ts';
import { type Content, holdsSeveral } from '../../formats/bytes/content.ts';
import type { Room, Zip } from '../../formats/bytes/zip.ts';
import { contentOfRows } from '../../formats/csv/from-rows.ts';
import { readGeoJson, readGeoJsonSequence } from '../../formats/geojson/read-geojson.ts';
import { contentOfLayer, type Member, memberOf, pathOf } from '../../formats/layer/member.ts';
import type { Context } from '../../records/context.ts';
import { contentOf } from '../sniff.ts';
import { filesToRead, sibling } from './archive.ts';
import type { LayerNames } from './choose.ts';

export interface Opening {
  context: Context;
  room: Room;
  /** The layers that the option `layers` names in this file. */
  wanted: LayerNames;
}

/** `beside` names the other files of the archive that it came in. */
export async function listMembers(content: Content, opening: Opening, beside?: string[]): Promise<Member[]> {
  const { kind, bytes, path } = content;
  const { context, room, wanted } = opening;
  if (kind === 'sqlite')
    return (await import('../../formats/geopackage/geopackage.ts')).geoPackageMembers(content, context);
  if (kind === 'kml') return (await import('../../formats/kml/kml.ts')).kmlMembers(content, context, wanted, beside);
  const zip = new (await import('../../formats/bytes/zip.ts')).Zip(bytes, room, path);
  // Of archives inside an archive, only a workbook is opened.
  return beside || isWorkbook(zip) ? sheetsIn(zip, context, path) : filesIn(zip, opening, path);
}

const isWorkbook = ({ names }: Zip): boolean => names.includes('xl/workbook.xml');

async function sheetsIn(zip: Zip, context: Context, path?: string): Promise<Member[]> {
  const sheets = await (await import('../../formats/xlsx.ts')).sheetsOf(zip, context.warnings, path);
  return sheets
    .filter(({ rows }) => rows.length > 0)
    .map(({ name, rows }) =>
      memberOf(name, () => contentOfRows(rows, 'xlsx', pathOf(path, name), context), context.options),
    );
}

async function filesIn(zip: Zip, opening: Opening, path?: string): Promise<Member[]> {
  const { context, room } = opening;
  const { options, warnings } = context;
  const members: Member[] = [];
  const files = filesToRead(zip, path);
  for (const [name, file] of files) {
    const inner = pathOf(path, name);
    const unpack = (): Content => {
      const [bytes] = zip.read([file]);
      const content = contentOf(bytes, {
        encoding: options.encoding,
        maxBytes: bytes.length + room.left,
        warnings,
        path: inner,
      });
      room.left -= Math.max(0, content.bytes.length - bytes.length);
      return content;
    };
    if (/\.shp$/i.test(file)) members.push(await shapefileIn(zip, file, name, context, inner));
    else if (!/\.(gpkg|kml|xls.)$/i.test(file)) members.push(memberOf(name, () => withLayer(unpack()), options));
    else {
      const content = { ...unpack(), path: files.size === 1 ? path : inner };
      if (!holdsSeveral(content)) throw misnamed(inner);
      members.push(...(await listMembers(content, opening, zip.names)));
    }
  }
  return members;
}

function withLayer(content: Content): Content {
  const { kind, bytes, path, encoding } = content;
  if (kind === 'text' || kind === 'json') return content;
  if (kind === 'geojson') return contentOfLayer(readGeoJson(bytes, path), kind, encoding);
  if (kind === 'geojson-seq') return contentOfLayer(readGeoJsonSequence(bytes, path), kind, encoding);
  throw misnamed(path);
}

const misnamed = (path?: string): InputError =>
  new InputError('malformed', 'the file is not what its name says', { path });

async function shapefileIn(zip: Zip, file: string, name: string, context: Context, path: string): Promise<Member> {
  const { readShapefile } = await import('../../formats/shapefile/shapefile.ts');
  const read = (): Content => {
    const { layer, encoding } = readShapefile((ending) => sibling(zip, file, ending), context, path);
    return contentOfLayer(layer, 'shapefile', encoding);
  };
  return memberOf(name, read, context.options);
}
