import { expect, test } from 'vitest';
import { contestTree, render, sample } from '../read/support.ts';
import { dots, group, namesIn, texts } from './svg.ts';

test('picks out the plan, with names, values and costs on a small network', async () => {
  const svg = await render('svg', sample('edges.csv'), { budget: 11 });
  expect(namesIn(group(svg, 'plan'))).toEqual(['Depot', 'Mill', 'Quarry', 'Village']);
  expect(namesIn(group(svg, 'rest'))).toEqual(['Farm', 'School']);
  expect(group(svg, 'plan').match(/M\d/g)).toHaveLength(3);
  expect(texts(svg)).toEqual(
    expect.arrayContaining(['Value 26 for a cost of 11', 'Depot', 'Village (15)', 'Farm (4)', '6']),
  );
});

test('draws a map with north up, in true proportion', async () => {
  const svg = await render('svg', 'from,to,cost,value,lon,lat\n,A,,3,10,60\nA,E,1,2,10.2,60\nA,N,1,1,10,60.1', {
    budget: 2,
  });
  const [corner, east, north] = dots(group(svg, 'plan'));
  expect(corner.y - north.y).toBeGreaterThan(100);
  expect(east.x - corner.x).toBeCloseTo(corner.y - north.y, 0);
});

test('takes plain x and y for degrees only where they lie as a town does', async () => {
  const proportion = async (x, y) => {
    const table = `from,to,cost,value,x,y\n,A,,3,${x},${y}\nA,E,1,2,${x + 0.1},${y}\nA,N,1,1,${x},${y + 0.1}`;
    const [corner, east, north] = dots(group(await render('svg', table, { budget: 2 }), 'plan'));
    return (east.x - corner.x) / (corner.y - north.y);
  };
  expect(await proportion(10, 60)).toBeCloseTo(0.5);
  expect(await proportion(1000, 60)).toBeCloseTo(1);
});

test('names a required node, however little it is worth', async () => {
  const options = { budget: 750000, root: 'Exchange' };
  const valley = sample('valley/valley.geojson');
  expect(texts(await render('svg', valley, options))).not.toContain('Fell School');
  expect(texts(await render('svg', valley, { ...options, required: ['Fell School'] }))).toContain('Fell School');
});

test('has a title, and nothing that a strict content security policy would block', async () => {
  const svg = await render('svg', sample('north.json'));
  expect(svg).toMatch(/^<svg [^>]*>\n<title>Value 14/);
  expect(svg).not.toMatch(/<style| style=|href=/);
});

test('names stay text', async () => {
  const nodes = [{ id: '</text><script>&"\0\ud800', value: 1 }];
  const svg = await render('svg', JSON.stringify({ budget: 0, nodes, edges: [] }));
  expect(svg).toContain('&lt;/text&gt;&lt;script&gt;&amp;&quot;\ufffd\ufffd');
  expect(svg).not.toContain('<script');
});

test.each([
  ['one node', contestTree(1, 0, () => 1)],
  ['a star', contestTree(300, 200, () => 1)],
  ['a bush of 5,000', contestTree(5000, 4000, (node) => Math.ceil((node - 1) / 3))],
  ['a path of 50,000', contestTree(50_000, 500, (node) => node - 1)],
  ['a forest', 'from,to,cost,value\nA,B,1,1\nC,D,1,2\n,E,,1'],
  ['nodes all on one spot', 'from,to,cost,value,x,y\n,A,,1,0,0\nA,B,1,1,0,0'],
  ['nodes in a line from north to south', 'from,to,cost,value,x,y\n,A,,1,5,0\nA,B,1,1,5,9'],
  ['coordinates past all reason', 'from,to,cost,value,x,y\n,A,,1,-1e308,0\nA,B,1,1,1e308,9'],
])('fits %s into the picture', async (_, input) => {
  const svg = await render('svg', input, input.startsWith('from') ? { budget: 1 } : {});
  const [width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg).slice(1).map(Number);
  const drawn = dots(group(svg, 'plan') + group(svg, 'rest'));
  expect(drawn.length).toBeGreaterThan(0);
  expect(drawn.filter(({ x, y }) => !(x > 0 && x < width && y > 80 && y < height))).toEqual([]);
  expect(texts(svg).length).toBeLessThan(30);
  expect(svg.length).toBeLessThan(2 ** 21);
});

test('refuses a network too large to draw', async () => {
  await expect(
    render(
      'svg',
      contestTree(250_001, 0, () => 1),
    ),
  ).rejects.toMatchObject({ code: 'too_large' });
});

test('refuses too many edges as well, however few the nodes', async () => {
  const table = `from,to,cost,value\n${'A,B,1,1\n'.repeat(500_001)}`;
  await expect(render('svg', table, { budget: 0 })).rejects.toThrow('at most 500000 edges');
});
