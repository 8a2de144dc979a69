// What every map file is read into, whatever its format.
import type { Place } from '../errors.ts';
import type { Fields } from '../network/fields.ts';
import type { Warning } from '../warnings.ts';
import type { Shapes } from './shapes.ts';

/** `[x, y]`, perhaps with a height. */
export type Position = number[];

/** A GeoJSON feature, with whatever else its author put in it. */
export interface Feature {
  type?: unknown;
  id?: unknown;
  properties?: Fields | null;
  geometry?: { type?: unknown; coordinates?: unknown; geometries?: unknown } | null;
}

/** Features, known by their indexes. A whole number past 2^53 is given as its digits, in a string. */
export interface Layer {
  count: number;
  shapes: Shapes;
  /** The coordinate system, if the file states one: a code such as `EPSG:25832`, or WKT. */
  crs?: string;
  /** What a GeoJSON collection holds beside its features, such as `name`, `crs` and `budget`. */
  members: Fields;
  /** The properties that any of these features has, and not as null, in the order first met. */
  names(features: Iterable<number>): string[];
  /** Reads one property by feature. Null, blank and absent are all undefined. */
  column(name: string): (feature: number) => unknown;
  /**
   * As `column`, but numbers that are stored as text are read by their decimal mark. Each call warns into `warnings` of
   * what it had to assume.
   */
  amountColumn?(name: string, warnings: Warning[]): (feature: number) => unknown;
  /** The feature's own id, which stands beside its properties. */
  id(feature: number): unknown;
  /** The feature as it came, with its heights and every property. */
  feature(feature: number): Feature;
  /** The same as JSON text, in which every number has the digits that it came with. */
  json(feature: number): string;
  /** Where a feature, or one property of it, stands in the input. With no feature, where the features do. */
  place(feature?: number, property?: string): Place;
}

/** Far more properties than any real layer has. Features that each bring new ones must not make the search slow. */
export const MAX_NAMES = 10_000;
