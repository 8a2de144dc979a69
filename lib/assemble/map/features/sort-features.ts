// Tells which features are lines, and which are sites: the Points, or with `connect` the buildings.
import { Features } from '../../../geometry/features.ts';
import type { Layer } from '../../../geometry/layer.ts';
import { LINE, NONE, OTHER, POINT } from '../../../geometry/shapes.ts';
import { type System, systemsOf } from '../../../geometry/systems.ts';
import type { Context } from '../../../records/context.ts';
import { Claims } from '../../../records/roles/names.ts';
import { Sheet } from './sheet.ts';

export interface Sorted {
  /** The first has the lines, if any has. */
  layers: Layer[];
  /** By layer. The network is in the first one's coordinates. */
  systems: System[];
  lines: Sheet;
  sites: Sheet;
  /** Whatever is neither. */
  others: Features;
}

const [LINES, SITES, OTHERS] = [0, 1, 2];

export function sortFeatures(main: Layer, nodes: Layer | undefined, context: Context): Sorted {
  const { connect = false, crs } = context.options;
  const hasLines = ({ shapes }: Layer): boolean => shapes.kind.includes(LINE);
  const isSwapped = nodes !== undefined && !hasLines(main) && hasLines(nodes);
  const layers = !nodes ? [main] : isSwapped ? [nodes, main] : [main, nodes];
  const lists = [LINES, SITES, OTHERS].map(() => new Int32Array(main.count + (nodes?.count ?? 0)));
  const sizes = lists.map(() => 0);
  // The sites of the option `nodes` are counted first.
  for (const layer of nodes ? [nodes, main] : [main]) {
    const { kind, firstPart } = layer.shapes;
    const first = layer === layers[0] ? 0 : layers[0].count;
    const isOfEdges = nodes !== undefined && layer === layers[0];
    const isEdge = edgeTest(layer, isOfEdges && !hasLines(layer), context);
    const listOf = (feature: number): number => {
      if (kind[feature] === LINE) return connect && layer !== layers[0] ? OTHERS : LINES;
      if (isEdge(feature)) return connect ? OTHERS : LINES;
      if (kind[feature] === NONE) return connect && isOfEdges ? OTHERS : SITES;
      if (connect) return kind[feature] === OTHER ? OTHERS : SITES;
      return kind[feature] === POINT && firstPart[feature + 1] - firstPart[feature] === 1 ? SITES : OTHERS;
    };
    for (let feature = 0; feature < layer.count; feature++) {
      const list = listOf(feature);
      lists[list][sizes[list]++] = first + feature;
    }
  }
  const [lines, sites, others] = lists.map((list, i) => new Features(layers, list.subarray(0, sizes[i])));
  const systems = systemsOf(layers, crs, connect, context.warnings);
  return { layers, systems, lines: new Sheet(lines, context), sites: new Sheet(sites, context), others };
}

/** A feature with no geometry is an edge if it has a `to`. In a table of edges, every row is one. */
function edgeTest(layer: Layer, mayBeTable: boolean, { options }: Context): (feature: number) => boolean {
  const { kind } = layer.shapes;
  if (!mayBeTable && !kind.includes(NONE)) return () => false;
  const claims = new Claims(layer.names(kind.keys()), options.columns);
  const isBare = layer.shapes.x.length === 0 && !claims.has('value');
  if (mayBeTable && (claims.has('to') ? claims.has('from') : isBare)) return () => true;
  // On a site, an `end` is more likely a date.
  const columns = claims
    .claimants('to')
    .filter((column) => claims.plainNames[column] !== 'end')
    .map((column) => layer.column(claims.names[column]));
  return (feature) => kind[feature] === NONE && columns.some((cell) => cell(feature) !== undefined);
}
