import type { ParseOptions, Role } from '../options/types.ts';
import type { Warning } from '../warnings.ts';

/** `text` is contest text. */
export type InputFormat =
  | 'text'
  | 'json'
  | 'node-link'
  | 'table'
  | 'geojson'
  | 'geojson-seq'
  | 'xlsx'
  | 'shapefile'
  | 'geopackage'
  | 'kml'
  | 'wkt';

/** What readers are asked, and what they have found so far. It outlives an error, so that `inspect` can report it. */
export interface Context {
  readonly options: ParseOptions;
  /** Gains what had to be assumed. */
  readonly warnings: Warning[];
  format?: InputFormat;
  encoding?: string;
  /** The name that fills each role. */
  readonly columns: Partial<Record<Role, string>>;
  /** Every name of a column or a property, and whether it fills a role. */
  readonly names: Map<string, boolean>;
}

export function newContext(options: ParseOptions, warnings: Warning[] = []): Context {
  return { options, warnings, columns: {}, names: new Map() };
}
