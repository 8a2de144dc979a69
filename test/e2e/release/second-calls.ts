// The calls that the second release added: loops, the other questions, maps, GIS files and `inspect`.
import { geopackage } from '../../support/files/geopackage.ts';
import { csvOf, kml, wktRows, workbook } from '../../support/files/markup.ts';
import { shapefile, zip } from '../../support/files/shapefile.ts';
import { sample } from './replay.ts';

const [streets, buildings] = ['streets', 'buildings'].map((name) => sample(`town/${name}.geojson`));
const [lines, sites] = [streets, buildings].map((layer) => JSON.parse(layer).features);

/** Of a large plan, whose edges may be chosen or ordered in other ways that are as good. */
const figures = ({ nodes, edges, ...rest }) => rest;
/** Later releases may list more columns. */
const reading = ({ unused, ...rest }) => rest;

export function library({ solve, frontier, parse, load, inspect }) {
  const edges = (options) => parse(sample('edges.csv'), options);
  const ring = (fields) => ({ ...JSON.parse(sample('ring.json')), loops: true, ...fields });
  const asked = { connect: true, gap: 0, root: 'Dairy', budget: 1e6, rate: 700 };
  const town = (options) => parse(streets, { ...asked, nodes: buildings, ...options });
  const onTown = (options) => () => figures(solve(town(options)));
  const loaded = (input, options) => async () => figures(solve(await load(input(), { ...asked, ...options?.() })));
  const plants = [{ id: 'Dairy', cost: 300_000 }, { id: 'Sawmill', cost: 100_000 }, 'Waterworks'];
  return {
    'solve with loops': () => solve(ring()),
    'solve with a gap': () => figures(solve(ring({ gap: 0 }))),
    'solve with sources': () => solve(edges({ budget: 10, sources: ['Depot', { id: 'Village', cost: 3 }] })),
    'solve with no source worth opening': () => solve(edges({ budget: 1, sources: [{ id: 'Village', cost: 3 }] })),
    'solve with built and excluded': () =>
      solve(edges({ budget: 8, root: 'Depot', built: [['Depot', 'Quarry']], excluded: ['School'] })),
    'solve with a target': () => solve(edges({ root: 'Depot', target: 20 })),
    'solve for profit': () => solve(edges({ root: 'Depot', profit: true })),
    'solve with values on edges': () => solve(edges({ root: 'Depot', budget: 11, valueAt: 'edge' })),
    'parse with junctions and repeats': () =>
      parse('from,to,cost\nA,B,1\nB,C,2\n', {
        nodes: 'id,value\nA,1\nC,2\nC,3\n',
        junctions: true,
        repeats: 'sum',
        budget: 3,
      }),
    'parse with a load as the value and a length as the cost': () =>
      parse('from,to,length,load\nA,B,1,5\nB,C,2,7\n', { root: 'A', budget: 3 }),
    'solve with other fields named as later options are': () =>
      solve(ring({ price: 'high', years: [2026, 2027], capacity: 'full', units: 7, sizes: 'many', loads: 'heavy' })),
    'frontier for profit': () => frontier(edges({ root: 'Depot', profit: true }), { budgets: [4, 11] }),
    'frontier with loops': () => frontier(ring(), { steps: 4 }),
    'inspect of a table': async () => reading(await inspect(sample('edges.csv'))),
    'inspect of a map': async () => reading(await inspect(streets, { nodes: buildings, connect: true })),
    'map with one rate': onTown(),
    'map with rates by surface': onTown({
      rate: 'surface:cobbles=1100,gravel=450,*=700',
      serviceRate: 300,
      connectionCost: 4000,
    }),
    'map with rootAt': onTown({ root: undefined, rootAt: [9, 51] }),
    'map with snap, crossings and reach': onTown({ snap: 2, crossings: true, reach: 20 }),
    'map with marks in columns': onTown({ columns: { built: 'pipe', excluded: 'closed' } }),
    'map with a street by name': onTown({ built: ['Market Road'], required: ['School'], budget: 2e6 }),
    'map with sources': onTown({ root: undefined, sources: plants }),
    'map with a target': onTown({ budget: undefined, target: 3000 }),
    'map for profit': onTown({ budget: undefined, profit: true, columns: { value: 'sales' } }),
    'load of a GeoPackage': loaded(() => geopackage({ streets: lines, buildings: sites })),
    'load of Shapefiles': loaded(
      () => zip({ ...shapefile('streets', lines), ...shapefile('buildings', sites) }),
      () => ({ crs: 'EPSG:4326', layers: { edges: 'streets', nodes: 'buildings' } }),
    ),
    'load of KML': loaded(() => kml({ streets: lines, buildings: sites })),
    'load of tables with WKT': loaded(
      () => csvOf(wktRows(lines)),
      () => ({ nodes: csvOf(wktRows(sites)) }),
    ),
    'load of a workbook': async () =>
      solve(
        await load(
          workbook({
            edges: [
              ['from', 'to', 'cost', 'value'],
              ['A', 'B', 1.5, 5],
              ['B', 'C', 2, 7],
            ],
          }),
          { root: 'A', budget: 3 },
        ),
      ),
    'error cycle, with its fix': () => solve(ring({ loops: false })),
    'error infeasible, with its fix': () => solve(edges({ root: 'Depot', target: 30, budget: 12 })),
    'error invalid, for a target and profit': () => solve(ring({ target: 1, profit: true })),
  };
}

const town = 'town/streets.geojson --nodes town/buildings.geojson --connect --gap 0';
export const commands = [
  'solve ring.json --loops --gap 0.1% --format csv',
  'solve edges.csv --budget 10 --sources Depot,Village=3 --format csv',
  'solve edges.csv --budget 8 --root Depot --built Depot--Quarry --excluded School --format csv',
  'solve edges.csv --root Depot --target 20 --format geojson',
  'solve edges.csv --root Depot --profit',
  'solve edges.csv --root Depot --target 30 --budget 12',
  'solve edges.csv --root Depot --budget 11 --value-at edge --format csv',
  'inspect edges.csv --root Depot',
  `solve ${town} --root-at 9,51 --budget 0.5k --snap 1m --reach 60 --crs EPSG:4326 --format text`,
  `solve ${town} --root Dairy --budget 30k --rate surface:asphalt=420,*=250 --service-rate 150 --connection-cost 3000 --format csv`,
  `frontier ${town} --root Dairy --budgets 1k,2k --format csv`,
  'solve street.geojson --budget 100 --format buildings',
];

export const requests = [
  ['POST /solve?loops', 'ring.json'],
  ['POST /solve', 'ring.json'],
  ['POST /solve?budget=10&sources=Depot,Village=3', 'edges.csv'],
  ['POST /solve?root=Depot&target=20&excluded=School&built=Depot--Quarry&format=csv', 'edges.csv'],
  ['POST /solve?root=Depot&profit', 'edges.csv'],
  ['POST /solve?budget=100&format=buildings', 'street.geojson'],
  ['POST /inspect', 'edges.csv'],
];

export const events = ['http-api-inspect', 'http-api-loops'];
