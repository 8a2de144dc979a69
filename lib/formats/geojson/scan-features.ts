// One pass over the features. It keeps their shapes, and only the offsets of all else.
import { grown } from '../../arrays.ts';
import { InputError, quote } from '../../errors.ts';
import type { Feature, Layer } from '../../geometry/layer.ts';
import { NONE, POINT } from '../../geometry/shapes.ts';
import { MAX_NODES } from '../../limits.ts';
import { tooManyNodes } from '../../network/columns.ts';
import type { Fields } from '../../network/fields.ts';
import { OPEN_OBJECT } from '../json/scanner.ts';
import { type Cursor, spellingOf } from './cursor.ts';
import { Names, NO_NAME, OUTSIDE } from './names.ts';
import { GeometryScanner } from './scan-geometry.ts';
import { heldAt, isNothingAt, parsed, strictText } from './values.ts';

/** Room for every node, and for two edges at each. */
const MAX_FEATURES = 3 * MAX_NODES;
const MAX_CELLS = 16 * MAX_NODES;
const FEATURE = spellingOf(Buffer.from('"Feature"'));
const [ID, PROPERTIES, GEOMETRY] = [1, 2, 3];
/** The slots of a feature's record: where it starts and ends, where its id stands or 0, and the cell after its last. */
const [START, END, OWN_ID, END_CELL, SLOTS] = [0, 1, 2, 3, 4];

export class FeatureScanner {
  count = 0;
  private readonly cursor: Cursor;
  private readonly place: Layer['place'];
  private readonly geometry: GeometryScanner;
  private readonly members = new Names(['id', 'properties', 'geometry']);
  private readonly names = new Names();
  private records: Int32Array;
  /** A cell is one property of one feature: the number of its name, and where its value stands. */
  private cellName: Uint16Array;
  private cellValue: Int32Array;
  private cells = 0;
  private points = 0;

  constructor(cursor: Cursor, place: Layer['place']) {
    this.cursor = cursor;
    this.place = place;
    this.records = new Int32Array(cursor.roomFor(100) * SLOTS);
    this.cellName = new Uint16Array(cursor.roomFor(40));
    this.cellValue = new Int32Array(cursor.roomFor(40));
    this.geometry = new GeometryScanner(cursor, place);
  }

  /** Where a feature starts in the bytes, if it has been met. */
  startOf(feature: number): number {
    return this.records[feature * SLOTS + START];
  }

  take(): void {
    const { cursor } = this;
    const record = this.count * SLOTS;
    const isObject = cursor.peek() === OPEN_OBJECT;
    if (record === this.records.length) this.records = grown(this.records);
    this.records[record + START] = cursor.at;
    if (!isObject) throw this.notAFeature();
    if (this.count === MAX_FEATURES) throw tooManyNodes(this.place(this.count), `over ${MAX_FEATURES} features`);
    let kind = NONE;
    for (let name = this.members.next(cursor, OUTSIDE); name !== OUTSIDE; name = this.members.next(cursor, name)) {
      if (name === ID) this.records[record + OWN_ID] = cursor.at;
      if (name === GEOMETRY) kind = this.geometry.take();
      else if (name === PROPERTIES && cursor.peek() === OPEN_OBJECT) this.takeProperties();
      else if (!cursor.takesSpelling(FEATURE)) cursor.skip(3);
    }
    if (kind === POINT && ++this.points > MAX_NODES) throw tooManyNodes(this.place(this.count));
    this.geometry.shapes.endFeature(kind);
    this.records[record + END] = cursor.at;
    this.records[record + END_CELL] = this.cells;
    this.count++;
  }

  private takeProperties(): void {
    const { cursor } = this;
    for (let name = this.names.next(cursor, OUTSIDE); name !== OUTSIDE; name = this.names.next(cursor, name)) {
      if (this.cells === MAX_CELLS)
        throw new InputError('too_large', `expected at most ${MAX_CELLS} properties in all`, this.place(this.count));
      if (this.cells === this.cellName.length) {
        this.cellName = grown(this.cellName);
        this.cellValue = grown(this.cellValue);
      }
      this.cellName[this.cells] = name;
      this.cellValue[this.cells++] = cursor.at;
      cursor.skip(4);
    }
  }

  private notAFeature(): InputError {
    const { cursor } = this;
    const start = cursor.at;
    cursor.skip(2);
    const reason = `expected an object, but found ${quote(parsed(cursor, start, cursor.at))}`;
    return new InputError('invalid', reason, this.place(this.count));
  }

  toLayer(members: Fields, crs: string | undefined): Layer {
    const { cursor, records, cellName, cellValue, names } = this;
    const firstCell = (feature: number): number => (feature === 0 ? 0 : records[(feature - 1) * SLOTS + END_CELL]);
    const slot = (feature: number, which: number): number => records[feature * SLOTS + which];
    return {
      count: this.count,
      shapes: this.geometry.shapes.finish(),
      crs,
      members,
      names(features) {
        const met: string[] = [];
        const isMet = new Uint8Array(names.list.length);
        isMet[NO_NAME] = 1;
        for (const feature of features)
          for (let cell = firstCell(feature), end = slot(feature, END_CELL); cell < end; cell++) {
            if (isMet[cellName[cell]] || isNothingAt(cursor.bytes, cellValue[cell])) continue;
            isMet[cellName[cell]] = 1;
            met.push(names.list[cellName[cell]]);
          }
        return met;
      },
      column(name) {
        const number = names.numberOf(name);
        return (feature) => {
          // Of a name given twice the last counts, as in `JSON.parse`.
          for (let cell = slot(feature, END_CELL) - 1, first = firstCell(feature); cell >= first; cell--)
            if (cellName[cell] === number) return heldAt(cursor, cellValue[cell]);
          return undefined;
        };
      },
      id: (feature) => (slot(feature, OWN_ID) > 0 ? heldAt(cursor, slot(feature, OWN_ID)) : undefined),
      feature: (feature) => parsed(cursor, slot(feature, START), slot(feature, END)) as Feature,
      json: (feature) => strictText(cursor, slot(feature, START), slot(feature, END)),
      place: this.place,
    };
  }
}
