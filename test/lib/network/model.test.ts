import { describe, expect, test } from 'vitest';
import { parse, solve } from '../../../lib/index.ts';

const sizes = [
  { name: 'small', capacity: 50, rate: 2 },
  { name: 'large', capacity: 300, rate: 3 },
];
const plain = {
  root: 'Plant',
  budget: 5000,
  nodes: [
    { id: 'Plant', value: 0 },
    { id: 'School', value: 30 },
    { id: 'Flats', value: 50 },
  ],
  edges: [
    { from: 'Plant', to: 'School', cost: 0, length: 100 },
    { from: 'School', to: 'Flats', cost: 0, length: 400 },
  ],
};
const withLoads = (...loads) => ({ ...plain, nodes: plain.nodes.map((node, i) => ({ ...node, load: loads[i] })) });
const heat = withLoads(0, 40, 20);

test('each edge gives its load, length, size and whole cost', () => {
  expect(solve({ ...heat, sizes, loadCost: 2 })).toMatchObject({
    cost: 1220,
    supply: [{ id: 'Plant', load: 60 }],
    edges: [
      { to: 'School', load: 60, length: 100, size: 'large', cost: 300 },
      { to: 'Flats', load: 20, length: 400, size: 'small', cost: 800 },
    ],
    warnings: [],
  });
});

test('without an option for them, loads, lengths and the costs of nodes mean nothing', () => {
  const nodes = plain.nodes.map((node) => ({ ...node, load: 'heavy', cost: -1 }));
  expect(solve({ ...plain, nodes })).toEqual(solve(plain));
  expect(solve(plain).edges[0]).toEqual({ from: 'Plant', to: 'School', cost: 0 });
});

test('fields may be text, as the command takes them', () => {
  const typed = { sizes: 'small:50:2,large:300:3', price: '2', interest: '4%', years: '20', target: '100%' };
  expect(solve({ ...heat, ...typed })).toEqual(
    solve({ ...heat, sizes, price: 2, interest: 0.04, years: 20, target: 80 }),
  );
});

test.each([
  [{ ...withLoads(0, -4, 1), loads: true }, 'nodes[1].load', /zero or more, but found -4/],
  [{ ...heat, sizes: [] }, 'sizes', /found none/],
  [{ ...heat, sizes: [{ name: ' ', capacity: 1, rate: 1 }] }, 'sizes[0].name', /name/],
  [{ ...heat, sizes: [{ name: 'a', capacity: 0, rate: 1 }] }, 'sizes[0].capacity', /above zero/],
  [{ ...heat, sizes: [{ name: 'a', capacity: 5 }] }, 'sizes[0].rate', /found nothing/],
  [{ ...heat, sizes: [sizes[0], {}] }, 'sizes[1].name', /found nothing/],
  [{ ...heat, sizes: [...sizes, sizes[0]] }, 'sizes[2].name', /"small" is given twice/],
  [{ ...heat, capacity: '15 kW' }, 'capacity', /15 kW/],
  [{ ...withLoads(0, '10', 1), capacity: 5 }, 'nodes[1].load', /"10"/],
  [{ ...heat, capacity: -1 }, 'capacity', /zero or more/],
  [{ ...heat, loads: true, root: undefined }, 'root', /"root" or "sources"/],
  [{ ...heat, root: undefined, sources: [{ id: 'Plant', capacity: -1 }] }, 'sources[0].capacity', /zero or more/],
  [{ ...heat, root: undefined, sources: [{ id: 'Plant', capcity: 1 }] }, 'sources[0]', /capcity/],
  [{ ...plain, price: 2, interest: 4 }, 'interest', /write 4% or 0.04/],
  [{ ...plain, profit: true, years: 2.5 }, 'years', /whole number/],
  [{ ...plain, target: '120%' }, undefined, /at most 100%/],
])('case %# is refused, with its place', (study, path, message) => {
  expect(() => solve(study)).toThrow(
    expect.objectContaining({ code: 'invalid', ...(path && { path }), message: expect.stringMatching(message) }),
  );
});

