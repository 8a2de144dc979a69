import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { damageIn } from '../../../handlers/http/request/find-damage.ts';
import { inspect } from '../../../lib/index.ts';
import { parseReading } from '../../../lib/read/parse.ts';
import { sample } from './support.ts';

test('says how a table is read, with no budget', async () => {
  const input = gzipSync(
    Buffer.from('\ufeffSource;Target;Length (m);street;demand\nA;B;0,1;x;5\nC;D;0,2;y;7', 'utf16le'),
  );
  expect(await inspect(input)).toEqual({
    format: 'table',
    encoding: 'utf-16le',
    columns: { from: 'Source', to: 'Target', cost: 'Length (m)', value: 'demand' },
    unused: ['street'],
    nodes: 4,
    edges: 2,
    parts: 2,
    loops: 0,
    totalValue: 12,
    totalCost: 0.3,
    warnings: [expect.stringContaining('separate networks')],
  });
});

test.each([
  ['contest-1.txt', 'text', {}],
  ['north.json', 'json', { id: 'id', value: 'value', from: 'from', to: 'to', cost: 'cost' }],
  ['networkx.json', 'node-link', { id: 'id', value: 'prize', from: 'source', to: 'target', cost: 'weight' }],
  ['street.geojson', 'geojson', {}],
])('knows %s', async (name, format, columns) => {
  const inspection = await inspect(sample(name));
  expect(inspection).toMatchObject({ format, columns, parts: 1, loops: 0, edges: inspection.nodes - 1 });
  expect(inspection.error).toBeUndefined();
});

const edges = 'from,to,cost\nA,B,1\nB,C,2\n';

test.each([
  [
    'a loop',
    `${edges}C,A,4\nB,A,1\nB,B,0`,
    'id,value\nA,1\nB,1\nC,1',
    'cycle',
    { nodes: 3, edges: 5, loops: 1, totalCost: 8 },
  ],
  ['a junction and a repeat', edges, 'id,value\nA,1\nA,2\nC,4', 'duplicate_node', { nodes: 3, totalValue: 7 }],
  ['a word for a value', edges, 'id,value\nA,1\nB,many\nC,4', 'malformed', { nodes: 3, totalCost: 3 }],
])('counts a network that is refused for %s', async (_, input, nodes, code, counts) => {
  expect(await inspect(input, { nodes })).toMatchObject({ ...counts, error: { code } });
});

test('gives no total for a column that the user has yet to choose', async () => {
  const { totalCost, ...rest } = await inspect('from,to,trench,value\nA,B,4,9');
  expect(totalCost).toBeUndefined();
  expect(rest).toMatchObject({
    unused: ['trench'],
    edges: 1,
    totalValue: 9,
    error: { line: 1, fix: { columns: { cost: 'trench' } } },
  });
  expect(rest.columns).toEqual({ from: 'from', to: 'to', value: 'value' });
});

test('reports input that is nothing we know, and throws only for a bad option', async () => {
  expect(await inspect('Dear planner')).toMatchObject({ columns: {}, unused: [], error: { code: 'malformed' } });
  await expect(inspect(edges, { valueAt: 'middle' })).rejects.toThrow('valueAt');
});

test('finds damage in an id, and not in other text', () => {
  const decoded = (id, note) =>
    parseReading(Buffer.from(`from,to,cost,value,note\nA,${id},1,2,${note}`, 'latin1').toString());
  expect(damageIn(decoded('Mühle', 'x'))).toBe('the id "M\ufffdhle"');
  expect(damageIn(decoded('Mill', 'Straße'))).toBeUndefined();
  expect(damageIn(decoded('Mill', 'Straße'), { rate: 'note:Straße=9,*=1' })).toContain('rate');
  expect(() => parseReading(Buffer.from('from,to,cost,value\nA,B,1\xa0200,2', 'latin1').toString())).toThrow(
    'not a number',
  );
});
