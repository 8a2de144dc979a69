// Well-known binary, as GeoPackage and PostGIS write it.
import type { Position } from '../../geometry/layer.ts';
import type { Geometry } from '../layer/lazy-layer.ts';
import { fromMembers, fromPositions, MAX_NESTING, memberTypes, typeNames } from './curves.ts';

/** PostGIS marks heights, measures and a coordinate system by these bits. The standard adds thousands to the type. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];

export interface Shape {
  geometry: Geometry;
  /** The code of the coordinate system, where PostGIS's extension states it. */
  srid?: number;
}

/** Throws a plain error, whose message says what is wrong. Measures are left out. */
export function readWkb(bytes: Uint8Array, start = 0): Shape {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [at, isLittle] = [start, true];
  let srid: number | undefined;
  const take = (size: number): number => {
    if (at + size > bytes.length) throw new Error('it is cut short');
    at += size;
    return at - size;
  };
  const whole = (): number => view.getUint32(take(4), isLittle);
  const real = (): number => view.getFloat64(take(8), isLittle);
  const list = <Item>(item: () => Item): Item[] => {
    const items: Item[] = [];
    for (let left = whole(); left > 0; left--) items.push(item());
    return items;
  };

  const geometry = (depth: number): Geometry => {
    isLittle = bytes[take(1)] === 1;
    const code = whole();
    const [thousands, type] = [Math.floor((code & 0xffff) / 1000), typeNames[(code & 0xffff) % 1000]];
    if (!type || type === 'Geometry') throw new Error(`its type, ${code & 0xffff}, is no point, line or polygon`);
    if (depth > MAX_NESTING) throw new Error('it is nested too deep');
    if (code & HAS_SRID) srid = whole();
    const position = (): Position => {
      const found = code & HAS_Z || thousands % 2 === 1 ? [real(), real(), real()] : [real(), real()];
      if (code & HAS_M || thousands >= 2) real();
      return found.length === 3 && Number.isNaN(found[2]) ? found.slice(0, 2) : found;
    };
    // An empty point is written as not a number.
    if (type === 'Point')
      return fromPositions(
        type,
        [position()].filter(([x]) => !Number.isNaN(x)),
      );
    if (!memberTypes[type]) return fromPositions(type, list(position));
    const ring = (): Geometry => fromPositions('LineString', list(position));
    return fromMembers(type, list(type === 'Polygon' ? ring : () => geometry(depth + 1)));
  };
  return { geometry: geometry(0), srid };
}
