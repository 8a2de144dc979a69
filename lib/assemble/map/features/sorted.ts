import type { Features } from '../../../geometry/features.ts';
import type { Layer } from '../../../geometry/layer.ts';
import type { System } from '../../../geometry/systems.ts';
import type { Tabular } from '../../../records/records.ts';
import type { PlantAmounts } from '../plants/read-plants.ts';
import type { Sheet } from './sheet.ts';

export interface MapFiles {
  /** Either of these may hold lines, Points, buildings or the rows of a table. */
  main: Layer;
  nodes?: Layer;
  routes?: Layer;
  plants?: Layer;
  details?: Tabular;
}

/** A map's features, sorted by what they are. */
export interface Sorted {
  /** The first has the streets, if any has. Routes and plants come last. */
  layers: Layer[];
  /** By layer. The network is in the first one's coordinates. */
  systems: System[];
  /** The streets, and from `firstRoute` on the lines of the input `routes`. */
  lines: Sheet;
  firstRoute: number;
  sites: Sheet;
  plants: Sheet;
  plantAmounts: PlantAmounts;
  /** Whatever is none of these. */
  others: Features;
  files: MapFiles;
}
