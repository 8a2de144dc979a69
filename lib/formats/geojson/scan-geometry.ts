// Geometry, from bytes straight into flat arrays.
import { InputError, type Place } from '../../errors.ts';
import { addGeometry } from '../../geometry/feature-objects.ts';
import type { Feature } from '../../geometry/layer.ts';
import { LINE, POINT, POLYGON, ShapeBuilder } from '../../geometry/shapes.ts';
import { MAX_NODES } from '../../limits.ts';
import { CLOSE_LIST, COMMA, OPEN_LIST, OPEN_OBJECT } from '../json/scanner.ts';
import { type Cursor, type Spelling, spellingOf } from './cursor.ts';
import { Names, OUTSIDE } from './names.ts';
import { parsed } from './values.ts';

const MAX_VERTICES = 8 * MAX_NODES;
/** A geometry stands in a feature, in a list, in a collection. */
const DEPTH = 3;
const [TYPE, COORDINATES] = [1, 2];

interface Form {
  spelling: Spelling;
  kind: number;
  /** How many lists lie round each position. */
  lists: number;
  /** How many lists lie round each position of one part. */
  partLists: number;
}

const forms = Object.entries({ Point: [POINT, 0, 0], LineString: [LINE, 1, 1], Polygon: [POLYGON, 2, 1] }).flatMap(
  ([name, [kind, lists, partLists]]): Form[] => [
    { spelling: spellingOf(Buffer.from(`"${name}"`)), kind, lists, partLists },
    { spelling: spellingOf(Buffer.from(`"Multi${name}"`)), kind, lists: lists + 1, partLists },
  ],
);

export class GeometryScanner {
  readonly shapes: ShapeBuilder;
  private readonly cursor: Cursor;
  private readonly names = new Names(['type', 'coordinates']);
  private readonly place: (feature: number) => Place;

  constructor(cursor: Cursor, place: (feature: number) => Place) {
    this.cursor = cursor;
    this.place = place;
    this.shapes = new ShapeBuilder(cursor.roomFor(100), cursor.roomFor(50));
  }

  /** Takes a geometry, adds its parts, and returns its kind. All that is unusual or faulty is read as objects. */
  take(): number {
    const { cursor, shapes } = this;
    const start = cursor.at;
    shapes.dropParts();
    const kind = cursor.peek() === OPEN_OBJECT ? this.takeUsual() : undefined;
    if (kind !== undefined) return kind;
    shapes.dropParts();
    cursor.at = start;
    cursor.skip(DEPTH);
    const geometry = parsed(cursor, start, cursor.at) as Feature['geometry'];
    const unusual = addGeometry(geometry, shapes, () => this.place(shapes.features));
    if (shapes.vertices > MAX_VERTICES) throw this.tooManyVertices();
    return unusual;
  }

  private takeUsual(): number | undefined {
    const { cursor } = this;
    let form: Form | undefined;
    let coordinates = -1;
    let isTaken = false;
    for (let name = this.names.next(cursor, OUTSIDE); name !== OUTSIDE; name = this.names.next(cursor, name)) {
      if (name === TYPE) {
        form = form ? undefined : this.takeForm();
        if (!form) return undefined;
      } else if (name === COORDINATES) {
        if (coordinates >= 0) return undefined;
        coordinates = cursor.at;
        isTaken = form !== undefined;
        if (!form) cursor.skip(DEPTH + 1);
        else if (!this.takeParts(form, form.lists, false)) return undefined;
      } else cursor.skip(DEPTH + 1);
    }
    if (!form || coordinates < 0) return undefined;
    if (isTaken) return form.kind;
    // Sorted names put the coordinates before the type.
    const end = cursor.at;
    cursor.at = coordinates;
    if (!this.takeParts(form, form.lists, false)) return undefined;
    cursor.at = end;
    return form.kind;
  }

  private takeForm(): Form | undefined {
    for (let i = 0; i < forms.length; i++) if (this.cursor.takesSpelling(forms[i].spelling)) return forms[i];
    return undefined;
  }

  /** Takes positions that lie in `lists` lists. False if they are not as the form has them. */
  private takeParts(form: Form, lists: number, isHole: boolean): boolean {
    const { cursor, shapes } = this;
    const before = shapes.vertices;
    if (lists === 0) {
      if (!this.takePosition()) return false;
    } else {
      if (!cursor.takes(OPEN_LIST)) return false;
      const areRings = form.kind === POLYGON && lists === 2;
      do {
        const isTaken =
          lists === form.partLists
            ? this.takePosition()
            : this.takeParts(form, lists - 1, areRings && shapes.vertices > before);
        if (!isTaken) return false;
      } while (cursor.more(CLOSE_LIST));
    }
    if (lists === form.partLists) shapes.endPart(isHole);
    return form.kind !== LINE || shapes.vertices - before > 1;
  }

  private takePosition(): boolean {
    const { cursor, shapes } = this;
    if (!cursor.takes(OPEN_LIST)) return false;
    cursor.peek();
    const x = cursor.number();
    if (!cursor.takes(COMMA)) return false;
    cursor.peek();
    const y = cursor.number();
    if (!Number.isFinite(x + y)) return false;
    while (cursor.more(CLOSE_LIST)) cursor.skip(DEPTH + 2);
    if (shapes.vertices >= MAX_VERTICES) throw this.tooManyVertices();
    shapes.addVertex(x, y);
    return true;
  }

  private tooManyVertices(): InputError {
    const reason = `expected at most ${MAX_VERTICES} positions, but found more`;
    return new InputError('too_large', reason, this.place(this.shapes.features));
  }
}
