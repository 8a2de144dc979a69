// Numbers as people type them. What could be read in two ways is refused, or read with a warning.

import { quote } from '../../errors.ts';
import type { Percent } from '../../types.ts';
import { type Warning, warning } from '../../warnings.ts';
import { type Kind, refuse } from './kind.ts';

const PLAIN = /^\+?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Thousands set apart by spaces, by two marks or more, or by one mark with the other before the decimals. */
const GROUPED = /^([1-9]\d{0,2}([., '_\u2019\u00a0\u202f])\d{3}(\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
/** A thousand and more in some countries, and a decimal in others. */
const ONE_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** Each unit's power of ten. A small `m` is no million, since costs are often metres. */
type Units = Record<string, number>;
const MULTIPLES: Units = { k: 3, K: 3, M: 6 };

/** The digits with a decimal point and no other mark, or nothing if the text is no number. */
function digitsOf(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  const grouped = ONE_MARK.test(text) ? null : GROUPED.exec(text);
  return grouped ? `${grouped[1].replace(/\D/g, '')}.${grouped[4] ?? 0}` : undefined;
}

function quantity(placeholder: string, units: Units, examples: string): Kind<number> {
  const expected = `a number, zero or more, such as ${examples}`;
  return {
    type: 'number',
    placeholder,
    read(given, name, warnings) {
      const whole = given.trim();
      const unit = Object.keys(units).find((unit) => whole.endsWith(unit));
      const text = unit ? whole.slice(0, -unit.length).trimEnd() : whole;
      const digits = digitsOf(text);
      // The power goes into the text, since 1.1 * 1000 is not 1100.
      const number = Number(unit ? `${digits}e${units[unit]}` : digits);
      if (!unit && ONE_MARK.test(text)) {
        const [large, small] = [text.replace(/\D/, ''), Number(text.replace(',', '.'))];
        if (!digits) refuse(name, given, `${large} or ${small}, whichever is meant`, { [name]: Number(large) });
        warnings.push(
          warning(
            'assumed',
            `option "${name}": read ${quote(text)} as ${small}; if you meant ${large}, leave out the point`,
          ),
        );
      }
      return Number.isFinite(number) ? number : refuse(name, given, expected);
    },
    write: writeNumber,
    check: (found, name) =>
      typeof found === 'number' && found >= 0 && found < Infinity ? found : refuse(name, found, expected),
  };
}

/** A last zero shows that the point in 1.125 is a decimal point. */
function writeNumber(number: number): string {
  return ONE_MARK.test(String(number)) ? `${number}0` : String(number);
}

export const amount = quantity('N', MULTIPLES, '2500, 12.5, 750k or 1.2M');
export const metres = quantity('METRES', { km: 3, cm: -2, m: 0 }, '150 or 0.5');
export const milliseconds = quantity('MS', { ms: 0, s: 3 }, '5000 or 5s');
export const share = quantity('SHARE', { '%': -2 }, '0.001 or 0.1%');

/** The share that a percentage such as `80%` stands for. Nothing for anything else. */
export function shareIn(found: unknown, name: string): number | undefined {
  if (typeof found !== 'string' || !found.trimEnd().endsWith('%')) return undefined;
  const part = share.read(found, name, []);
  return part <= 1 ? part : refuse(name, found, 'a share of at most 100%');
}

export const amountOrShare: Kind<number | Percent> = {
  type: 'string',
  placeholder: 'N|N%',
  read: (text, name, warnings) =>
    shareIn(text, name) === undefined ? amount.read(text, name, warnings) : (text.replace(/\s/g, '') as Percent),
  write: (value) => (typeof value === 'number' ? writeNumber(value) : value),
};

/** A kind of number that is further limited. `check` throws, or gives the number back. */
function limited(kind: Kind<number>, check: (number: number, name: string) => number): Kind<number> {
  return {
    ...kind,
    read: (text, name, warnings) => check(kind.read(text, name, warnings), name),
    check: (found, name) => check(kind.check?.(found, name) as number, name),
  };
}

export const interest = limited(quantity('SHARE', { '%': -2 }, '0.04 or 4%'), (rate, name) =>
  rate < 1
    ? rate
    : refuse(
        name,
        rate,
        `a share under 1: for ${rate}% write ${rate}% or ${rate / 100}`,
        rate < 100 ? { [name]: rate / 100 } : undefined,
      ),
);

const MOST_YEARS = 1000;

export const years = limited({ ...amount, type: 'integer' }, (life, name) =>
  Number.isInteger(life) && life >= 1 && life <= MOST_YEARS
    ? life
    : refuse(name, life, `a whole number of years, from 1 to ${MOST_YEARS}`),
);

export const amounts: Kind<readonly number[]> = {
  type: 'string',
  placeholder: 'N,...',
  read(text, name, warnings) {
    const items = text
      .replace(/^\s*\[(.*)\]\s*$/s, '$1')
      .split(',')
      .filter((item) => item.trim());
    doubtThousands(text, name, warnings);
    return items.map((item) => amount.read(item.replace(/^\s*"(.*)"\s*$/, '$1'), name, warnings));
  },
  write: (numbers) => numbers.map(writeNumber).join(','),
  add: (first, second) => [...first, ...second],
};

/** In a list, `300,000` can only be one number with a comma in it. `12,500` may be, but `50,100` is hardly so. */
function doubtThousands(text: string, name: string, warnings: Warning[]): void {
  for (const [, first, second] of text.matchAll(/(?<![\d.])([1-9]\d{0,2}),(?=(\d{3})(?![\dkKM]))/g)) {
    if (second.startsWith('0')) refuse(name, text, 'a list whose numbers have no commas in them, such as 300000,450k');
    if (+second < +first || +second > 10 * +first)
      warnings.push(
        warning(
          'assumed',
          `option "${name}": read "${first},${second}" as two numbers; for one, write ${first}${second}`,
        ),
      );
  }
}

export const count: Kind<number> = {
  type: 'integer',
  placeholder: 'N',
  read: (text, name) => (/^\s*0*[1-9]\d*\s*$/.test(text) ? +text : refuse(name, text, 'a whole number, 1 or more')),
  write: String,
};
