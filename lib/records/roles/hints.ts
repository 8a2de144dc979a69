// What a column's words and cells suggest that it holds. A hint never fills a role: it only shapes a warning or a fix.
import type { Parts } from '../../options/amounts.ts';
import type { ParseOptions, Role } from '../../options/types.ts';
import { isBlank } from './cells.ts';
import { Claims } from './names.ts';
import { perLengthIn } from './usual-names.ts';

/** A sample of a column's cells. */
export type Peek = (index: number) => readonly unknown[];

/** A sample that is shorter than this is the whole column. */
export const SAMPLE_ROWS = 200;

const hints = {
  money:
    /cost|capex|price|invest|expens|outlay|kosten|preis|\b(co[u\xfb]ts?|prix|custo|precio|prezzo|koszt|eur|euros?|usd|gbp|chf|[dns][keo]k)\b|[$\xa3\u20ac]/,
  length:
    /leng|dist(?!rict)|l(\xe4|ae)nge|l\xe6ngde|l\xe4ngd|longueur|longitud\b|lunghezza|comprimento|trench|\b(len|k?m|met(er|re)s?|ft|feet|miles?|weight)\b/,
  worth:
    /value|demand|revenue|profit|benefit|prize|income|consum|conso\b|custom|household|dwelling|premises|populat|resident|inhabit|subscri|bedarf|verbrauch|einwohner|haushalte|habitant|logement|vivienda|\b(loads?|homes|houses|flats|people|persons|pop|peak|heat|energy|w(\xe4|ae)rme\w*|wert|waarde|valeur|valore?|gain|reward|score|utility|sales|[kmg]wh?)\b/,
  /** What a pipe or a cable is sized for. */
  load: /peak|power|leistung|puissance|potencia|heizlast|\b(loads?|last|[km]w(p|th)?|[km]va|amps?|amperes?|current|fib(re|er)s?|[pq] max)\b/,
  limit: /capacit|kapazit|rating|ampacity|\b(limit|[sp] nom)\b/,
  rate: /(\/|\bper )\s*(k?m|ft|mi|met(er|re)|[kmg]wh?)\b|tariff?|\b(rate|unit|marginal|specific)\b/,
  price: /price|preis|\b(prix|precio|prezzo)\b/,
  /** Numbers that are no amount at all. */
  other:
    /temp\b|temperat|pressure|\b([fog]?id|osmid|key|index|no|nr|year|diam\w*|dn|width|lanes|\w*speed|height|elev\w*|type|zip|street count|degree|[xyz]\d?)\b/,
  /** Numbers that describe an amount, and do not add up. */
  quality:
    /\b(factor|ratio|share|percent|pct|density|class|code|category|profile|tier\d?|per capita|hours|loss(es)?|t|deg ?c)\b|[%\xb0]/,
  from: /\b(from|source|start|origin|parent|upstream|us|hv|tail|von|de|desde|van|fnode|f node|v1|node (a|0)|a)\b/,
  to: /\b(to|target|end|dest\w*|child|downstream|ds|lv|head|nach|bis|vers|hasta|naar|tnode|t node|v2|node b|b)\b/,
  id: /\b([fg]?id|code|key|label|node|site|knoten|nom|nombre)\b/,
};

export type Hint = keyof typeof hints;

/** `heatDemand` and `HEAT_DEMAND` both give `heat demand`. */
export const wordsOf = (name: string): string =>
  name
    .slice(0, 200)
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[_.*-]/g, ' ');

export const nameSuggests = (hint: Hint, name: string): boolean => hints[hint].test(wordsOf(name));

/** For each amount: the hints that make a column likely, the likeliest first, and those that rule it out. */
const signs: Partial<Record<Role, { likely: Hint[]; unlike: Hint[] }>> = {
  value: { likely: ['worth', 'load'], unlike: ['price', 'limit'] },
  cost: { likely: ['money', 'length'], unlike: ['worth', 'load'] },
  nodeCost: { likely: ['money'], unlike: ['worth'] },
  load: { likely: ['load'], unlike: ['money', 'limit'] },
  length: { likely: ['length'], unlike: ['money'] },
  capacity: { likely: ['limit'], unlike: ['money'] },
};

const numeral = /^[^\p{L}]*\d[^\p{L}]*(e[+-]?\d+)?$/iu;

export interface Sampled {
  peek?: Peek;
  measures?: readonly string[];
}

export class Hints extends Claims {
  readonly peek: Peek | undefined;
  private readonly words: string[] = [];

  constructor(names: readonly string[], given: ParseOptions['columns'], parts: Parts, { peek, measures }: Sampled) {
    super(names, given, parts, measures);
    this.peek = peek;
  }

  suggests(hint: Hint, index: number): boolean {
    this.words[index] ??= wordsOf(this.names[index]);
    return hints[hint].test(this.words[index]) || (hint === 'rate' && perLengthIn(this.names[index]) !== undefined);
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

  /** Whether the column looks like each row's whole amount for this role. */
  couldBe(role: Role, index: number): boolean {
    const usual = this.usualRole(index);
    if (usual !== undefined && (role === 'cost' || role === 'value')) return usual === role && this.holdsAmounts(index);
    return this.looksLike(role, signs[role]?.likely[0], index);
  }

  /** The column that is a cost for each metre or other length, such as `cost_m` or `EUR/km`. */
  perLength(): { column: number; metres: number; isSure: boolean } | undefined {
    const isRate = (index: number): boolean => !!perLengthIn(this.names[index]) && this.suggests('money', index);
    const rates = this.where(isRate).filter((index) => this.holdsAmounts(index));
    const column = rates.find((index) => this.plainNames[index].startsWith('cost')) ?? rates.at(0);
    const unit = column === undefined ? undefined : perLengthIn(this.names[column]);
    return unit && { column: column as number, ...unit };
  }

  /** Of the columns in `free`, the one that is clearly the likeliest for a role that no name claims. */
  guess(role: Role, free: number[]): number | undefined {
    const only = (found: number[]): number | undefined => (found.length === 1 ? found[0] : undefined);
    if (role === 'from' || role === 'to' || role === 'id') return only(free.filter((i) => this.suggests(role, i)));
    const isPopulation = (index: number): boolean => /^pop(ulation)?$/.test(this.plainNames[index]);
    for (const hint of signs[role]?.likely ?? []) {
      const likely = free.filter((index) => this.looksLike(role, hint, index));
      // Of `Pop`, `ElecPop` and `CommercialDemand`, the first is the whole.
      if (likely.length > 0)
        return (
          only(likely) ?? likely.find(isPopulation) ?? only(likely.filter((index) => !this.suggests('load', index)))
        );
    }
    return undefined;
  }

  private looksLike(role: Role, hint: Hint | undefined, index: number): boolean {
    if (!hint || !this.suggests(hint, index)) return false;
    const unlike: Hint[] = ['rate', 'other', 'quality', ...(signs[role]?.unlike ?? [])];
    // `heat_cost` is no value, but `revenue_eur` is.
    if (role === 'value' && /cost|kosten|capex/.test(this.plainNames[index])) return false;
    return !unlike.some((sign) => this.suggests(sign, index)) && this.holdsAmounts(index);
  }
}

const textOf = (cell: unknown): string =>
  typeof cell === 'string' || typeof cell === 'number' ? String(cell).slice(0, 100) : '';
