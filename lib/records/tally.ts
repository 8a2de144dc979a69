import { type Place, quote } from '../errors.ts';
import { type Warning, type WarningCode, warning } from '../warnings.ts';

/** One warning for a thing that may happen on every row: where it first did, and how often since. */
export class Tally {
  count = 0;
  private readonly warnings: Warning[];
  private readonly code: WarningCode;
  private first = '';
  private index = 0;

  constructor(warnings: Warning[], code: WarningCode) {
    this.warnings = warnings;
    this.code = code;
  }

  /** A place that is slow to find may be given as a function, which is called only the first time. */
  add(place: Place | (() => Place), message: string): void {
    const { warnings, code } = this;
    if (this.count++ > 0) warnings[this.index] = { code, text: `${this.first} (and ${this.count - 1} more)` };
    else {
      this.index = warnings.push(warning(code, message, typeof place === 'function' ? place() : place)) - 1;
      this.first = warnings[this.index].text;
    }
  }

  addNoValue(place: Place | (() => Place), id: unknown): void {
    this.add(place, this.count > 0 ? '' : `${quote(id)} has no value, so it counts as 0`);
  }
}
