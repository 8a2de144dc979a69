import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { load, refusal } from '../../read/support.ts';

const HEADER = 'from,to,cost,value';
const clean = `${HEADER}\n,Dépôt,,0\nDépôt,Old Mill,1400.5,9\nOld Mill,School,3,12000\n`;
const expected = {
  budget: 10,
  root: 'Dépôt',
  nodes: [
    { id: 'Dépôt', value: 0 },
    { id: 'Old Mill', value: 9 },
    { id: 'School', value: 12000 },
  ],
  edges: [
    { from: 'Dépôt', to: 'Old Mill', cost: 1400.5 },
    { from: 'Old Mill', to: 'School', cost: 3 },
  ],
};
const root = 'Dépôt';
const headed = (header) => clean.replace(HEADER, header);
const eachLine = (change) => clean.trimEnd().split('\n').map(change).join('\n');
const eachCell = (change) => eachLine((line) => line.split(',').map(change).join(','));
const semicolons = clean.replaceAll(',', ';');

test.each([
  ['clean', clean],
  ['with tabs', clean.replaceAll(',', '\t')],
  ['with bars', clean.replaceAll(',', '|')],
  ['with semicolons and decimal commas', semicolons.replace('.', ',')],
  ['with thousands parted by commas', clean.replace('1400.5', '"1,400.50"').replace('12000', '"12,000"')],
  ['with thousands parted by points', semicolons.replace('1400.5', '1.400,50').replace('12000', '12.000')],
  ['with thousands parted by spaces', semicolons.replace('1400.5', '1\u202f400,5').replace('12000', '12\u00a0000')],
  ['with thousands parted by apostrophes', semicolons.replace('1400', "1'400").replace('12000', '12’000')],
  ['with currency signs', clean.replace('1400.5', '" $1,400.50 "').replace('12000', '12000 €')],
  ['with exponents', clean.replace('12000', '1.20E+04')],
  ['with names in any case', headed('FROM,To,cOST,Value')],
  ['with source, target, length and prize', headed('source,target,length,prize')],
  ['with weight and demand', headed('From Node,to_node,weight,demand')],
  ['with units in the names', headed('from,to,Length (m),demand_kW')],
  ['as a list of parents', headed('parent,id,cost,value')],
  ['with padded cells', eachCell((cell) => `  ${cell}\u00a0`)],
  ['with padded, quoted cells', eachCell((cell) => ` "${cell}" `)],
  ['with its columns in another order', eachLine((line) => line.split(',').reverse().join(','))],
  ['with a title above the header', `Survey of routes; from the depot,,,\n"Rev. 2, May"\n\n${clean}`],
  ['with a title that opens with a number', `2031 plan\n${clean}`],
  ['with a sep line', `sep=;\r\n${semicolons}`],
  ['with empty rows', `${clean.replaceAll('\n', '\n,,,\n \n')},,,`],
  ['with a row of units', headed(`${HEADER}\n,,$,-`)],
  ['with extra columns', eachLine((line, row) => `${line},${row ? '"wet, ""soft""\nground",7' : 'note,length'}`)],
  ['with a delimiter after every row', eachLine((line, row) => (row ? `${line},` : line))],
  ['with a title in braces', `{draft}\n${clean}`],
  ['with a title that opens as JSON does', `{draft: 2}\n${clean}`],
  ['with a title in brackets', `[1] Survey\n${clean}`],
  ["with R's row names", eachLine((line, row) => (row ? `"${row}",${line}` : line))],
  ['with the end-of-file mark of DOS', `${clean}\x1a`],
  ["with pandas' index", eachLine((line, row) => `${row ? row - 1 : ''},${line}`)],
  ["with QGIS's geometry", eachLine((line, row) => `${row ? '"LINESTRING (1 2,3 4)"' : 'WKT'},${line}`)],
  ['with one name in two Unicode forms', clean.replace('Dépôt', 'Dépôt'.normalize('NFD'))],
  ["as Excel's Unicode Text", Buffer.from(`\ufeff${clean.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
])('reads a table saved %s', (_, input) => {
  expect(load(input, { root })).toEqual(expected);
});

test.each([
  ['Windows-1252', Buffer.from(semicolons.replace('.', ','), 'latin1'), /^line 2: .*Windows-1252/],
  ['a row of totals', `${clean}Total,,1403.5,12009\n`, /^line 5: left out as a row of totals/],
  ['the dash of accounts', clean.replace(',,0', ',, $-   '), /^line 2: read a dash under "value" as 0/],
  ...['NA', 'n/a', '#N/A', 'NULL', 'NaN'].map((mark) => [
    `a value of ${mark}`,
    clean.replace(',,0', `,${mark},${mark}`),
    /^line 2: "Dépôt" has no value/,
  ]),
  ['row names with no quotes', eachLine((line, row) => (row ? `${row},${line}` : line)), /^line 1: .*row name/],
  ['an empty value', clean.replace(',,0', ',,'), /^line 2: "Dépôt" has no value/],
  ["R's NA", clean.replace(',Dépôt,,0', 'NA,"Dépôt",NA,0'), /^line 2: read "NA" as an empty "from"/],
  ['a cost with no edge', clean.replace(',,0', ',5,0'), /^line 2: .*its cost is left out/],
])('reads a table with %s, and says so', (_, input, warning) => {
  expect(load(input, { root })).toEqual({ ...expected, warnings: [expect.stringMatching(warning)] });
});

test.each([
  ['a name typed two ways', clean.replace('Old Mill,School', 'old mill,School'), /"old mill" and "Old Mill"/],
  ['a misspelt name', clean.replace('Old Mill,School', 'Old Mil,School'), /^line 4: .*separate networks.*"Old Mil"/],
  ['cells pushed along by a comma', `${HEADER},note\nA,B,1,400,9,\nB,C,1,2,\n`, /^line 2: .*more cells/],
  ['an id that a spreadsheet rounded', `${HEADER}\nA,1.00023E+11,1,2\n`, /^line 2: .*rounded/],
])('warns of %s', (_, input, warning) => {
  expect(load(input).warnings).toContainEqual(expect.stringMatching(warning));
});

test.each([
  ['a word for a number', clean.replace(',3,', ',#DIV/0!,'), 'malformed', 4, '"#DIV/0!" under "cost"'],
  ['a fault below a cell of two lines', `${HEADER}\nA,"B\nb",1,2\n\nA,C,x,2`, 'malformed', 5, '"x"'],
  ['a negative cost', clean.replace(',3,', ',-3,'), 'invalid', 4, '-3'],
  ['an empty cost', clean.replace(',3,', ',,'), 'invalid', 4, '0 for a free edge'],
  ['a cost of NA', clean.replace(',3,', ',NA,'), 'malformed', 4, 'found "NA"'],
  ['a decimal comma in every row', `${HEADER}\nA,B,4,5,9\nB,C,3,2,7`, 'malformed', 2, 'put quotes'],
  ['an empty to', clean.replace('School', ''), 'invalid', 4, '"to"'],
  ['an unquoted separator', clean.replace('12000', '12,000'), 'malformed', 4, 'put quotes'],
  ['an open quote', clean.replace('School', '"School'), 'malformed', 4, 'quote'],
  ['two values for one node', `${clean},School,,5`, 'duplicate_node', 5, 'on line 4'],
  ['a cycle', `${clean}School,Dépôt,1,0`, 'cycle', 5, '"Old Mill"'],
  ['no rows', `${HEADER}\n\n`, 'malformed', 1, 'found none'],
  ['no values', 'from,to,cost\nA,B,1', 'invalid', 1, 'option "nodes"'],
  [
    'a missing name, ahead of the rows that it makes too long',
    headed('from,to,value'),
    'invalid',
    1,
    'a column for "cost"',
  ],
  ['an unknown name', headed('from,to,trench,value'), 'invalid', 1, '"cost=trench"'],
  ['a rate for a cost', headed('from,to,Cost (EUR/m),value'), 'invalid', 1, '"cost=NAME"'],
  ['rival columns', 'from,to,length,weight,value\nA,B,1,2,3', 'invalid', 1, '"length" or "weight"'],
  ['a likelier cost', 'from,to,length,build_cost,value\nA,B,1,2,3', 'invalid', 1, '"length" or "build_cost"'],
])('refuses %s', (_, input, code, line, words) => {
  expect(refusal(input)).toMatchObject({ code, line, message: expect.stringContaining(words) });
});

test.each([
  ['cells in a line', ','.repeat(70_000), 2],
  ['lines', '\r'.repeat(12_000_000), 12_000_001],
])('refuses a flood of %s before it parses them', (_, flood, line) => {
  expect(refusal(`${HEADER}\n${flood}`)).toMatchObject({ code: 'too_large', line });
});

test('a forest whose roots have rows of their own gives no warning', () => {
  expect(load(`${clean},Farm,,1\nFarm,Barn,1,1`, { sources: [root, 'Farm'] }).warnings).toBeUndefined();
});

test('takes a delimiter that is not ASCII', () => {
  expect(load('from§to§cost§value\nA§"B§b"§1§2', { delimiter: '§' }).edges).toEqual([
    { from: 'A', to: 'B§b', cost: 1 },
  ]);
});

test('takes the columns and the delimiter that the user names', () => {
  const columns = { from: 'von', to: 'NACH', cost: 'Länge', value: 'cost' };
  expect(load(headed('Von,Nach,Länge (m),cost').replaceAll(',', ':'), { columns, delimiter: ':', root })).toEqual(
    expected,
  );
  expect(refusal(clean, { columns: { cost: 'metres' } }).message).toContain('expected the column "metres"');
});

test.each([
  ["drops pandas' .0", ',1,,0\n1.0,2,1,1\n2.0,3,1,1', ['1', '2', '3']],
  ['keeps .0 among other decimals', ',1.0,,0\n1.0,1.1,1,1\n1.0,1.10,1,1', ['1.0', '1.1', '1.10']],
  ['keeps leading zeros', '007,7,1,1', ['007', '7']],
  ['keeps nodes called NA and Total', ',NA,,1\nNA,Total,0,1\nTotal,B,1,1', ['NA', 'Total', 'B']],
])('in ids, %s', (_, rows, ids) => {
  expect(load(`${HEADER}\n${rows}`).nodes.map(({ id }) => id)).toEqual(ids);
});

test('any name that is quoted comes through whole', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a,;"\t\n |=\'é😀') }).map((inner) => `<${inner}>`);
  const property = fc.property(name, fc.constantFrom(',', ';', '\t'), (id, delimiter) => {
    const rows = [HEADER.split(','), ['A', `"${id.replaceAll('"', '""')}"`, 1, 2]];
    expect(load(rows.map((row) => row.join(delimiter)).join('\n')).edges).toEqual([{ from: 'A', to: id, cost: 1 }]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe('with a node table', () => {
  const edges = 'from,to,cost\nA,B,1\n';

  test('each table has its own delimiter and encoding', () => {
    const nodes = Buffer.from(
      '\ufeffSites\r\nName;Demand;Lon;Lat\r\nA;1,5;-2,5;54\r\nB;2;NA;NA\r\nTotal;3,5;;\r\n',
      'utf16le',
    );
    expect(load(edges, { nodes }).nodes).toEqual([
      { id: 'A', value: 1.5, x: -2.5, y: 54 },
      { id: 'B', value: 2 },
    ]);
  });

  test('stops at the limit on nodes, and never reaches a fault beyond it', () => {
    const nodes = `id,value\n${'A,1\n'.repeat(2_000_003)}A,1,2,3`;
    expect(refusal(edges, { nodes })).toMatchObject({ code: 'too_large', line: 2_000_004, path: 'nodes' });
  });

  test('a bad coordinate does not stop the solve', () => {
    const { nodes, warnings } = load(edges, { nodes: 'id,value,x,y\nA,1,0,0\nB,2,54°N,1' });
    expect(nodes[0]).toEqual({ id: 'A', value: 1 });
    expect(warnings).toEqual([expect.stringMatching(/^line 3, nodes: .*the coordinates are left out/)]);
  });

  test.each([
    ['an unknown node', 'id,value\nA,1', { code: 'unknown_node', line: 2, path: undefined }],
    ['a repeated node', 'id,value\nA,1\nB,1\nA,2', { code: 'duplicate_node', line: 4, path: 'nodes' }],
    ['a negative value', 'id,value\nA,1\nB,-1', { code: 'invalid', line: 3, path: 'nodes' }],
    ['no header', 'A,1\nB,1', { code: 'malformed', line: 1, path: 'nodes' }],
  ])('says which table has %s', (_, nodes, error) => {
    expect(refusal(edges, { nodes })).toMatchObject(error);
  });
});
