// Places, coordinate systems, layers and the price of a metre.

import type { Warning } from '../../warnings.ts';
import { inputTable } from '../inputs.ts';
import { amount } from './amounts.ts';
import { type Kind, refuse } from './kind.ts';
import { namesFor } from './words.ts';

const isPosition = (found: unknown): found is [number, number] =>
  Array.isArray(found) && found.length === 2 && found.every(Number.isFinite);

export const position: Kind<readonly [number, number]> = {
  type: 'string',
  placeholder: 'X,Y',
  read(text, name) {
    const parts = text.replace(/^\s*[[(]?\s*|\s*[\])]?\s*$/g, '').split(/\s*[,;]\s*|\s+/);
    const numbers = parts.map((part) => (/^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(part) ? Number(part) : Number.NaN));
    return isPosition(numbers) ? numbers : refuse(name, text, 'two numbers, x then y, such as -3.19,55.95');
  },
  write: (value) => value.join(','),
  check: (found, name) => (isPosition(found) ? found : refuse(name, found, 'two numbers, such as [-3.19, 55.95]')),
};

/** Whether the system is one that we know is for the projection to say. */
function checkCrs(found: unknown, name: string): string {
  const text = typeof found === 'string' || typeof found === 'number' ? String(found).trim() : '';
  return text ? text.replace(/^(?=\d+$)/, 'EPSG:') : refuse(name, found, 'a coordinate system such as EPSG:25832');
}

export const crs: Kind<string> = {
  type: 'string',
  placeholder: 'CODE',
  read: checkCrs,
  write: String,
  check: checkCrs,
};

const layerNames = namesFor(['edges', ...inputTable.map(({ name }) => name)], 'ROLE', 'edges=streets');

export const layers: typeof layerNames = {
  ...layerNames,
  check: (found, name) =>
    (typeof found === 'string' ? layerNames.read(found, name, []) : layerNames.check?.(found, name)) ?? {},
};

/** The option `rate`, taken apart. */
export interface Rates {
  /** The property whose text chooses among `byText`. One rate for all has none. */
  property?: string;
  byText: Map<string, number>;
  /** The one rate, or that of `*`. */
  otherwise?: number;
}

export function ratesOf(rate: number | string, warnings: Warning[] = []): Rates {
  if (typeof rate === 'number') return { byText: new Map(), otherwise: rate };
  if (!/[:=]/.test(rate)) return { byText: new Map(), otherwise: amount.read(rate, 'rate', warnings) };

  const expected = 'a number, or rates by a property such as surface:asphalt=120,gravel=45,*=80';
  // The property runs to the last colon before the first rate, since OpenStreetMap's keys hold colons.
  const [, property, list] = /^\s*([^=]*[^=\s])\s*:([^=]*=.*)$/s.exec(rate) ?? refuse('rate', rate, expected);
  const byText = new Map<string, number>();
  for (const pair of list.split(',')) {
    const [, text, number] = /^\s*(.*?)\s*=([^=]+)$/s.exec(pair) ?? refuse('rate', pair, expected);
    if (byText.has(text)) refuse('rate', rate, `one rate for ${text}`);
    byText.set(text, amount.read(number, 'rate', warnings));
  }
  const otherwise = byText.get('*');
  byText.delete('*');
  return { property, byText, otherwise };
}

function readRate(text: string, _name: string, warnings: Warning[]): number | string {
  const { property, otherwise } = ratesOf(text, warnings);
  return property === undefined && otherwise !== undefined ? otherwise : text;
}

export const rate: Kind<number | string> = {
  type: 'string',
  placeholder: 'RATE',
  read: readRate,
  write: (value) => (typeof value === 'number' ? amount.write(value) : value),
  check: (found, name) => (typeof found === 'string' ? readRate(found, name, []) : (amount.check?.(found, name) ?? 0)),
};
