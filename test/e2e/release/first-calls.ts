// The calls that the first release documents, on its sample files.
import { gzipSync } from 'node:zlib';
import { families, generate } from '../../lib/support/families.ts';
import { sample } from './replay.ts';

export function library({ solve, frontier, parse }) {
  const edges = () => parse(sample('edges.csv'), { budget: 11, root: 'Depot' });
  const north = (fields) => ({ ...JSON.parse(sample('north.json')), ...fields });
  const chain = (...costs) => costs.map((cost, i) => ({ from: i + 1, to: ((i + 1) % 3) + 1, cost }));
  const valley = { budget: 750_000, root: 'Exchange' };
  const calls = {
    'parse of a table': edges,
    'parse of JSON as text': () => parse(String(sample('north.json'))),
    'parse of gzip': () => parse(gzipSync(sample('contest-1.txt'))),
    'parse of GeoJSON': () => parse(sample('street.geojson'), { budget: 100 }),
    'parse of node-link JSON': () => parse(sample('networkx.json'), { budget: 10 }),
    'parse with a decimal mark, a delimiter and an encoding': () =>
      parse(Buffer.from('from;to;cost;value\n;M\xfchle;;1\nM\xfchle;B;1,5;2\n', 'latin1'), {
        budget: 2,
        decimal: 'comma',
        delimiter: ';',
        encoding: 'windows-1252',
      }),
    'parse with null and unknown options': () => parse(sample('north.json'), { budget: null, colour: 'red' }),
    'solve of a table': () => solve(edges()),
    'solve of two tables': () =>
      solve(
        parse(sample('valley/routes.csv'), {
          ...valley,
          nodes: sample('valley/sites.csv'),
          columns: { value: 'homes' },
        }),
      ),
    'solve with required, sequence and timeLimitMs': () =>
      solve(
        parse(sample('valley/valley.geojson'), {
          ...valley,
          required: ['Fell School'],
          sequence: true,
          timeLimitMs: 50_000,
        }),
      ),
    'solve with decimals': () => solve(north({ budget: 0.3, edges: chain(0.1, 0.2) })),
    'solve with an edge given twice': () => solve(north({ edges: [...chain(3, 8), { from: 3, to: 2, cost: 7 }] })),
    'solve with other fields on nodes and edges': () =>
      solve(north({ edges: chain(3, 8).map((edge) => ({ ...edge, value: 99, built: true, excluded: true })) })),
    'frontier by default': () => frontier(edges()),
    'frontier by steps, with no budget': () => frontier({ ...edges(), budget: undefined }, { steps: 10 }),
    'frontier by budgets': () => frontier(edges(), { budgets: [15, 4] }),
    'error malformed': () => parse('2 5 1 x 1 2 3'),
    'error invalid': () => solve(north({ edges: chain(3, -1) })),
    'error invalid, with no budget': () => parse(sample('edges.csv')),
    'error unknown_node': () => solve(north({ root: 9 })),
    'error duplicate_node': () => solve(north({ nodes: [...north().nodes, { id: '1', value: 1 }] })),
    'error cycle': () => solve(north({ edges: chain(1, 1, 1) })),
    'error infeasible': () => solve(north({ required: [1, 3] })),
    'error too_large': () => parse(`{"nodes":${'['.repeat(99)}${']'.repeat(99)}}`),
  };
  for (const family of families)
    calls[`solve of a ${family.shape} tree with ${family.correlation} values`] = () =>
      solve(generate({ ...family, size: 40, budget: 10_000 }));

  return calls;
}

const school = 'valley/valley.geojson --root Exchange --required Fell_School';
export const commands = [
  'solve contest-1.txt',
  'solve contest-2.txt --format json',
  'solve contest-3.txt --format csv',
  'solve - --time-limit 5000',
  'solve north.json --format geojson',
  'solve networkx.json --budget 10',
  'solve street.geojson --budget 100 --format geojson',
  'solve edges.csv --budget 11 --root Depot --sequence --format csv',
  'solve edges.csv --budget 11 --root Depot --format svg',
  'solve edges.csv --budget 20 --required Mill --required Village',
  'solve edges.csv --budget 20 --required ["Mill","Village"]',
  'solve edges.tsv --budget 11 --delimiter tab --decimal point --encoding utf-8',
  'solve valley/routes.csv --nodes valley/sites.csv --columns value=homes --root Exchange --budget 750000',
  `solve ${school} --budget 750000 --sequence --format csv`,
  `solve ${school} --budget 200000`,
  'frontier edges.csv --root Depot --steps 4 --format csv',
  'frontier edges.csv --budgets 5,10 --budgets 15',
  'frontier valley/valley.geojson --root Exchange --budgets 300000,600000,900000,1200000 --format csv',
  'solve edges.csv --budget 11 --root Harbour',
  'solve absent.csv',
  'solve north.json --no-such-flag',
];

export const requests = [
  ['POST /solve', 'north.json'],
  ['POST /solve', 'contest-2.txt', { accept: 'text/plain' }],
  ['POST /solve?budget=11&root=Depot&sequence=true&timeLimitMs=5000', 'edges.csv', { accept: 'text/csv' }],
  ['POST /solve?budget=20&required=Mill,Village&format=geojson', 'edges.csv'],
  ['POST /solve?budget=11&format=svg&delimiter=tab&decimal=point&encoding=utf-8&columns=cost=cost', 'edges.tsv'],
  ['POST /frontier?root=Depot&steps=4&format=csv', 'edges.csv'],
  ['POST /frontier?budgets=3,11', 'north.json'],
  ['POST /solve?budgte=1', 'north.json'],
  ['POST /solve?budget=1&budget=2', 'north.json'],
  ['POST /solve?root=Harbour', 'north.json'],
  ['POST /jobs'],
  ['GET /solve'],
  ['GET /nowhere'],
];

export const events = [
  'function-url-solve',
  'http-api-frontier',
  'http-api-health',
  'http-api-solve',
  'rest-api-solve',
];
