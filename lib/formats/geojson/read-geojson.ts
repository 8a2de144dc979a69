// GeoJSON, as a collection or as a sequence of features, to a layer.
import { InputError, quote } from '../../errors.ts';
import { featurePlaces } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import { type Fields, isObject } from '../../network/fields.ts';
import { lineAt } from '../bytes/lines.ts';
import { CLOSE_LIST, CLOSE_OBJECT, COMMA, OPEN_LIST, OPEN_OBJECT } from '../json/scanner.ts';
import { Cursor } from './cursor.ts';
import { FeatureScanner } from './scan-features.ts';
import { parsed } from './values.ts';

/** All the members beside `features` are built as objects. */
const MAX_MEMBER_BYTES = 32 * 2 ** 20;
const RECORD_SEPARATOR = 0x1e;

/** Reads a collection from UTF-8. `path` marks a second file. */
export function readGeoJson(bytes: Buffer, path?: string): Layer {
  const cursor = new Cursor(bytes, path);
  const place = featurePlaces(path ? `${path}.` : '');
  const members = new Map<string, unknown>();
  let features: FeatureScanner | undefined;
  let memberBytes = 0;
  if (cursor.peek() !== OPEN_OBJECT) cursor.refuse('a GeoJSON collection');
  for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.more(CLOSE_OBJECT)) {
    const nameStart = cursor.at;
    const name = cursor.name();
    cursor.peek();
    const start = cursor.at;
    if (name === 'features' && cursor.peek() === OPEN_LIST) {
      if (features) throw new InputError('invalid', 'expected one list of features, but found two', place());
      features = new FeatureScanner(cursor, place);
      for (let more = cursor.enter(CLOSE_LIST); more; more = cursor.more(CLOSE_LIST)) features.take();
      continue;
    }
    cursor.skip(1);
    memberBytes += cursor.at - nameStart;
    if (memberBytes > MAX_MEMBER_BYTES) {
      const reason = `expected at most ${MAX_MEMBER_BYTES / 2 ** 20} MB beside the features, but found more`;
      throw new InputError('too_large', reason, cursor.placeOf(start));
    }
    members.set(name, parsed(cursor, start, cursor.at));
  }
  cursor.finish('the end of the collection');
  if (!features)
    throw new InputError('invalid', `expected a list, but found ${quote(members.get('features'))}`, place());
  return features.toLayer(Object.fromEntries(members), crsIn(members.get('crs')));
}

/** Reads features that line breaks, or the record separators of RFC 8142, set apart. Their places are lines. */
export function readGeoJsonSequence(bytes: Buffer, path?: string): Layer {
  const cursor = new Cursor(bytes, path);
  let known = { offset: 0, line: 1 };
  const features: FeatureScanner = new FeatureScanner(cursor, (feature, property) => {
    const offset = feature === undefined ? 0 : features.startOf(feature);
    // Places are mostly asked for in order, so the count of lines goes on from the last one.
    if (offset < known.offset) known = { offset: 0, line: 1 };
    known = { offset, line: known.line + lineAt(bytes.subarray(known.offset), offset - known.offset) - 1 };
    const where = [path, property && `properties.${property}`].filter(Boolean).join('.');
    return { line: known.line, path: where || undefined };
  });
  while (cursor.peek() >= 0) if (!cursor.takes(RECORD_SEPARATOR) && !cursor.takes(COMMA)) features.take();
  return features.toLayer({}, undefined);
}

/** The 2008 specification has `{ properties: { name } }`, and older drafts a `code`. */
function crsIn(member: unknown): string | undefined {
  const { name, code }: Fields = isObject(member) && isObject(member.properties) ? member.properties : {};
  const named = name ?? code ?? member;
  return typeof named === 'string' || typeof named === 'number' ? String(named) : undefined;
}
