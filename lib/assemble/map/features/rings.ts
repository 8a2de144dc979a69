// A street that closes on itself, such as a roundabout, is often exported as a polygon. It is no building.
import type { Layer } from '../../../geometry/layer.ts';
import { LINE, POLYGON } from '../../../geometry/shapes.ts';
import type { Context } from '../../../records/context.ts';
import { isBlank } from '../../../records/roles/cells.ts';
import { Claims, loose } from '../../../records/roles/names.ts';
import { Tally } from '../../../records/tally.ts';

/** What OpenStreetMap and its extracts call the kind of a street. */
const streetKeys = ['highway', 'junction', 'railway'];

/**
 * A polygon is a street if its properties say so. Where the buildings are in a layer of their own, it is one too if
 * it has no value and two lines end at its corners. Gives nothing if the layer has no such polygon to ask about.
 */
export function ringTest(
  layer: Layer,
  hasOwnLayer: boolean,
  context: Context,
): ((feature: number) => boolean) | undefined {
  const { kind, firstPart, firstVertex, x, y } = layer.shapes;
  if (!kind.includes(POLYGON) || !kind.includes(LINE)) return undefined;
  const claims = new Claims(layer.names(kind.keys()), context.options.columns);
  const hasAny = (names: string[]): ((feature: number) => boolean) => {
    const cells = names.map((name) => layer.column(name));
    return (feature) => cells.some((cell) => !isBlank(cell(feature)) && cell(feature) !== 'no');
  };
  const isStreet = hasAny(claims.names.filter((name) => streetKeys.includes(loose(name))));
  const isBuilding = hasAny(claims.names.filter((name) => loose(name) === 'building'));
  const hasValue = hasAny(claims.claimants('value').map((column) => claims.names[column]));

  const cornerAt = (vertex: number): string => `${x[vertex]} ${y[vertex]}`;
  const ends = new Set<string>();
  for (let feature = 0; hasOwnLayer && feature < layer.count; feature++)
    for (let part = firstPart[feature]; kind[feature] === LINE && part < firstPart[feature + 1]; part++)
      ends.add(cornerAt(firstVertex[part])).add(cornerAt(firstVertex[part + 1] - 1));
  const joinsLines = (feature: number): boolean => {
    const met = new Set<string>();
    for (let v = firstVertex[firstPart[feature]]; v < firstVertex[firstPart[feature + 1]]; v++)
      if (ends.has(cornerAt(v))) met.add(cornerAt(v));
    return met.size > 1;
  };

  const rings = new Tally(context.warnings, 'assumed');
  return (feature) => {
    if (kind[feature] !== POLYGON) return false;
    const isRing =
      (isStreet(feature) || (hasOwnLayer && !hasValue(feature) && joinsLines(feature))) && !isBuilding(feature);
    if (isRing) rings.add(layer.place(feature), 'took a polygon as a street that runs round it, and not as a building');
    return isRing;
  };
}
