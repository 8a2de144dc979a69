import { MAX_NAMES } from '../../geometry/layer.ts';
import { CLOSE_OBJECT } from '../json/scanner.ts';
import { type Cursor, type Spelling, spellingOf } from './cursor.ts';

/** Stands for any name past the limit. */
export const NO_NAME = 0;
/** Stands before an object's first member, and after its last. */
export const OUTSIDE = -1;

/** The way from one value to the next, such as `,"cost":`, and the number of the name on it. */
interface Step extends Spelling {
  number: number;
}

const NO_STEP: Step = { length: 0, fours: [], number: NO_NAME };
/** A longer step is mostly white space, and is not worth keeping. */
const MAX_STEP_BYTES = 200;

/** Numbers the names of objects' members. Features repeat their names in order, so most are foreseen, not decoded. */
export class Names {
  readonly list: string[] = [''];
  private readonly numbers = new Map<string, number>();
  /** By the number of a name, plus 1: the last two steps that came after it. Points and lines may take turns. */
  private readonly steps: Step[] = [NO_STEP, NO_STEP];
  private readonly olderSteps: Step[] = [NO_STEP, NO_STEP];

  /** The names that are `known` have the numbers 1, 2 and so on. */
  constructor(known: readonly string[] = []) {
    for (const name of known) this.add(name);
  }

  numberOf(name: string): number | undefined {
    return this.numbers.get(name);
  }

  /**
   * From an object's brace, or from the end of the value of `before`, moves to the next value and gives the number of
   * its name. After the last, it takes the closing brace.
   */
  next(cursor: Cursor, before: number): number {
    const { bytes } = cursor;
    if (bytes[cursor.at] === CLOSE_OBJECT) {
      cursor.at++;
      return OUTSIDE;
    }
    const step = this.steps[before + 1];
    if (!cursor.takesSpelling(step)) return this.nextUnforeseen(cursor, before);
    if (bytes[cursor.at] <= 0x20) cursor.peek();
    return step.number;
  }

  private nextUnforeseen(cursor: Cursor, before: number): number {
    const start = cursor.at;
    let step = this.olderSteps[before + 1];
    if (!cursor.takesSpelling(step)) {
      if (!(before === OUTSIDE ? cursor.enter(CLOSE_OBJECT) : cursor.more(CLOSE_OBJECT))) return OUTSIDE;
      const name = cursor.name();
      const { length, fours } =
        cursor.at - start > MAX_STEP_BYTES ? NO_STEP : spellingOf(cursor.bytes, start, cursor.at);
      step = { length, fours, number: this.numbers.get(name) ?? this.add(name) };
    }
    this.olderSteps[before + 1] = this.steps[before + 1];
    this.steps[before + 1] = step;
    cursor.peek();
    return step.number;
  }

  private add(name: string): number {
    if (this.list.length > MAX_NAMES) return NO_NAME;
    this.numbers.set(name, this.list.length);
    this.steps.push(NO_STEP);
    this.olderSteps.push(NO_STEP);
    return this.list.push(name) - 1;
  }
}
