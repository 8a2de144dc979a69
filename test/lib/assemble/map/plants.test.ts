import { expect, test } from 'vitest';
import { parse, solve } from '../../../../lib/index.ts';
import { block, home, plan, reading, refusalOf, street } from '../../geometry/support.ts';
import { collection, point } from '../../read/support.ts';

const road = [street([0, 0, 1000, 0], { id: 'road' })];
const homes = [
  home('A', 100, 10, 30, { peak: 8 }),
  home('B', 200, 10, 50, { peak: 9 }),
  home('C', 900, 10, 20, { peak: 3 }),
];
const west = (more = {}) => point([0, -10], { id: 'west', ...more });
const east = (more = {}) => point([1000, -10], { id: 'east', ...more });
const optionsOf = (plants, options) => ({
  connect: undefined,
  rootAt: undefined,
  plants: typeof plants === 'string' ? plants : collection(plants),
  ...options,
});
const ask = (plants, options = {}, buildings = homes) => plan(road, buildings, optionsOf(plants, options));

test.each([
  ['pays for its own link, however long', [point([0, -5000])], { target: 30 }, 30, 5110],
  ['links at the rate of a main', [west()], { target: 30, rate: 2, serviceRate: 1, connectionCost: 5 }, 30, 235],
  ['may be a polygon', [block([-10, -30, 10, -30, 10, -10, -10, -10], { Shape_Length: 80 })], { target: 30 }, 30, 130],
  ['may be a row of a table', 'name;x;y;cost\nworks;0;-10;7,5\n', { target: 30 }, 30, 127.5],
  ['is opened only if it pays', [west(), east({ cost: 700 })], {}, 100, 940],
  ['keeps to its capacity', [west({ capacity: 10 }), east({ capacity: 5, cost: 50 })], {}, 70, 390],
  ['pays for its load', [west({ loadCost: 2 })], { target: 30 }, 30, 136],
  ['pays for each kW', [west({ cost_per_kw: 2 })], { target: 30 }, 30, 136],
  ['has its capacity under a name that is given', [west({ kw: 9 })], { columns: { capacity: 'kw' } }, 50, 220],
  ['takes the default capacity', [west()], { capacity: 9 }, 50, 220],
  ['is dropped by excluded', [west(), east()], { excluded: ['west'] }, 100, 940],
  ['stands alone as the root, with its own cost', [west(), east({ cost: 5 })], { root: 'east' }, 100, 945],
  ['has a root beside it', [west()], { root: 'C' }, 100, 230],
  ['has a position beside it', [west()], { rootAt: [900, 0] }, 100, 240],
  [
    'takes from sources only what is given there',
    [west({ cost: 5, capacity: 8 })],
    { sources: [{ id: 'west', capacity: 17 }] },
    80,
    235,
  ],
  ['is the building of its id that it stands on', [point([101, 11], { id: 'A', cost: 1 })], { budget: 1 }, 30, 1],
])('a plant %s', (_, plants, options, value, cost) => {
  expect(ask(plants, options)).toMatchObject({ value, cost, warnings: [] });
});

test('a plant that only shares a number with a building gets a name of its own', () => {
  const [numbered, plants] = [[home(1, 900, 10, 30)], [point([0, -10], { id: 1 })]];
  expect(ask(plants, {}, numbered)).toMatchObject({ starts: ['plant 1'], cost: 920, warnings: [] });
  expect(ask(plants, { excluded: [1] }, numbered)).toMatchObject({
    value: 0,
    warnings: [expect.stringContaining('"plant 1"')],
  });
});

test.each([
  ['on the street', [street([150, 0, 950, 0])], 80],
  ['across the street', [street([150, -99, 150, 99])], 830],
  ['that meets no street, by the shortest link', [street([-400, -300, -400, 300])], 1330],
  ['in two parts', [street([100, -99, 100, 0]), street([900, -99, 900, 0])], 130],
])('a grid %s supplies anywhere along it', (_, lines, cost) => {
  expect(ask(lines)).toMatchObject({ value: 100, cost, warnings: [] });
});

test('the lines of one grid are one source, which has no upkeep', () => {
  const grid = [street([0, 0, 500, 0], { name: 'old', capacity: 12 }), street([500, 0, 1000, 0], { name: 'old' })];
  expect(ask(grid, { price: 1, upkeep: 1 })).toMatchObject({
    value: 70,
    supply: [{ id: 'old', load: 12 }],
    money: { upkeep: 20 },
  });
});

test('villages need no streets to join a plant or a grid', () => {
  const villages = collection([home('A', 0, 0, 1), home('B', 3000, 0, 2)]);
  const options = { crs: 'local', links: 3000, budget: 1e5 };
  expect(solve(parse(villages, { ...options, plants: collection([point([0, -9000])]) })).cost).toBe(12_000);
  const plants = collection([street([-2000, -500, -2000, 500])]);
  expect(solve(parse(villages, { ...options, plants })).cost).toBe(5000);
  const { fix } = refusalOf(() => parse(villages, { ...options, plants, links: undefined }));
  expect(solve(parse(villages, { ...options, plants, ...fix })).value).toBe(3);
});

test('a plant joins the nearest node of a network of tables', () => {
  const nodes = 'id,x,y,value\nA,0,0,1\nB,100,0,2\n';
  const options = { nodes, plants: 'id,x,y\nP,130,40\n', crs: 'local', budget: 60 };
  expect(solve(parse('from,to,cost\nA,B,7\n', options))).toMatchObject({ starts: ['P'], value: 3, cost: 57 });
});

test('the trace tells plants, their links and their grids apart', () => {
  const { trace } = reading(road, [homes[0]], optionsOf([west(), street([1000, 0, 1000, 50], { name: 'old' })]));
  const kinds = [...trace.featureOfEdge].map((feature, edge) => `${trace.kindOf(edge)} ${trace.nameOf(feature)}`);
  expect(kinds).toEqual(['main road', 'main road', 'grid old', 'service A', 'plant west', 'grid old']);
  expect([0, 1, 2, 3].map(trace.roleOf)).toEqual(['line', 'site', 'plant', 'plant']);
});

test.each([
  ['a capacity by another name', [west({ power: 5 })], /"power" is left out.*capacity=power/],
  ['a cost by another name', [west({ investment: 5 })], /"investment" is left out/],
  ['a plant with no place', [west(), { ...east(), geometry: null }], /no geometry/],
])('warns of %s', (_, plants, words) => {
  expect(ask(plants).warnings).toEqual([expect.stringMatching(words)]);
});

test.each([
  ['a negative capacity', [west({ capacity: -1 })], {}, /^plants.*capacity.*-1/],
  ['a cost in words', [west({ cost: 'high' })], {}, /^plants.*cost.*"high"/],
  ['plants that are all excluded', [west()], { excluded: ['west'] }, /each is excluded/],
  ['a misspelt plant', [west()], { excluded: ['wets'] }, /did you mean "west"/],
  [
    'capacities with no loads',
    [west({ capacity: 1 })],
    { nodes: collection([home('A', 9, 9, 1)]) },
    /column for "load"/,
  ],
])('refuses %s', (_, plants, options, words) => {
  expect(refusalOf(() => ask(plants, options)).message).toMatch(words);
});
