// A file, once it is inflated and its kind is known.

import type { Layer } from '../../geometry/layer.ts';
import type { InputFormat } from '../../records/context.ts';
import type { Sheet } from '../sheet/sheet.ts';

/** `text` is a table, contest text, or nothing that we know. `layers` have been read already. */
export type Kind = 'zip' | 'sqlite' | 'kml' | 'geojson-seq' | 'geojson' | 'json' | 'text' | 'layers';

export interface Content {
  kind: Kind;
  /** Inflated. Unless the kind is `zip` or `sqlite`, they are valid UTF-8 with no byte-order mark. */
  bytes: Buffer;
  /** What the text came in. */
  encoding?: string;
  /** Tells a second file's messages from the first's. */
  path?: string;
  layers?: Layer[];
  /** The file's own format, where this is what was found inside it. */
  format?: InputFormat;
  /** A table whose cells are told apart already. `bytes` then holds only its first line of text, for messages. */
  sheet?: Sheet;
}

export const isMap = ({ kind }: Content): boolean => kind === 'geojson' || kind === 'geojson-seq' || kind === 'layers';

/** Whether it may hold several layers or sheets. */
export const holdsSeveral = ({ kind }: Content): boolean => kind === 'zip' || kind === 'sqlite' || kind === 'kml';

const HEAD_BYTES = 4096;

/** The start of the text, from its first character that is not white space. */
export function headOf(utf8: Buffer): string {
  let start = 0;
  while (utf8[start] === 0x20 || (utf8[start] >= 9 && utf8[start] <= 13)) start++;
  return utf8.toString('utf8', start, start + HEAD_BYTES).trimStart();
}
