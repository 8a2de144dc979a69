import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdTable } from '../../../lib/records/id-table.ts';
import { load } from '../read/support.ts';

test('numbers ids as a Map of their text would, and keeps the first spelling', () => {
  const word = fc.constantFrom('', '0', '00', '7', '07', '-7', '1.5', 'é', '\ud800', '\udc00', '\ufffd');
  const id = fc.oneof(
    fc.integer({ min: -2, max: 9 }),
    fc.nat(200),
    fc.maxSafeNat(),
    fc.constant(1.5),
    word,
    fc.string(),
  );
  const property = fc.property(fc.array(id, { maxLength: 80, size: 'max' }), id, (ids, sought) => {
    const [table, first] = [new IdTable(0), new Map()];
    for (const each of ids) {
      if (!first.has(String(each))) first.set(String(each), each);
      expect(table.at(table.addId(each))).toBe(first.get(String(each)));
    }
    expect([table.count, table.indexOf(sought)]).toEqual([first.size, [...first.keys()].indexOf(String(sought))]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('tells apart the ids of a large table, some of whose hashes are equal', () => {
  const name = (node) => (node % 3 ? `n${node.toString(36)}` : String((node * 7919) % 200_003));
  const rows = Array.from({ length: 200_000 }, (_, row) => `${name(row >> 1)},${name(row + 1)},1,${row}`);
  const { nodes } = load(`from,to,cost,value\n${rows.join('\n')}`);
  expect(nodes.length).toBe(200_001);
  expect(nodes.findIndex(({ id, value }, node) => id !== name(node) || value !== Math.max(0, node - 1))).toBe(-1);
});
