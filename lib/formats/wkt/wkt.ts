// Well-known text, such as `LINESTRING Z (0 0 5, 10 0 6)`, and the hexadecimal WKB that PostGIS exports in its place.
import { quote } from '../../errors.ts';
import type { Position } from '../../geometry/layer.ts';
import { numberIn } from '../layer/attributes.ts';
import type { Geometry } from '../layer/lazy-layer.ts';
import { fromMembers, fromPositions, MAX_NESTING, memberTypes, type TypeName, typeNames } from './curves.ts';
import { readWkb, type Shape } from './wkb.ts';

const typesByWord = new Map(typeNames.slice(1).map((type) => [type.toUpperCase(), type]));

/** Throws a plain error, whose message says what is wrong. Measures are left out. */
export function readWkt(text: string): Shape {
  if (/^0[01][\da-f]+$/i.test(text)) return readWkb(Buffer.from(text, 'hex'));
  const [prefix = '', srid] = /^SRID=(\d+);/i.exec(text) ?? [];
  const tokens =
    text
      .slice(prefix.length)
      .toUpperCase()
      .match(/[(),]|[^\s(),]+/g) ?? [];
  let at = 0;
  const skip = (token: string): boolean => tokens[at] === token && ++at > 0;
  const refuse = (expected: string): never => {
    throw new Error(`expected ${expected}, but found ${at < tokens.length ? quote(tokens[at]) : 'its end'}`);
  };
  const list = <Item>(item: () => Item): Item[] => {
    if (skip('EMPTY')) return [];
    if (!skip('(')) refuse('"("');
    const items = [item()];
    while (skip(',')) items.push(item());
    return skip(')') ? items : refuse('"," or ")"');
  };
  const isNumber = (): boolean => typeof numberIn(tokens[at] ?? '') !== 'string';
  const position = (dimensions: string): Position => {
    const numbers: number[] = [];
    while (numbers.length < 4 && (isNumber() || (numbers.length > 1 && tokens[at] === 'NAN')))
      numbers.push(Number(tokens[at++]));
    if (numbers.length < 2) refuse('a coordinate');
    return numbers.slice(0, dimensions === 'M' || Number.isNaN(numbers[2]) ? 2 : 3);
  };

  const geometry = (implied: TypeName, inherited: string, depth: number): Geometry => {
    if (depth > MAX_NESTING) throw new Error('it is nested too deep');
    const [, word, joined] = /^([A-Z]+?)(ZM|Z|M)?$/.exec(tokens[at] ?? '') ?? [];
    const stated = typesByWord.get(word);
    if (stated) at++;
    else if (implied === 'Geometry') refuse('a type such as POINT, LINESTRING or POLYGON');
    const type = stated ?? implied;
    const dimensions = (stated && (joined ?? ['ZM', 'Z', 'M'].find(skip))) ?? inherited;
    const member = memberTypes[type];
    if (member)
      return fromMembers(
        type,
        list(() => geometry(member, dimensions, depth + 1)),
      );
    // The points of a MULTIPOINT may come with no brackets of their own.
    if (type === 'Point' && !stated && isNumber()) return fromPositions(type, [position(dimensions)]);
    const positions = list(() => position(dimensions));
    if (type === 'Point' && positions.length > 1) throw new Error('a POINT has one position, with no comma in it');
    return fromPositions(type, positions);
  };
  const found = geometry('Geometry', '', 0);
  return at < tokens.length ? refuse('its end') : { geometry: found, srid: Number(srid) || undefined };
}
