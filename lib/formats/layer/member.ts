// One layer, sheet or table of a file that may hold several.
import type { Layer } from '../../geometry/layer.ts';
import { LINE, POINT, POLYGON } from '../../geometry/shapes.ts';
import type { ParseOptions } from '../../options/types.ts';
import type { Context, InputFormat } from '../../records/context.ts';
import type { Content } from '../bytes/content.ts';
import type { Room } from '../bytes/zip.ts';
import { findWktTable } from '../csv-layer/find-column.ts';
import { findAnyTable } from '../csv-layer/table-layer.ts';
import { withTextNumbers } from './text-numbers.ts';

/** A member with neither lines nor places is a plain table. */
export interface Look {
  hasLines: boolean;
  /** Points or polygons. */
  hasPlaces: boolean;
  columns: readonly string[];
}

/** Nothing is read until it is asked for, so a layer that is not wanted costs little and stops nothing. */
export interface Member {
  name: string;
  look(): Look;
  read(): Content;
}

export interface Opening {
  context: Context;
  room: Room;
  /** By `edges`, or the name of an input: the layer that the option `layers` names for it in this file. */
  wanted: Record<string, string>;
}

/** Whether a user who writes `given` means this name: whatever its case, and with or without a file's ending. */
export function isNamed(name: string, given: string): boolean {
  const plain = (text: string): string => text.normalize('NFC').trim().toLowerCase();
  return plain(name) === plain(given) || plain(name) === plain(given).replace(/\.(shp|csv|geojson|kml)$/, '');
}

export function once<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => (made ??= make());
}

/** Leads the places in messages, as in `nodes.homes`. */
export const pathOf = (path: string | undefined, name: string): string => [path, name].filter(Boolean).join('.');

export function contentOfLayer(layer: Layer, format: InputFormat, encoding?: string): Content {
  return { kind: 'layers', bytes: Buffer.alloc(0), layers: [layer], format, encoding };
}

export function memberOf(name: string, make: () => Content, options: ParseOptions): Member {
  const read = once((): Content => {
    const content = make();
    return { ...content, layers: content.layers?.map((layer) => withTextNumbers(layer, options.decimal)) };
  });
  const look = once((): Look => {
    const [layer] = read().layers ?? [];
    if (!layer) return lookOfTable(read(), options);
    const { kind } = layer.shapes;
    const hasPlaces = kind.includes(POINT) || kind.includes(POLYGON);
    return { hasLines: kind.includes(LINE), hasPlaces, columns: layer.names(kind.keys()) };
  });
  return { name, look, read };
}

/** A table with WKT is judged by its first geometry. */
function lookOfTable(content: Content, options: ParseOptions): Look {
  const drawn = findWktTable(content, options);
  const table = drawn ?? (content.kind === 'text' ? findAnyTable(content, options) : undefined);
  const hasLines = /^(SRID=\d+;)?\w*(STRING|CURVE) ?Z?M? ?\(|^01(0[25]|E[AD])/i.test(drawn?.sample ?? '');
  return { hasLines, hasPlaces: drawn !== undefined && !hasLines, columns: table?.names ?? [] };
}
