// Tells which features are lines, which are sites (the Points, or with `connect` the buildings), and which plants.
import { Features } from '../../../geometry/features.ts';
import type { Layer } from '../../../geometry/layer.ts';
import { areasOf } from '../../../geometry/measure.ts';
import { LINE, NONE, OTHER, POINT } from '../../../geometry/shapes.ts';
import { type System, systemsOf } from '../../../geometry/systems.ts';
import type { Context } from '../../../records/context.ts';
import { Claims, loose } from '../../../records/roles/names.ts';
import { readPlants } from '../plants/read-plants.ts';
import { metresOfLines } from '../prices/measure-lines.ts';
import { ringTest } from './rings.ts';
import { Sheet } from './sheet.ts';
import { addDetails } from './site-ids.ts';
import type { MapFiles, Sorted } from './sorted.ts';

const [LINES, SITES, PLANTS, OTHERS] = [0, 1, 2, 3];

export function sortFeatures(files: MapFiles, context: Context): Sorted {
  const { main, nodes, routes, plants: ofPlants } = files;
  const { connect = false, crs } = context.options;
  const isSwapped = nodes !== undefined && !hasLines(main) && hasLines(nodes);
  const own = !nodes ? [main] : isSwapped ? [nodes, main] : [main, nodes];
  const layers = [...own, routes, ofPlants].filter((layer) => layer !== undefined);
  const countOf = (list: Layer[]): number => list.reduce((sum, { count }) => sum + count, 0);
  const lists = [LINES, SITES, PLANTS, OTHERS].map(() => new Int32Array(countOf(layers)));
  const sizes = lists.map(() => 0);
  const sort = (which: number, listOf: (feature: number) => number): void => {
    const first = countOf(layers.slice(0, which));
    for (let feature = 0; feature < layers[which].count; feature++) {
      const list = listOf(feature);
      lists[list][sizes[list]++] = first + feature;
    }
  };
  // The sites of the option `nodes` are counted first.
  for (const which of !nodes ? [0] : isSwapped ? [0, 1] : [1, 0]) sort(which, sorterOf(own, which, context));
  const firstRoute = sizes[LINES];
  for (let which = own.length; which < layers.length; which++) {
    const { kind } = layers[which].shapes;
    if (routes && which === own.length) sort(which, (feature) => (kind[feature] === LINE ? LINES : OTHERS));
    else sort(which, (feature) => (kind[feature] === NONE || kind[feature] === OTHER ? OTHERS : PLANTS));
  }
  const [lineList, siteList, plantList, others] = lists.map(
    (list, i) => new Features(layers, list.subarray(0, sizes[i])),
  );
  const systems = systemsOf(layers, crs, connect, context.warnings);

  // A route's own cost is read apart, so that the streets do not seem to lack one.
  const streetNames = routes && new Features(layers, lineList.numbers.subarray(0, firstRoute)).names();
  const names = lineList.names().filter((name) => loose(name) !== 'cost' || (streetNames?.includes(name) ?? true));
  // The plants come first, since their capacities switch loads on, and that decides what other columns mean.
  const [plants, plantAmounts] = readPlants(plantList, names, context);
  const length = (): Float64Array => metresOfLines(lineList, systems, connect);
  const lines = new Sheet(lineList, context, { names, measures: { length } });
  const sites = new Sheet(siteList, context, { measures: { area: () => areasIn(siteList, systems) } });
  const map = { layers, systems, lines, firstRoute, sites, plants, plantAmounts, others, files };
  if (files.details) addDetails(map, files.details, context);
  return map;
}

const hasLines = ({ shapes }: Layer): boolean => shapes.kind.includes(LINE);

/** For the layer of streets or that of buildings. */
function sorterOf(layers: Layer[], which: number, context: Context): (feature: number) => number {
  const { connect } = context.options;
  const layer = layers[which];
  const { kind, firstPart } = layer.shapes;
  const isOfEdges = layers.length > 1 && which === 0;
  const isEdge = edgeTest(layer, isOfEdges && !hasLines(layer), context);
  const isRing = connect && which === 0 ? ringTest(layer, isOfEdges, context) : undefined;
  return (feature) => {
    if (kind[feature] === LINE) return connect && which > 0 ? OTHERS : LINES;
    if (isRing?.(feature)) return LINES;
    if (isEdge(feature)) return connect ? OTHERS : LINES;
    if (kind[feature] === NONE) return connect && isOfEdges ? OTHERS : SITES;
    if (connect) return kind[feature] === OTHER ? OTHERS : SITES;
    return kind[feature] === POINT && firstPart[feature + 1] - firstPart[feature] === 1 ? SITES : OTHERS;
  };
}

/** A feature with no geometry is an edge if it has a `to`. In a table of edges, every row is one. */
function edgeTest(layer: Layer, mayBeTable: boolean, { options }: Context): (feature: number) => boolean {
  const { kind } = layer.shapes;
  if (!mayBeTable && !kind.includes(NONE)) return () => false;
  const claims = new Claims(layer.names(kind.keys()), options.columns);
  const isBare = layer.shapes.x.length === 0 && claims.claimants('value').length === 0;
  if (mayBeTable && (claims.has('to') ? claims.has('from') : isBare)) return () => true;
  // On a site, an `end` is more likely a date.
  const columns = claims
    .claimants('to')
    .filter((column) => claims.plainNames[column] !== 'end')
    .map((column) => layer.column(claims.names[column]));
  return (feature) => kind[feature] === NONE && columns.some((cell) => cell(feature) !== undefined);
}

function areasIn(sites: Features, systems: System[]): Float64Array {
  const byLayer: Float64Array[] = [];
  return Float64Array.from(sites.numbers, (_, site) => {
    const which = sites.layerOf(site);
    byLayer[which] ??= areasOf(sites.layers[which].shapes, systems[which].crs);
    return byLayer[which][sites.featureOf(site)];
  });
}
