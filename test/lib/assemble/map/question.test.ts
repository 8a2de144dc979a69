import { expect, test } from 'vitest';
import { connected, home, plan, reading, refusalOf, street } from '../../geometry/support.ts';
import { point } from '../../read/support.ts';

/** A block 100 m square, and a lane far from it. */
const streets = [
  street([0, 0, 100, 0], { id: 'S1', name: 'Mill Road', pipe: 'no', closed: 'yes' }),
  street([100, 0, 100, 100], { id: 'S2', name: 'Mill Road', pipe: 'yes' }),
  street([0, 0, 0, 100, 100, 100], { id: 'S3', name: 'Back Lane', pipe: null }),
  street([1000, 0, 1100, 0], { id: 'S4' }),
];
const homes = [
  home('A', 50, -10, 5, { name: 'House', listed: 1 }),
  home('B', 110, 50, 7, { name: 'School', must: true }),
  home('C', 1050, 10, 20, { name: 'House', plant: 'x' }),
  home('D', 0, 500, 1),
];
const ask = (options) => plan(streets, homes, options);

test.each([
  ['nothing', {}, 12, 170],
  ['a root that is a building', { rootAt: undefined, root: 'B', budget: 120 }, 12, 120],
  ['a root on the far lane', { rootAt: undefined, root: 'C' }, 20, 0],
  ['a root that is a position', { rootAt: undefined, root: '103 25' }, 12, 120],
  ['a building required by its name', { required: ['School'], budget: 165 }, 7, 160],
  ['a place required on a street', { required: ['0 30'] }, 12, 200],
  ['a building excluded', { excluded: ['A'] }, 7, 160],
  ['every building of one name excluded', { excluded: ['House'] }, 7, 160],
  ['a building excluded that is out of reach anyway', { excluded: ['D'] }, 12, 170],
  ['a line excluded by its id', { excluded: ['S1'] }, 7, 260],
  ['a line excluded by its number', { excluded: ['line 1'] }, 7, 260],
  ['a street excluded by its name', { excluded: ['Mill Road'] }, 0, 0],
  ['one piece excluded', { excluded: [['50 0', '100 0']] }, 12, 320],
  ['a piece excluded that the start has since cut', { rootAt: [0, 20], excluded: [['0 0', '100 100']] }, 0, 0],
  ['a street built', { built: ['Mill Road'] }, 12, 20],
  ['a stretch built', { built: [['80 0', '20 0']] }, 12, 110],
  ['a service line built', { built: [['School', '100 50']] }, 12, 160],
  ['a source beside the start', { sources: ['C'] }, 32, 170],
  [
    'sources with a cost',
    {
      rootAt: undefined,
      sources: [
        { id: 'School', cost: 5 },
        { id: '1040 0', cost: 1 },
      ],
      budget: 30,
    },
    27,
    26,
  ],
  ['yes/no columns of the lines', { columns: { built: 'pipe', excluded: 'closed' } }, 7, 210],
  ['yes/no columns of the buildings', { columns: { required: 'must', excluded: 'listed', sources: 'plant' } }, 27, 160],
])('answers with %s', (_, options, value, cost) => {
  expect(ask(options)).toMatchObject({ value, cost });
});

test.each([
  [{ root: 'A' }, 'invalid', /"root" or "rootAt"/],
  [{ required: ['House'] }, 'invalid', /^required\[0\]: both "A" and "C" go by "House"/],
  [{ required: ['C'] }, 'infeasible', /"C" stands by lines that are cut off/],
  [{ excluded: ['mill road'] }, 'unknown_node', /^excluded\[0\]: .*did you mean "Mill Road"/],
  [{ built: ['A'] }, 'invalid', /^built\[0\]: expected the id or the name of a line/],
  [{ built: ['Mill Road'], excluded: ['S2'] }, 'invalid', /the line "S2" is both built and excluded/],
  [{ required: ['B'], excluded: ['School'] }, 'invalid', /"B" is both required and excluded/],
  [{ columns: { built: 'name' } }, 'invalid', /^features\[0\].properties.name: expected yes or no/],
])('refuses %j', (options, code, message) => {
  expect(refusalOf(() => ask(options))).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('a required building that is out of reach has a fix', () => {
  const { fix } = refusalOf(() => ask({ required: ['D'] }));
  expect(fix).toEqual({ reach: 400 });
  expect(ask({ required: ['D'], ...fix }).nodes).toContain('D');
});

test('a start far from the lines is said', () => {
  expect(ask({ rootAt: [-400, 0] }).warnings).toContainEqual(expect.stringMatching(/^rootAt: .* 400 m away/));
});

test("a building goes by its id, else a GIS's key, else its name, and a repeat is told apart", () => {
  const idsOf = (...list) => {
    const buildings = list.map((properties, i) => point([10 * i, 5], { value: 1, ...properties }));
    const { nodes, warnings } = connected(streets.slice(0, 1), buildings);
    return [nodes.slice(0, list.length).map(({ id }) => id), warnings];
  };
  expect(idsOf({ name: 'Hall', osm_id: 71 }, { osm_id: 72 })).toEqual([[71, 72], undefined]);
  expect(idsOf({ name: 'Hall' }, {}, { name: 'Hall' })).toEqual([
    ['Hall', 'building 2', 'Hall (3)'],
    [expect.stringContaining('a second "Hall" is named "Hall (3)"')],
  ]);
});

test('where a line and a building share an id, the trace names the line in a way that finds it', () => {
  const [lines, buildings] = [
    [street([0, 0, 50, 0], { id: 1 }), street([50, 0, 99, 0], { id: 2 })],
    [home(1, 20, 5, 3), home(7, 80, 5, 4)],
  ];
  const { trace } = reading(lines, buildings);
  expect([0, 1, 2, 3].map(trace.nameOf)).toEqual(['line 1', 2, 1, 7]);
  expect(plan(lines, buildings, { excluded: ['line 1'] })).toMatchObject({ value: 0, warnings: [] });
  expect(plan(lines, buildings, { excluded: [1] })).toMatchObject({
    value: 4,
    warnings: [expect.stringContaining('"line 1"')],
  });
});

test('the layers may be given either way round, or as one', () => {
  const { edges } = connected(streets, homes);
  expect([connected(homes, streets).edges, connected([...homes, ...streets]).edges]).toEqual([edges, edges]);
});
