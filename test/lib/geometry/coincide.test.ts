// Lines that lie on each other are one route.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connected, home, plan, reading, street } from './support.ts';

const road = street([0, 0, 400, 0, 400, 300], { id: 'road' });
const homes = [home('A', 100, 10, 30), home('B', 410, 200, 50)];
const pipe = (numbers, more = {}) => street(numbers, { id: 'pipe', ...more });
const costOf = (lines, options = {}) => plan(lines, homes, { target: 80, built: ['pipe'], ...options }).cost;

test.each([
  ['all along it', [0, 0, 400, 0, 400, 300], 20],
  ['the other way', [400, 300, 400, 0, 0, 0], 20],
  ['with other vertices', [0, 0, 33, 0, 250, 0, 400, 0, 400, 170, 400, 300], 20],
  ['along its first part', [0, 0, 300, 0], 320],
  ['along its middle', [50, 0, 400, 0, 400, 50], 220],
  ['in from a field and out again', [30, -80, 60, 0, 360, 0, 380, -90], 320],
  ['traced 30 cm to one side', [0, 0.3, 399.7, 0.3, 399.7, 300], 20],
])('a pipe on a street, %s, is used', (_, course, cost) => {
  for (const lines of [
    [road, pipe(course)],
    [pipe(course), road],
  ])
    expect(Math.abs(costOf(lines) - cost)).toBeLessThan(1);
});

test('a pipe that lies further off is used once snap is as wide', () => {
  const lines = [road, pipe([20, -1.5, 380, -1.5])];
  expect(costOf(lines)).toBe(620);
  expect(costOf(lines, { snap: 2 })).toBe(260);
});

test('a tunnel that runs just beside a street stays apart from it', () => {
  const tunnel = street([50, -90, 60, -0.3, 360, -0.3, 380, -90]);
  expect(connected([road, tunnel], homes).warnings).toEqual([expect.stringMatching(/^cut off from the start: 1 line/)]);
});

test('a side street that ends on a copy of a street reaches the pipe', () => {
  const side = street([200, 0, 200, -100]);
  const lines = [road, street([0, 0, 400, 0]), pipe([0, 0, 400, 0]), side];
  expect(plan(lines, [home('C', 200, -100, 1)], { built: ['pipe'] })).toMatchObject({ value: 1, cost: 100 });
});

test('a street is closed with its copy, but a pipe in a closed street still serves', () => {
  const lines = [road, pipe([0, 0, 300, 0])];
  expect(plan(lines, homes, { excluded: ['road'] }).value).toBe(0);
  expect(plan(lines, homes, { excluded: ['road'], built: ['pipe'] })).toMatchObject({ value: 30, cost: 10 });
});

test('a route has its value once, its least cost, and the capacity of the line that is built', () => {
  const lines = [street([0, 0, 100, 0], { value: 40, cost: 900 }), street([100, 0, 0, 0], { value: 40, cost: 700 })];
  expect(connected(lines, undefined).edges).toEqual([{ from: '0 0', to: '100 0', cost: 700, value: 40 }]);
  expect(plan([lines[0], pipe([0, 0, 100, 0])], undefined, { built: ['pipe'], budget: 0 }).value).toBe(40);

  const loaded = [home('A', 100, 10, 30, { load: 8 })];
  const { problem, trace } = reading([road, pipe([0, 0, 100, 0], { capacity: 5 })], loaded, {
    built: ['pipe'],
    loads: true,
  });
  expect([problem.network.columns.capacity[0], trace.nameOf(trace.featureOfEdge[0])]).toEqual([5, 'pipe']);
});

test('on a winding street, what pipes cover is free, however they are drawn', () => {
  const corners = [0, 1, 2, 3, 4, 5].map((i) => [80 * i, i % 2 ? 60 : 0]);
  const at = (metres) => {
    const [i, share] = [Math.min(4, Math.floor(metres / 100)), metres / 100];
    return corners[i].map((start, axis) => start + (share - i) * (corners[i + 1][axis] - start));
  };
  const drawn = fc.tuple(fc.uniqueArray(fc.nat(500), { minLength: 2, maxLength: 4 }), fc.boolean());
  const check = (pipes, stops) => {
    const covered = new Set();
    const lines = pipes.map(([marks, isReversed]) => {
      const [low, high] = [Math.min(...marks), Math.max(...marks)];
      for (let metre = low; metre < high; metre++) covered.add(metre);
      const bends = [100, 200, 300, 400].filter((bend) => bend > low && bend < high);
      const course = [...new Set([...marks, ...bends])].sort((a, b) => (isReversed ? b - a : a - b));
      return street(course.flatMap(at), { name: 'pipe' });
    });
    const buildings = [500, ...stops].map((metres, i) => home(i, ...at(metres), 1));
    const { cost } = plan([street(corners.flat()), ...lines], buildings, { built: ['pipe'], target: buildings.length });
    expect(Math.abs(cost - (500 - covered.size))).toBeLessThan(0.2);
  };
  const cases = [fc.array(drawn, { minLength: 1, maxLength: 4 }), fc.array(fc.nat(500), { maxLength: 4 })];
  fc.assert(fc.property(...cases, check), { seed: 1, numRuns: 100 });
});
