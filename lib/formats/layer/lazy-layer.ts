// A layer that builds a feature only when it is asked for, since objects take many times the room of a file's bytes.

import { addGeometry, exactJson, held } from '../../geometry/feature-objects.ts';
import type { Feature, Layer } from '../../geometry/layer.ts';
import { ShapeBuilder } from '../../geometry/shapes.ts';
import { Claims } from '../../records/roles/names.ts';

export type Geometry = NonNullable<Feature['geometry']>;

/** A file's features, by their indexes. */
export interface StoredFeatures {
  count: number;
  names: readonly string[];
  /** Null where a property is empty, and undefined where the feature lacks it. A whole number may be a BigInt. */
  cell(feature: number, column: number): unknown;
  geometry(feature: number): Geometry | null;
  id?(feature: number): unknown;
  place: Layer['place'];
}

/** `shown` gives the cells for results, if they differ. */
export function lazyLayer(stored: StoredFeatures, shown: StoredFeatures['cell'] = stored.cell): Layer {
  const { count, names, cell, geometry, id, place } = stored;
  const shapes = new ShapeBuilder();
  for (let index = 0; index < count; index++)
    shapes.endFeature(addGeometry(geometry(index), shapes, () => place(index)));
  const feature = (index: number): Feature => {
    const properties = Object.fromEntries(names.map((name, column) => [name, shown(index, column)]));
    return { type: 'Feature', id: id?.(index), properties, geometry: geometry(index) };
  };
  // Programs make up the ids in GeoPackage and KML, so these name a feature only where no property could.
  const isNamed = new Claims(names).has('id');
  return {
    count,
    shapes: shapes.finish(),
    members: {},
    names(chosen) {
      const indexes = [...chosen];
      return names.filter((_, column) => indexes.some((index) => held(cell(index, column)) !== undefined));
    },
    column(name) {
      const column = names.indexOf(name);
      return (index) => (column < 0 ? undefined : held(cell(index, column)));
    },
    id: (index) => (isNamed ? undefined : held(id?.(index))),
    feature,
    json: (index) => exactJson(feature(index)),
    place,
  };
}
