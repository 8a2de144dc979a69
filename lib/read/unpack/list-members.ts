// Opens a file that may hold several layers or sheets. Each reader is loaded when a file needs it.

import { InputError } from '../../errors.ts';
import { type Content, holdsSeveral } from '../../formats/bytes/content.ts';
import type { Zip } from '../../formats/bytes/zip.ts';
import { readGeoJson, readGeoJsonSequence } from '../../formats/geojson/read-geojson.ts';
import { contentOfLayer, type Member, memberOf, type Opening, pathOf } from '../../formats/layer/member.ts';
import type { Context } from '../../records/context.ts';
import { contentOf } from '../sniff.ts';
import { filesToRead, sibling } from './archive.ts';

/** `within` is the archive that the content came in, and its name there. */
export async function listMembers(
  content: Content,
  opening: Opening,
  within?: { zip: Zip; file: string },
): Promise<Member[]> {
  const { kind, bytes, path } = content;
  if (kind === 'sqlite') {
    const log = within && sibling(within.zip, within.file, 'gpkg-wal');
    return (await import('../../formats/geopackage/geopackage.ts')).geoPackageMembers(content, opening, log);
  }
  if (kind === 'kml') return (await import('../../formats/kml/kml.ts')).kmlMembers(content, opening, within?.zip.names);
  const { Zip } = await import('../../formats/bytes/zip.ts');
  const zip = new Zip(bytes, opening.room, path, opening.context.options.encoding);
  // Of archives inside an archive, only a workbook is opened.
  if (!within && !zip.names.includes('xl/workbook.xml')) return filesIn(zip, opening, path);
  return (await import('../../formats/xlsx/workbook.ts')).workbookMembers(zip, opening, path);
}

async function filesIn(zip: Zip, opening: Opening, path?: string): Promise<Member[]> {
  const { context, room } = opening;
  const { options, warnings } = context;
  const members: Member[] = [];
  const files = filesToRead(zip, path);
  for (const [name, file] of files) {
    const inner = pathOf(path, name);
    const unpack = (): Content => {
      const bytes = zip.file(file);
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
      members.push(...(await listMembers(content, opening, { zip, file })));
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