test.each([
  { price: 'high' },
  { capacity: 500 },
  { capacity: -1 },
  { years: [2026, 2027] },
  { years: 2026 },
  { interest: 4 },
  { units: { weight: 'kg' } },
  { sizes: [1, 2] },
  { sizes: [] },
  { loads: 'heavy' },
  { price: -5 },
  { price: '1,200' },
  { nodeCosts: true },
])('a stored instance with its own %j opens as before, with a warning', (own) => {
  const before = solve({ ...plain, root: undefined });
  const warnings = [expect.stringContaining(`"${Object.keys(own)[0]}"`)];
  expect(solve({ ...plain, root: undefined, ...own })).toEqual({ ...before, warnings });
});

describe('a load that cannot be carried', () => {
  test.each([
    [{ sizes }, /"Flats" has a load of 400, which is more than the capacity of the largest size, 300/],
    [{ capacity: 100 }, /"Flats" .* the largest capacity of a source, 100/],
    [{ loads: true, edges: [{ ...plain.edges[0], capacity: 90 }, plain.edges[1]] }, /"Flats" .* every way to it/],
  ])('is named, and is no part of 100%: %#', (fields, message) => {
    const study = { ...withLoads(0, 40, 400), ...fields, target: '100%' };
    expect(solve(study)).toMatchObject({ value: 30, warnings: [expect.stringMatching(message)] });
    expect(() => solve({ ...study, required: ['Flats'] })).toThrow(message);
  });

  test("is an error if it is the root's own, or that of the required nodes together", () => {
    expect(() => solve({ ...withLoads(9, 1, 1), capacity: 5 })).toThrow(/"Plant" has a load of 9 of its own/);
    expect(() => solve({ ...heat, capacity: 50, required: ['Flats'] })).toThrow(/together more than/);
    expect(() => solve({ ...heat, capacity: 50, target: '100%' })).toThrow(
      /within the capacities is worth more than 30/,
    );
  });
});

test.each([{ capacity: 'large' }, { price: '45 EUR' }, { sizes: 5 }, { nodeCosts: 'yes' }, { interest: 4 }])(
  'as an option, %j is refused',
  (options) => {
    expect(() => parse(JSON.stringify(heat), options)).toThrow(expect.objectContaining({ code: 'invalid' }));
  },
);

test('sizes on edges with no length are not free in silence', () => {
  const edges = plain.edges.map(({ length: _, ...edge }) => edge);
  expect(solve({ ...heat, edges, sizes }).warnings).toEqual([expect.stringContaining('no edge has a "length"')]);
});

test('with sequence, a source costs what it supplies too', () => {
  const nodes = [
    { id: 'A', value: 10, load: 10 },
    { id: 'B', value: 10, load: 0 },
  ];
  const sources = [
    { id: 'A', cost: 1, loadCost: 100 },
    { id: 'B', cost: 5 },
  ];
  expect(solve({ nodes, edges: [], sources, budget: 2000, sequence: true }).starts).toEqual(['B', 'A']);
});

describe('money', () => {
  test('keeps to the last digit of the budget, however vast the earnings', () => {
    const nodes = [
      { id: 'a', value: 0 },
      { id: 'b', value: 1e7 },
    ];
    const study = {
      nodes,
      edges: [{ from: 'a', to: 'b', cost: 10.4 }],
      root: 'a',
      profit: true,
      price: 1000,
      years: 30,
      interest: 0.04,
    };
    expect([10, 10.4].map((budget) => solve({ ...study, budget }).cost)).toEqual([0, 10.4]);
  });

  const money = (fields) => solve({ ...heat, sizes, ...fields }).money;

  test('gives the yearly figures, the present value, the payback and the rate of return', () => {
    const { irr, ...rest } = money({ price: 4, upkeep: 0.2, years: 10, interest: 0.05 });
    expect(rest).toEqual({ income: 320, upkeep: 100, npv: expect.closeTo(598.7817, 4), payback: 5 });
    expect(money({ price: 4, upkeep: 0.2, years: 10, interest: irr }).npv).toBeCloseTo(0, 5);
  });

  test.each([{ upkeep: 1, years: 99 }, { years: 3 }])('that never pays has neither: %j', (fields) => {
    expect(money({ price: 4, ...fields })).toMatchObject({ payback: null, irr: null });
  });
});
