// A price list: the sizes that an edge can be built in.
import { InputError, type Place, quote } from '../../errors.ts';
import type { Size } from '../../types.ts';
import { amount } from './amounts.ts';
import { jsonOr, type Kind, refuse } from './kind.ts';

const EXPECTED = 'a list of NAME:CAPACITY:RATE, such as DN25:69:718,DN32:132:763';

/** Tells a list on one line from a table, and from the name of a file. */
export const isSizeList = (text: string): boolean =>
  !/[\r\n]/.test(text.trim()) && (/^\s*\[\s*[{\]]/.test(text) || /:\s*[-\d.]/.test(text)) && !/\.[a-z]\w+$/i.test(text);

/** Checks every size of a list, whatever it was read from. */
export function checkSizes(
  list: unknown,
  placeOf: (index: number, field?: string) => Place = (index, field) => ({
    path: `sizes[${index}]${field ? `.${field}` : ''}`,
  }),
): Size[] {
  if (!Array.isArray(list) || list.length === 0) {
    const found = Array.isArray(list) ? 'none' : quote(list);
    throw new InputError('invalid', `expected sizes, each with a name, a capacity and a rate, but found ${found}`, {
      path: 'sizes',
    });
  }
  const names = new Set<string>();
  return Array.from(list, (size, index) => {
    const { name, capacity, rate } = Object(size);
    const wrong = (field: string, expected: string, found: unknown): InputError =>
      new InputError('invalid', `expected ${expected}, but found ${quote(found)}`, placeOf(index, field));
    if (!(typeof name === 'string' ? name.trim() : Number.isFinite(name))) throw wrong('name', "a size's name", name);
    if (!(Number.isFinite(capacity) && capacity > 0))
      throw wrong('capacity', `a capacity above zero for the size ${quote(name)}`, capacity);
    if (!(Number.isFinite(rate) && rate >= 0))
      throw wrong('rate', `a rate, zero or more, for the size ${quote(name)}`, rate);
    if (names.has(String(name)))
      throw new InputError('invalid', `the size ${quote(name)} is given twice; keep one`, placeOf(index, 'name'));
    names.add(String(name));
    return { name, capacity, rate };
  });
}

export const sizes: Kind<readonly Size[]> = {
  type: 'string',
  placeholder: 'FILE|NAME:CAPACITY:RATE,...',
  read(text, name, warnings) {
    if (text.trimStart().startsWith('[')) return checkSizes(jsonOr(text));
    const items = text.split(',').filter((item) => item.trim());
    return checkSizes(
      items.map((item) => {
        const [, size, capacity, rate] = /^(.*):([^:]*):([^:]*)$/s.exec(item) ?? refuse(name, item, EXPECTED);
        const [most, price] = [capacity, rate].map((number) => amount.read(number, name, warnings));
        return { name: size.trim(), capacity: most, rate: price };
      }),
    );
  },
  write(list) {
    if (list.some(({ name }) => typeof name !== 'string' || /^[\s[]|\s$|[,\r\n]/.test(name)))
      return JSON.stringify(list);
    return list.map(({ name, capacity, rate }) => `${name}:${amount.write(capacity)}:${amount.write(rate)}`).join(',');
  },
  check: (found, name) => (typeof found === 'string' ? sizes.read(found, name, []) : checkSizes(found)),
};
