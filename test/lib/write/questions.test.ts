// The table and the picture, for networks with loops and for each question.
import { describe, expect, test } from 'vitest';
import { gridGraph, streetGraph } from '../../support/towns/graphs.ts';
import { render } from '../read/support.ts';
import { dots, group, namesIn, texts } from './svg.ts';

const network = (values, edges, fields) =>
  JSON.stringify({
    nodes: Object.entries(values).map(([id, value]) => ({ id, value })),
    edges: edges.map(([from, to, cost, value]) => ({ from, to, cost, value })),
    ...fields,
  });
const square = (fields) =>
  network(
    { A: 0, B: 5, C: 7, D: 1 },
    [
      ['A', 'B', 1],
      ['B', 'C', 2],
      ['C', 'D', 3],
      ['D', 'A', 4],
    ],
    { loops: true, ...fields },
  );
const plants = (budget) =>
  square({ budget, sources: ['A', 'C', 'D'].map((id, i) => ({ id, cost: [1, 1, 9][i] })), excluded: [['B', 'C']] });

describe('the table', () => {
  const rows = async (input) => (await render('csv', input)).split('\n').slice(1, -1);

  test('has a row for each source that is opened, with its cost', async () => {
    expect(await rows(plants(3))).toEqual(['0,,A,1,0,1,0', '0,,C,1,7,2,7', '1,A,B,1,5,3,12']);
  });

  test('is only a header where no source is opened', async () => {
    expect(await render('csv', plants(0))).toBe('step,from,to,cost,value,total_cost,total_value\n');
  });

  test('gives a built edge no cost', async () => {
    expect(await rows(square({ root: 'A', budget: 0, built: [['A', 'D']] }))).toEqual([
      '0,,A,0,0,0,0',
      '1,A,D,0,1,0,1',
    ]);
  });

  test("adds an edge's own value to its node's", async () => {
    const input = network({ A: 1, B: 0.1 }, [['A', 'B', 2, 0.2]], { root: 'A', budget: 2, valueAt: 'edge' });
    expect((await rows(input)).at(-1)).toBe('1,A,B,2,0.3,2,1.3');
  });
});

describe('the picture', () => {
  const lines = (svg, state) => group(svg, state).match(/M\d/g)?.length ?? 0;

  test('leaves out the edge that would close a loop, though both its ends are in the plan', async () => {
    const svg = await render('svg', square({ root: 'A', budget: 100 }));
    expect(namesIn(group(svg, 'plan'))).toEqual(['A', 'B', 'C', 'D']);
    expect([lines(svg, 'plan'), lines(svg, 'rest')]).toEqual([3, 1]);
  });

  test('shows both of two edges between the same nodes', async () => {
    const twins = [5, 2].map((cost) => ['A', 'B', cost]);
    const svg = await render('svg', network({ A: 1, B: 1 }, twins, { loops: true, budget: 9 }));
    const [chosen, left] = ['plan', 'rest'].map((state) => / d="(.*?)"/.exec(group(svg, state))[1]);
    expect(chosen).not.toBe(left);
  });

  test('marks what is built and what is excluded, and explains only the marks that it has', async () => {
    const svg = await render('svg', square({ root: 'A', budget: 9, built: [['A', 'D']], excluded: ['B'] }));
    expect([lines(svg, 'built'), lines(svg, 'plan')]).toEqual([1, 1]);
    expect(namesIn(group(svg, 'excluded'))).toEqual(['B']);
    expect(texts(svg)).toEqual(expect.arrayContaining(['built', 'excluded']));
    expect(texts(await render('svg', square({ budget: 9 })))).not.toContain('built');
  });

  test('rings the sources in use, and with a broken line the others', async () => {
    const rings = (await render('svg', plants(3))).match(/^<circle .* fill="none".*/gm);
    expect(rings.map((ring) => ring.includes('dasharray'))).toEqual([true, false, false]);
  });

  test.each([
    [plants(0), 'Value 0 for a cost of 0. no source is opened'],
    [square({ root: 'A', target: 6 }), 'Value 12 for a cost of 3. 2 of 3 nodes served · target 6 · proven optimal'],
    [square({ root: 'A', profit: true }), 'Value 12 for a cost of 3: a profit of 9.'],
  ])('says what was asked and found (%#)', async (input, title) => {
    expect(await render('svg', input)).toContain(`<title>${title}`);
  });

  const unplaced = ({ nodes, ...rest }, more = []) =>
    JSON.stringify({ ...rest, gap: 1, nodes: [...nodes, ...more].map(({ id, value }) => ({ id, value })) });

  test.each([6, 26])('unfolds a grid of %i by as many that has no coordinates', async (side) => {
    const grid = gridGraph({ side });
    const places = new Map(dots(await render('svg', unplaced(grid))).map((dot) => [Number(dot.name), dot]));
    const lengths = grid.edges.map(({ from, to }) =>
      Math.hypot(places.get(from).x - places.get(to).x, places.get(from).y - places.get(to).y),
    );
    expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(2);
  });

  test('finds a place for a node that no edge reaches', async () => {
    const svg = await render(
      'svg',
      unplaced(streetGraph({ size: 150, character: 'city' }), [{ id: 'isle', value: 9 }]),
    );
    expect(namesIn(group(svg, 'rest'))).toContain('isle');
    expect(svg).not.toContain('NaN');
  });
});
