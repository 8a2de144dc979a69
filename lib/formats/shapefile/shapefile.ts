// A Shapefile's parts to a layer, in the file's own coordinates.

import { InputError, type Place } from '../../errors.ts';
import { featurePlaces } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { Context } from '../../records/context.ts';
import { warning } from '../../warnings.ts';
import { checkSize } from '../layer/attributes.ts';
import { type Geometry, lazyLayer } from '../layer/lazy-layer.ts';
import { readDbase } from './dbase.ts';
import { geometryOfRecord } from './shape.ts';

const [HEADER_BYTES, RECORD_HEADER_BYTES] = [100, 8];
const MULTIPATCH = 31;

/** `part` gives the file with an ending, such as `dbf`, if there is one. */
export function readShapefile(
  part: (ending: string) => Buffer | undefined,
  { options, warnings }: Context,
  path: string,
): { layer: Layer; encoding?: string } {
  const place = featurePlaces(`${path}.`);
  const [shp, shx, dbf, prj, cpg] = ['shp', 'shx', 'dbf', 'prj', 'cpg'].map(part);
  if (!dbf)
    warnings.push(
      warning('doubtful', 'the Shapefile comes with no .dbf file, so its features have no properties', { path }),
    );
  const table = dbf && readDbase(dbf, { codePage: cpg?.toString(), encoding: options.encoding, warnings }, { path });
  if (!shp || shp.length < HEADER_BYTES || shp.readInt32BE(0) !== 9994) throw damaged(place());
  if (shp[32] === MULTIPATCH)
    throw new InputError(
      'invalid',
      'the layer holds solids (MultiPatch); export their footprints as polygons',
      place(),
    );
  const starts = shx ? listedStarts(shx, place()) : walkedStarts(shp, place());
  if (table && table.count !== starts.length) {
    const reason = `the Shapefile has ${starts.length} shapes, but its .dbf file has ${table.count} records; export it again`;
    throw new InputError('malformed', reason, place());
  }
  const records = [...starts.keys()].filter((record) => !table?.isDeleted(record));
  const layer = lazyLayer({
    count: records.length,
    names: table?.names ?? [],
    cell: (feature, column) => table?.cell(records[feature], column),
    geometry(feature) {
      try {
        return geometryAt(shp, starts[records[feature]]);
      } catch {
        throw damaged(place(feature));
      }
    },
    place,
  });
  return { layer: { ...layer, crs: prj?.toString().trim() || undefined }, encoding: table?.encoding };
}

const damaged = (place: Place): InputError =>
  new InputError('malformed', 'the .shp file is damaged or cut short', place);

/** An edited file may keep old shapes, which only its index tells from the new. Offsets count pairs of bytes. */
function listedStarts(shx: Buffer, place: Place): number[] {
  const count = Math.floor((shx.length - HEADER_BYTES) / RECORD_HEADER_BYTES);
  checkSize(count, 0, place);
  return Array.from(
    { length: count },
    (_, record) => 2 * shx.readUInt32BE(HEADER_BYTES + RECORD_HEADER_BYTES * record),
  );
}

function walkedStarts(shp: Buffer, place: Place): number[] {
  const starts: number[] = [];
  const end = 2 * shp.readUInt32BE(24);
  if (end > shp.length) throw damaged(place);
  for (let start = HEADER_BYTES; start + RECORD_HEADER_BYTES <= end; start = endOf(shp, start))
    checkSize(starts.push(start), 0, place);
  return starts;
}

const endOf = (shp: Buffer, start: number): number => start + RECORD_HEADER_BYTES + 2 * shp.readUInt32BE(start + 4);

function geometryAt(shp: Buffer, start: number): Geometry | null {
  if (start < HEADER_BYTES || endOf(shp, start) > shp.length) throw new RangeError();
  return geometryOfRecord(shp.subarray(start + RECORD_HEADER_BYTES, endOf(shp, start)));
}
