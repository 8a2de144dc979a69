import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parse, solve } from '../../../lib/index.ts';
import { render, sample } from '../read/support.ts';

const pair = (id) =>
  JSON.stringify({
    budget: 1,
    root: 'A',
    nodes: [
      { id: 'A', value: 1 },
      { id, value: 1 },
    ],
    edges: [{ from: 'A', to: id, cost: 1 }],
  });
const cellFor = async (id) => Papa.parse(await render('csv', pair(id)), { delimiter: ',', newline: '\n' }).data[2][2];

test('lists the plan in build order, with running totals that are exact', async () => {
  expect(await render('csv', '3 0.3  0.1 0.2 0.4  1 2 0.1  2 3 0.2', { root: 1 })).toBe(
    'step,from,to,cost,value,total_cost,total_value\n0,,1,0,0.1,0,0.1\n1,1,2,0.1,0.2,0.1,0.3\n2,2,3,0.2,0.4,0.3,0.7\n',
  );
});

test.each(['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1', '\t1', '\r\n1', '=1\n+1', '＝1'])(
  '%j cannot run as a formula',
  async (id) => {
    expect(await cellFor(id)).toBe(`'${id}`);
  },
);

test.each(['a,b', 'say "no"', 'two\nlines', 'a-b', -5])('%j is written as it is', async (id) => {
  expect(await cellFor(id)).toBe(String(id));
});

test('opens with a byte-order mark only where Excel needs one', async () => {
  expect(await render('csv', pair('Mühle'))).toMatch(/^\ufeffstep/);
  expect(await render('csv', pair('Mill'))).toMatch(/^step/);
});

test('can be read back as an edge table', async () => {
  const plan = await render('csv', sample('edges.csv'), { budget: 14 });
  expect(solve(parse(plan, { budget: 100, root: 'Depot' }))).toMatchObject({ value: 33, cost: 14, warnings: [] });
});

test.each(['x;=1+1;', 'a;-5', 'a;b', 'a\tb'])('%j is quoted, so that it stays one cell', async (id) => {
  expect(await render('csv', pair(id))).toContain(`,"${id}",`);
});

test.each([';', '\t', '\n', '; '])('a formula that could call something cannot run after %j either', async (mark) => {
  for (const formula of ['=HYPERLINK("x")', "+cmd|'/c calc'!A0", '@SUM(1)', '=1+"'])
    expect(await cellFor(`x${mark}${formula}`)).toBe(`x${mark}'${formula}`);
});
