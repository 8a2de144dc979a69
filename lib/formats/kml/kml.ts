// KML's folders as layers. Its coordinates are always longitude and latitude.

import { InputError, quote } from '../../errors.ts';
import { featurePlaces } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { Content } from '../bytes/content.ts';
import { checkSize } from '../layer/attributes.ts';
import { lazyLayer } from '../layer/lazy-layer.ts';
import { contentOfLayer, isNamed, type Member, memberOf, type Opening } from '../layer/member.ts';
import { geometryOf } from './outlines.ts';
import { FIRST_PROPERTY, type Folder, ID, OUTLINES, type Placemarks, readPlacemarks } from './placemarks.ts';

/**
 * People sort placemarks into folders as they please, so all are one layer unless the option names a folder.
 * `beside` names the other files of its archive, which are read in any case.
 */
export function kmlMembers(
  { bytes, encoding, path }: Content,
  { context, wanted }: Opening,
  beside: string[] = [],
): Member[] {
  const { options, warnings } = context;
  const placemarks = readPlacemarks(bytes, path);
  warnOfWhatIsLeftOut(placemarks, beside, warnings, path);
  const { folders } = placemarks;

  // A folder that is named takes the folders inside it along, but for those that are named themselves.
  const names = Object.values(wanted);
  const named = (folder: Folder): string | undefined =>
    namesAround(folder).find((name) => names.some((given) => isNamed(name, given)));
  const used = [...new Set(folders)];
  const isMissing = (given: string): boolean => !used.some((folder) => isNamed(named(folder) ?? '', given));
  // Where only the plants, say, are named, the rest stay together. A name that is not found is refused with the list.
  const isSorted = wanted.edges !== undefined || wanted.nodes !== undefined || names.some(isMissing);
  const rest = used.find((folder) => named(folder) === undefined);
  const layerNames = new Map<Folder, string>();
  const layers = new Map<string, number[]>();
  for (const [placemark, folder] of folders.entries()) {
    const name = layerNames.get(folder) ?? named(folder) ?? nameOf(isSorted ? folder : (rest ?? folder));
    layerNames.set(folder, name);
    if (!layers.get(name)?.push(placemark)) layers.set(name, [placemark]);
  }
  if (!isSorted && rest) warnOfMixedFolders(placemarks, layers.get(nameOf(rest)) ?? [], warnings, path);
  return [...layers].map(([name, held]) =>
    memberOf(name, () => contentOfLayer(layerOf(placemarks, held, path), 'kml', encoding), options),
  );
}

/** The folder's own name first. */
const namesAround = (folder?: Folder): string[] =>
  folder ? [...(folder.name === undefined ? [] : [folder.name]), ...namesAround(folder.parent)] : [];

const nameOf = (folder: Folder): string => namesAround(folder)[0] ?? '';

function warnOfWhatIsLeftOut(
  { sheet, links, leftOut }: Placemarks,
  beside: string[],
  warnings: Warning[],
  path?: string,
): void {
  const outside = links.find((link) => !beside.includes(link));
  const counts = [...leftOut].slice(0, 10).map(([kind, count]) => `${kind} (${count})`);
  const reasons = [
    outside !== undefined && `the KML links to ${quote(outside)}, which is not followed; export the data itself`,
    counts.length > 0 && `left out what is no placemark's point, line or polygon: ${counts.join(', ')}`,
  ].filter((reason) => reason !== false);
  if (sheet.rows === 0 && (outside !== undefined || (reasons.length > 0 && beside.length === 0)))
    throw new InputError('invalid', reasons[0], { path });
  for (const reason of reasons) warnings.push(warning('left_out', reason, { path }));
}

function warnOfMixedFolders(
  { folders, areLines }: Placemarks,
  held: number[],
  warnings: Warning[],
  path?: string,
): void {
  for (const isLine of [true, false]) {
    const own = new Set(
      held.filter((placemark) => areLines[placemark] === isLine).map((placemark) => folders[placemark]),
    );
    const names = [...new Set([...own].map(nameOf))];
    const listed = names.slice(0, 10).map(quote).join(', ');
    const reason = `the ${isLine ? 'lines' : 'places'} of ${names.length} folders are read together (${listed})`;
    if (names.length > 1) warnings.push(warning('assumed', `${reason}; the option "layers" chooses one`, { path }));
  }
}

/** `held` are the layer's placemarks. */
function layerOf({ sheet, names, lines }: Placemarks, held: number[], path?: string): Layer {
  const met = new Set<number>();
  for (const row of held)
    for (let cell = sheet.firstCell[row]; cell < sheet.firstCell[row + 1]; cell++) met.add(sheet.columns[cell]);
  const columns = [...met].filter((column) => column >= FIRST_PROPERTY);
  checkSize(held.length, columns.length, { path });
  const plain = featurePlaces(path && `${path}.`);
  const layer = lazyLayer({
    count: held.length,
    names: columns.map((column) => names[column - FIRST_PROPERTY]),
    cell: (feature, column) => sheet.valueAt(held[feature], columns[column]),
    geometry(feature) {
      const row = held[feature];
      return geometryOf(JSON.parse(sheet.textOf(sheet.firstCell[row] + OUTLINES)), { line: lines[row], path });
    },
    id: (feature) => sheet.valueAt(held[feature], ID),
    place: (feature, property) =>
      feature === undefined ? { path } : { ...plain(feature, property), line: lines[held[feature]] },
  });
  return { ...layer, crs: 'EPSG:4326' };
}
