import type { Fields } from '../network/fields.ts';
import { partsAskedBy, partsInUse } from '../network/model.ts';
import type { Parts } from '../options/amounts.ts';
import type { InputName } from '../options/inputs.ts';
import type { ParseOptions, Role } from '../options/types.ts';
import type { Warning } from '../warnings.ts';
import type { Memo } from './memo.ts';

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

/** What was read of an input beside the edges and the nodes. */
export interface InputReport {
  format: InputFormat;
  /** Of its rows, features or sizes. */
  count: number;
  /** The name that fills each of its own roles. */
  columns?: Record<string, string>;
  /** Of `details`: how many of its rows found their node or building. */
  matched?: number;
}

/** What readers are asked, and what they have found so far. It outlives an error, so that `inspect` can report it. */
export interface Context {
  /** Once a price list has been read from its file, `sizes` is that list. */
  options: ParseOptions;
  /** The parts of the model that are on. They decide what a column's name means, so a header takes them as it is made. */
  parts: Parts;
  readonly memo?: Memo;
  /** Gains what had to be assumed. */
  readonly warnings: Warning[];
  format?: InputFormat;
  encoding?: string;
  /** The name that fills each role. */
  readonly columns: Partial<Record<Role, string>>;
  /** Every name of a column or a property, and whether it fills a role. */
  readonly names: Map<string, boolean>;
  readonly inputs: Partial<Record<InputName, InputReport>>;
}

export function newContext(options: ParseOptions, warnings: Warning[] = [], memo?: Memo): Context {
  return { options, parts: partsOfOptions(options), memo, warnings, columns: {}, names: new Map(), inputs: {} };
}

/** Naming an amount's column asks for its part of the model. A length alone asks for no loads. */
export function partsOfOptions(options: ParseOptions): Parts {
  const parts = partsAskedBy(options as Fields);
  if (!options.columns) return parts;
  const { load, capacity, length, nodeCost } = options.columns;
  const isNamed = (name?: string): boolean => name !== undefined && name.trim().toLowerCase() !== 'none';
  parts.loads ||= isNamed(load) || isNamed(capacity);
  parts.upkeep ||= isNamed(length);
  parts.nodeCosts ||= isNamed(nodeCost);
  return parts;
}

/** Adds the parts that the input's own fields ask for, and that it can make use of. */
export function switchOn(context: Context, fields: Fields, hasNodeLoads: () => boolean = () => true): void {
  const { parts } = context;
  const asked = partsInUse(fields, hasNodeLoads);
  context.parts = {
    loads: parts.loads || asked.loads,
    upkeep: parts.upkeep || asked.upkeep,
    nodeCosts: parts.nodeCosts || asked.nodeCosts,
    edgeValues: parts.edgeValues || asked.edgeValues,
  };
}
