import { at, type Place, quote } from '../errors.ts';

/** One warning for a thing that may happen on every row: where it first did, and how often since. */
export class Tally {
  count = 0;
  private readonly warnings: string[];
  private first = '';
  private index = 0;

  constructor(warnings: string[]) {
    this.warnings = warnings;
  }

  /** A place that is slow to find may be given as a function, which is called only the first time. */
  add(place: Place | (() => Place), message: string): void {
    if (this.count++ > 0) this.warnings[this.index] = `${this.first} (and ${this.count - 1} more)`;
    else {
      this.first = at(typeof place === 'function' ? place() : place, message);
      this.index = this.warnings.push(this.first) - 1;
    }
  }

  addNoValue(place: Place | (() => Place), id: unknown): void {
    this.add(place, this.count > 0 ? '' : `${quote(id)} has no value, so it counts as 0`);
  }
}
