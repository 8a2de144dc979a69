// What a column's words and cells suggest that it holds. A hint never fills a role: it only shapes a warning or a fix.
import type { Role } from '../../options/types.ts';
import { isBlank } from './cells.ts';
import { Claims } from './names.ts';

/** A sample of a column's cells. */
export type Peek = (index: number) => readonly unknown[];

/** A sample that is shorter than this is the whole column. */
export const SAMPLE_ROWS = 200;

const hints = {
  money:
    /cost|capex|price|invest|expens|outlay|kosten|preis|\b(co[u\xfb]t|prix|custo|eur|euros?|usd|gbp|chf)\b|[$\xa3\u20ac]/,
  length: /leng|dist|l(\xe4|ae)nge|longueur|lunghezza|\b(len|k?m|met(er|re)s?|ft|feet|miles?|weight)\b/,
  worth:
    /value|demand|revenue|profit|benefit|prize|income|consum|custom|household|dwelling|premises|population|resident|bedarf|\b(loads?|homes|heat|wert|valeur|valor|[kmg]wh?)\b/,
  rate: /(\/|\bper )\s*(k?m|ft|mi|met(er|re))\b|\b(rate|unit|marginal|specific)\b/,
  /** Numbers that are neither a cost nor a value. */
  other:
    /\b([fog]?id|osmid|key|index|no|nr|year|diam\w*|dn|width|lanes|\w*speed|height|elev\w*|type|zip|street count|degree|[xyz]\d?)\b/,
  from: /\b(from|source|start|origin|parent|upstream|us|hv|tail|von|de|desde|van|fnode|f node|v1|node (a|0)|a)\b/,
  to: /\b(to|target|end|dest\w*|child|downstream|ds|lv|head|nach|bis|vers|hasta|naar|tnode|t node|v2|node b|b)\b/,
  id: /\b([fg]?id|code|key|label|node|site|knoten|nom|nombre)\b/,
};

export type Hint = keyof typeof hints;

const numeral = /^[^\p{L}]*\d[^\p{L}]*(e[+-]?\d+)?$/iu;

export class Hints extends Claims {
  protected readonly peek: Peek | undefined;

  constructor(names: readonly string[], given: Partial<Record<Role, string>> | undefined, peek?: Peek) {
    super(names, given);
    this.peek = peek;
  }

  suggests(hint: Hint, index: number): boolean {
    const words = this.names[index].slice(0, 200).replace(/([a-z])([A-Z])/g, '$1 $2');
    return hints[hint].test(words.toLowerCase().replace(/[_.-]/g, ' '));
  }

  /** False where the cells show that the column is text, or that it is all blanks and zeros. */
  holdsAmounts(index: number): boolean {
    if (!this.peek) return true;
    const sample = this.peek(index);
    const filled = sample.filter((cell) => !isBlank(cell));
    const numbers = filled.filter((cell) => typeof cell === 'number' || numeral.test(textOf(cell)));
    if (2 * numbers.length < filled.length) return false;
    return sample.length >= SAMPLE_ROWS || numbers.some((cell) => /[1-9]/.test(textOf(cell)));
  }

  /** The sample's numbers, roughly: the last point or comma is the decimal mark, and any other cell is 0. */
  numbers(index: number): number[] {
    return (this.peek?.(index) ?? []).map(
      (cell) =>
        Number(
          textOf(cell)
            .replace(/[^\d.,e+-]|[.,](?=.*[.,])/gi, '')
            .replace(',', '.'),
        ) || 0,
    );
  }

  /** Whether the column looks like the whole cost, or the value, of each row. */
  couldBe(role: 'cost' | 'value', index: number): boolean {
    const usual = this.usualRole(index);
    if (usual !== undefined) return usual === role && this.holdsAmounts(index);
    const isWorth = this.suggests('worth', index);
    const fits = role === 'value' ? isWorth : !isWorth && this.suggests('money', index);
    return fits && !this.suggests('rate', index) && this.holdsAmounts(index);
  }

  /** Of the columns in `free`, the one that is clearly the likeliest for a role that no name claims. */
  guess(role: Role, free: number[]): number | undefined {
    const only = (found: number[]): number | undefined => (found.length === 1 ? found[0] : undefined);
    const hinted = (hint: Hint, among: number[]): number[] => among.filter((index) => this.suggests(hint, index));
    if (role === 'from' || role === 'to' || role === 'id') return only(hinted(role, free));
    if (role !== 'cost' && role !== 'value') return undefined;
    const likely = free.filter((index) => this.couldBe(role, index));
    if (likely.length > 0) return only(likely);
    const unlike: Hint[] = role === 'cost' ? ['rate', 'other', 'worth'] : ['rate', 'other', 'money', 'length'];
    const rest = free.filter((index) => this.names[index] && !unlike.some((hint) => this.suggests(hint, index)));
    const amounts = rest.slice(0, 50).filter((index) => this.holdsAmounts(index));
    return only(hinted('length', amounts)) ?? only(amounts);
  }
}

const textOf = (cell: unknown): string =>
  typeof cell === 'string' || typeof cell === 'number' ? String(cell).slice(0, 100) : '';
