// KML's folders as layers. Its coordinates are always longitude and latitude.

import { InputError, quote } from '../../errors.ts';
import { featurePlaces } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { Context } from '../../records/context.ts';
import { warning } from '../../warnings.ts';
import type { Content } from '../bytes/content.ts';
import { checkSize } from '../layer/attributes.ts';
import { lazyLayer } from '../layer/lazy-layer.ts';
import { contentOfLayer, type Member, memberOf } from '../layer/member.ts';
import { geometryOf } from './outlines.ts';
import { type Placemark, readPlacemarks } from './placemarks.ts';

/**
 * People sort placemarks into folders as they please, so all are one layer unless the option names a folder.
 * `beside` names the other files of its archive, which are read in any case.
 */
export function kmlMembers(
  { bytes, encoding, path }: Content,
  context: Context,
  wanted: Partial<Record<string, string>>,
  beside: string[] = [],
): Member[] {
  const { options, warnings } = context;
  const { placemarks, links } = readPlacemarks(bytes.toString(), path);
  const outside = links.find((link) => !beside.includes(link));
  if (outside !== undefined) {
    const reason = `the KML links to ${quote(outside)}, which is not followed; export the data itself`;
    if (placemarks.length === 0) throw new InputError('invalid', reason, { path });
    warnings.push(warning('left_out', reason, { path }));
  }
  const member = (name: string, held: () => Placemark[]): Member =>
    memberOf(name, () => contentOfLayer(layerOf(held(), path), 'kml', encoding), options);
  if (Object.keys(wanted).length > 0 || placemarks.length === 0)
    return foldersOf(placemarks).map((name) => member(name, () => placemarks.filter(({ folder }) => folder === name)));

  for (const isLine of [true, false]) {
    const folders = foldersOf(placemarks.filter(({ outlines }) => (outlines[0]?.type === 'LineString') === isLine));
    const names = folders.slice(0, 10).map(quote).join(', ');
    const reason = `the ${isLine ? 'lines' : 'places'} of ${folders.length} folders are read together (${names})`;
    if (folders.length > 1) warnings.push(warning('assumed', `${reason}; the option "layers" chooses one`, { path }));
  }
  return [member(placemarks[0].folder, () => placemarks)];
}

const foldersOf = (placemarks: Placemark[]): string[] => [...new Set(placemarks.map(({ folder }) => folder))];

function layerOf(placemarks: Placemark[], path?: string): Layer {
  const met = new Set<string>();
  for (const { properties } of placemarks) for (const name in properties) met.add(name);
  const names = [...met];
  checkSize(placemarks.length, names.length, { path });
  const plain = featurePlaces(path && `${path}.`);
  const layer = lazyLayer({
    count: placemarks.length,
    names,
    cell(feature, column) {
      const { properties } = placemarks[feature];
      return Object.hasOwn(properties, names[column]) ? properties[names[column]] : undefined;
    },
    geometry: (feature) => geometryOf(placemarks[feature].outlines, { line: placemarks[feature].line, path }),
    id: (feature) => placemarks[feature].id,
    place: (feature, property) =>
      feature === undefined ? { path } : { ...plain(feature, property), line: placemarks[feature].line },
  });
  return { ...layer, crs: 'EPSG:4326' };
}
