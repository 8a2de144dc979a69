// The files in a zip archive that may hold a network.
import { InputError, quote } from '../../errors.ts';
import type { Zip } from '../../formats/bytes/zip.ts';

const READ = /\.(shp|gpkg|kml|xlsx|xlsm|geojson[ls]?|json|csv|tsv)$/i;

/** Zip archives under other names, and what people zip in place of a Shapefile. */
const foreign: [file: RegExp, name: string, advice: string][] = [
  [/^content\.xml$/, 'an OpenDocument file', 'save it as .xlsx or CSV'],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb)', 'save it as .xlsx or CSV'],
  [/\.iwa$/, 'a Numbers document', 'export it as .xlsx or CSV'],
  [/\.gdbtable$/i, 'a File Geodatabase', 'export its layers as GeoPackage'],
  [/\.qgs$/i, 'a QGIS project', 'export its layers as GeoPackage'],
  [/\.(tab|mif)$/i, 'a MapInfo table', 'export it as GeoPackage'],
  [/\.(zip|kmz)$/i, 'an archive of archives', 'unpack it, and give the files themselves'],
];

/** By the name of the layer: the file's, less its ending and folders, unless two would then be alike. */
export function filesToRead({ names }: Zip, path?: string): Map<string, string> {
  const files = names.filter((name) => READ.test(name));
  if (files.length === 0) {
    const [, name, advice] = foreign.find(([file]) => names.some((name) => file.test(name))) ?? [];
    const found = names.slice(0, 10).map(quote).join(', ') || 'no files';
    const reason = name
      ? `the file is ${name}, which is not read; ${advice}`
      : `expected a Shapefile, GeoPackage, KML, GeoJSON or table in the archive, but found ${found}`;
    throw new InputError('malformed', reason, { path });
  }
  const stems = files.map((file) => file.slice(file.search(/[^/\\]*$/), file.lastIndexOf('.')));
  const isAlone = (stem: string): boolean => stems.indexOf(stem) === stems.lastIndexOf(stem);
  return new Map(files.map((file, index) => [isAlone(stems[index]) ? stems[index] : file, file]));
}

/** The file that differs from `file` only in its ending. */
export function sibling(zip: Zip, file: string, ending: string): Buffer | undefined {
  const wanted = `${file.slice(0, file.lastIndexOf('.'))}.${ending}`.toLowerCase();
  const found = zip.names.find((name) => name.toLowerCase() === wanted);
  return found === undefined ? undefined : zip.file(found);
}
