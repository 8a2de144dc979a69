// The picture of streets and buildings.
import { expect, test } from 'vitest';
import { colours } from '../../../lib/drawing/colours.ts';
import { collection, line, point, polygon, render } from '../read/support.ts';
import { dots, group, texts } from './svg.ts';

const house = (x, y, properties) => {
  const corners = [0, 1, 3, 2, 0].map((i) => [x + 10 * (i & 1), y + 5 * (i & 2)]);
  return polygon([corners], properties);
};
const street = (...xy) => line([xy.slice(0, 2), xy.slice(2)], {});
const streets = collection([street(0, 0, 400, 0), street(400, 0, 400, 400), street(400, 400, 0, 0)]);
const draw = (buildings, options) =>
  render('svg', streets, { nodes: collection(buildings), connect: true, crs: 'local', budget: 150, ...options });
const outlines = (svg) => svg.match(/Z/g)?.length ?? 0;

const plant = house(40, -20, { id: 'plant', demand: 0 });
const houses = [plant, house(100, -20, { id: 'near', demand: 5 }), house(410, 300, { id: 'far', demand: 9 })];

test('shows the buildings in the plan and those left out, and counts those that have a value', async () => {
  const svg = await draw(houses, { root: 'plant' });
  expect([outlines(group(svg, 'plan')), outlines(group(svg, 'rest'))]).toEqual([2, 1]);
  expect(svg).toContain('1 of 2 buildings served');
  expect(texts(svg)).not.toContain('out of reach');
});

test('shows a building that is out of reach in a colour of its own', async () => {
  const svg = await draw([...houses, house(50, 350, { id: 'lone', demand: 1 })], { root: 'plant' });
  expect(texts(svg)).toContain('out of reach');
  expect(svg).toMatch(new RegExp(`^<path fill="${colours.light.unreached}"[^>]* d="M[^M]*Z"/>$`, 'm'));
});

test('has a scale that is true', async () => {
  const points = [0, 400].map((x) => point([x, -10], { id: x, demand: 1 }));
  const svg = await draw(points, { budget: 1000 });
  const [west, east] = dots(group(svg, 'plan'));
  const [, pixels, metres] = /v6h([\d.]+)v-6.*?>(\d+) m</.exec(svg);
  expect((Math.abs(east.x - west.x) * metres) / pixels).toBeCloseTo(400, 0);
});

test("a building's name stays text in the picture and in the table", async () => {
  const id = '=cmd|<script>alert(1)</script>';
  const buildings = [house(40, -20, { id, demand: 1 })];
  const svg = await draw(buildings, { root: id });
  expect(svg).toContain('=cmd|&lt;script&gt;');
  expect(svg).not.toContain('<script');
  const options = { nodes: collection(buildings), connect: true, crs: 'local', budget: 1, root: id };
  expect(await render('csv', streets, options)).toContain(`0,,"'${id}"`);
});

test('draws streets that carry their own values, with no buildings', async () => {
  const valued = collection([{ ...street(0, 0, 100, 0), properties: { demand: 7 } }]);
  const svg = await render('svg', valued, { connect: true, crs: 'local', budget: 100, columns: { value: 'demand' } });
  expect(svg).toContain('Value 7 for a cost of 100');
  expect(group(svg, 'plan')).toMatch(/ d="M[\d. ]+L/);
});
