import { describe, expect, test } from 'vitest';
import { load, solve } from '../../../../lib/index.ts';
import { workbook } from '../../../support/files/markup.ts';

const rows = (text, ...more) => [
  ...text.split(' ').map((row) => row.split(',').map((cell) => Number(cell) || cell.replaceAll('_', ' ') || null)),
  ...more,
];
const read = (file, options) => load(file, { budget: 10, ...options });
const costs = async (file, options) => (await read(file, options)).edges.map(({ cost }) => cost);
/** A sheet whose fourth row is this one. */
const ending = (row, more) => workbook({ Routes: rows('from,to,cost,value A,B,1.234,5', [], row) }, more);
const merged = (...ranges) => ({
  below: `<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`,
});

test('sheets are told apart by their headers', async () => {
  const file = workbook({
    Notes: rows('Draft'),
    Empty: [],
    Sites: rows('id,demand A,1 B,2'),
    Routes: rows('from,to,cost A,B,3'),
  });
  expect(solve(await read(file))).toMatchObject({ value: 3, cost: 3, warnings: [] });
});

test('a sheet of numbers alone is contest text', async () => {
  expect(solve(await load(workbook({ A: rows('2,10 4,5 1,2,3') }))).value).toBe(9);
});

describe('a cell', () => {
  test.each([
    [0.1 + 0.2, 0.3],
    [1e-7, 1e-7],
    ['2,5', 2.5],
    [{ xml: '><f>1+1</f><v>2</v>' }, 2],
    [{ xml: 't="inlineStr"><is><r><t>1</t></r><r><t>2_x000D_</t></r><rPh><t>9</t></rPh></is>' }, 12],
  ])('%j is read as %d, and a stored number as itself', async (cell, cost) => {
    expect(await costs(ending(['B', 'C', cell, 1]))).toEqual([1.234, cost]);
  });

  test('of text that may have either decimal mark follows the option, or else gets a warning', async () => {
    const file = ending(['B', 'C', '1.200', 1]);
    expect((await read(file)).warnings).toEqual([expect.stringContaining('line 4, Routes: read "1.200" as 1.2')]);
    expect(await costs(file, { decimal: 'comma' })).toEqual([1.234, 1200]);
  });

  test('keeps its quotes and tabs', async () => {
    expect((await read(ending(['B', '"Old\tMill', 1, 1]))).edges[1].to).toBe('"Old\tMill');
  });

  test('with no address follows the one before it', async () => {
    const strings = { 'xl/sharedStrings.xml': '<sst><si><t>B</t></si><si><t>C</t></si></sst>' };
    const row = '<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c><v>7</v></c><c/></row>';
    expect((await read(ending([], { rows: row, files: strings }))).edges[1]).toEqual({ from: 'B', to: 'C', cost: 7 });
  });

  const styled = (format) => ({
    files: {
      'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    },
  });
  test.each(['[h]:mm', 'h:mm:ss.0', '0.0 "h"', '0\\ \\d', '[Red]General "days"'])(
    'shown as %s is its number',
    async (format) => {
      expect(await costs(ending(['B', 'C', { xml: 's="1"><v>1.5</v>' }, 1], styled(format)))).toEqual([1.234, 1.5]);
    },
  );

  test('that a spreadsheet turned into a date is no cost', async () => {
    const file = ending(['B', 'C', { xml: 's="1"><v>45413</v>' }, 1], styled('dd.mmm'));
    await expect(read(file)).rejects.toThrow('"2024-05-01" under "cost" is not a number');
  });

  test('far to the right and below, or only formatted, changes nothing', async () => {
    const blanks = Array.from(
      { length: 5000 },
      (_, i) => `<row r="${1_000_000 + i}"><c r="XFD${1_000_000 + i}" s="0"/></row>`,
    );
    const file = ending(['B', 'C', 2, 1, { address: 'XFD4', xml: '><v>1</v>' }], { rows: blanks.join('') });
    expect(await costs(file)).toEqual([1.234, 2]);
  });
});

describe('a formula', () => {
  const awaiting = { book: '<calcPr fullCalcOnLoad="1"/>' };
  const zero = { xml: '><f>40*100</f><v>0</v>' };

  test.each([
    ['an error', { xml: 't="e"><f>1/0</f><v>#DIV/0!</v>' }, {}, '#DIV/0!'],
    ['no result', { xml: '><f>1+1</f><v/>' }, {}, 'never calculated'],
    ['the 0 of a program that cannot calculate', zero, awaiting, 'never calculated'],
  ])('with %s is refused as an amount, at its sheet and row', async (_, cell, more, reason) => {
    const refusal = { line: 4, path: 'Routes', message: expect.stringContaining(reason) };
    await expect(read(ending(['B', 'C', cell, 1], more))).rejects.toMatchObject(refusal);
  });

  test.each([
    ['an id', ending(['B', { xml: '><f>A1</f>' }, 1, 1])],
    ['every cell', workbook({ A: rows('from,to,cost,value', Array(4).fill({ xml: '><f>A1</f>' })) })],
  ])('with no result as %s is named as the cause', async (_, file) => {
    await expect(read(file)).rejects.toThrow('never calculated');
  });

  test('may come to 0, where formulas were calculated', async () => {
    expect(await costs(ending(['B', 'C', zero, 1]))).toEqual([1.234, 0]);
    expect(await costs(ending(['B', 'C', zero, { xml: '><f>1</f><v>1</v>' }], awaiting))).toEqual([1.234, 0]);
  });

  test('with no result in another column gets a warning', async () => {
    const { warnings } = await read(ending(['B', 'C', 1, 1, { xml: '><f>1+1</f>' }]));
    expect(warnings).toEqual([expect.stringContaining('cell E4 has no stored result')]);
  });
});

describe('a merged cell', () => {
  test('speaks for each of its rows that holds anything, and a title stays one cell', async () => {
    const file = workbook({ A: rows('Plan from,to,cost,value A,B,1,5 ,C,2,6 , ,D,3,7') }, merged('A1:D1', 'A3:A6'));
    const { edges, warnings } = await read(file);
    expect([edges.map(({ from, to }) => from + to), warnings]).toEqual([['AB', 'AC', 'AD'], undefined]);
  });

  test('that is an amount counts for each row, with a warning', async () => {
    const instance = await read(workbook({ A: rows('from,to,cost,value A,B,4,5 A,C,,6') }, merged('C2:C3')));
    expect(solve(instance)).toMatchObject({ cost: 8, warnings: [expect.stringContaining('merged over several rows')] });
  });
});

describe('a header of two rows', () => {
  const table = 'from,to,cost,,value ,,per_metre,total, A,B,2,400,9';

  test.each([
    ['with merged cells', workbook({ A: rows(table) }, merged('A1:A2', 'B1:B2', 'C1:D1', 'E1:E2'))],
    ['with none', workbook({ A: rows(table) })],
    ['saved as CSV', table.replaceAll(' ', '\n').replace('_', ' ')],
  ])('%s gives the total, and not the cost per metre', async (_, file) => {
    expect(await costs(file)).toEqual([400]);
  });

  test('leaves x and y their names', async () => {
    const nodes = 'id,position,,value\n,x,y,\nA,1,2,3\nB,4,5,6';
    expect((await read('from,to,cost\nA,B,1', { nodes })).nodes[1]).toEqual({ id: 'B', value: 6, x: 4, y: 5 });
  });

  test('tells years apart', async () => {
    const { nodes } = await read('from,to,cost,demand,\n,,,2020,2030\nA,B,1,5,8', {
      columns: { value: 'demand (2030)' },
    });
    expect(nodes).toContainEqual({ id: 'B', value: 8 });
  });

  test('whose unit is per metre gives no cost', async () => {
    await expect(read('from,to,cost,value\n,,EUR/m,kW\nA,B,2,9')).rejects.toThrow('cost (EUR/m)');
  });
});
