import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../read/support.ts';

const rows = [
  ['A', 'B', 4, 9],
  ['B', 'C', 5, 7],
  ['A', 'D', 1, 2],
];
const edges = rows.map(([from, to, cost]) => ({ from, to, cost }));
const withNotes = (notes, column) =>
  [['from', 'to', 'cost', 'value'], ...rows]
    .map((row, i) => row.toSpliced(column, 0, ['note', ...notes][i]))
    .join('\n');

test.each([
  ['ditto marks', ['Mill Lane', '"', '"']],
  ['one ditto mark', ['Mill Lane', '"', 'High Street']],
  ['a ditto mark above a quoted cell', ['"', '"High Street, east"', '""']],
  ['inch marks', ['6" main', '8" main', 'x']],
  ['a quoted word', ['"Old" main', '"new"', 'the "old" main']],
  ['bare quotes inside a quoted cell', ['"the "old" main, lined"', '"6" main"', '']],
  ['quotes after a backslash', ['"6\\" main"', '"8\\", lined"', '"bore 6\\""']],
  ['a backslash that ends a cell', ['"C:\\plans\\"', '"D:\\"', 'x']],
  ['a quote that is never closed', ['"old main', 'x', 'y']],
  ['a quote left open above a quoted cell', ['"old main', '"new"', 'y']],
  ['notes of several lines', ['"wet,\nsoft, boggy, low, flat, cold"', '"\nsee plan"', '"a\r\n\r\nb"']],
])('loses no row to %s, in any column', (_, notes) => {
  for (const column of [0, 2, 4]) expect(load(withNotes(notes, column))).toMatchObject({ edges });
});

test('loses no row to any mix of stray quotes that end on their own line', () => {
  const note = fc.constantFrom('"', '6"', '"a" b', 'a "b" c', '"a, b"', '"a ""b"""', '"6\\" a"', '""', '', 'a');
  const property = fc.property(fc.array(note, { minLength: 3, maxLength: 3 }), fc.nat(4), (notes, column) => {
    expect(load(withNotes(notes, column))).toMatchObject({ edges });
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('two ditto marks in a row are two cells', () => {
  expect(load('from,to,a,b,cost,value\nA,B,x,y,4,9\nB,C,",",5,7\nA,D,",",1,2').edges).toEqual(edges);
});

test.each(['"', '""""'])('the ditto mark %s in a column in use repeats the cell above', (mark) => {
  const instance = load(`from,to,cost,value\nA,B,4,9\n${mark},C,${mark},7`);
  expect(instance.edges[1]).toEqual({ from: 'A', to: 'C', cost: 4 });
  expect(instance.warnings[0]).toMatch(/^line 3: .*ditto mark/);
});

test('a cell that obeys the rules and holds what looks like a row is one cell, with a warning', () => {
  const instance = load(withNotes(['"old main', '', 'new"'], 4));
  expect(instance.edges).toHaveLength(1);
  expect(instance.warnings).toEqual([expect.stringMatching(/^line 2: a quoted cell runs on to line 4/)]);
});

test.each([
  ['"6\\" Mill"', '6" Mill'],
  ['"6"" Mill"', '6" Mill'],
  ['6" Mill', '6" Mill'],
  ['"Old" Mill', '"Old" Mill'],
])('the id %s is %s', (cell, id) => {
  expect(load(`from,to,cost,value\nA,${cell},1,2`).edges[0].to).toBe(id);
});
