// What the page shows of the user's own features: names, properties and outlines.
import type { Layer, Position } from '../../../../lib/geometry/layer.ts';
import { LINE, POINT, POLYGON } from '../../../../lib/geometry/shapes.ts';
import type { Trace } from '../../../../lib/geometry/trace.ts';
import type { NodeId } from '../../../../lib/types.ts';
import type { Features } from './messages.ts';

/** Enough to tell one feature from another, on a card of a few lines. */
const MAX_COLUMNS = 16;
const MAX_LETTERS = 120;

/** Properties that name a feature, the best first. Where a row has two, the second follows the first if it is there. */
const NAMING = [
  [/^name$/i],
  [/^(address|adresse?|addr(:full)?)$/i],
  [/^(addr.)?street$/i, /^(addr.)?house.?n/i],
  [/^(label|title)$/i],
];

export function featuresOf(trace: Trace): Features {
  const columnsOf = trace.layers.map((layer) => layer.names(indexesOf(layer)));
  const columns = columnsOf.flatMap((names) => names.slice(0, MAX_COLUMNS));
  const features: Required<Features> = { ids: [], names: [], leftOut: [], properties: { columns, rows: [] } };
  let skipped = 0;
  for (const [i, layer] of trace.layers.entries()) {
    const shown = columnsOf[i].slice(0, MAX_COLUMNS).map((name) => layer.column(name));
    const nameOf = namerOf(layer, columnsOf[i]);
    for (const index of indexesOf(layer)) {
      const feature = features.ids.length;
      const [id, role] = [trace.nameOf(feature), trace.roleOf(feature)];
      features.ids.push(id);
      features.names.push(nameOf(index, id) || (role === 'plant' ? textOf(id) : ''));
      const isPlace = role === 'site' || (role === 'plant' && layer.shapes.kind[index] !== LINE);
      if (isPlace && trace.nodeOfFeature[feature] < 0) features.leftOut.push(feature);
      features.properties.rows.push([...Array(skipped).fill(''), ...shown.map((cell) => textOf(cell(index)))]);
    }
    skipped += shown.length;
  }
  return features;
}

const indexesOf = ({ count }: Layer): number[] => Array.from({ length: count }, (_, index) => index);

function textOf(found: unknown): string {
  const text = typeof found === 'object' ? JSON.stringify(found) : String(found ?? '');
  return text.length > MAX_LETTERS ? `${text.slice(0, MAX_LETTERS - 1)}…` : text;
}

function namerOf(layer: Layer, names: string[]): (index: number, id: NodeId) => string {
  const ways = NAMING.map((patterns) =>
    patterns.map((pattern) => {
      const name = names.find((name) => pattern.test(name));
      return name === undefined ? () => undefined : layer.column(name);
    }),
  );
  return (index, id) => {
    // An id such as `School` says more than an address does.
    if (ways[0][0](index) === undefined && /^\D+$/.test(String(id))) return textOf(id);
    const cells = ways.find(([first]) => first(index) !== undefined) ?? [];
    return cells
      .map((cell) => textOf(cell(index)))
      .join(' ')
      .trim();
  };
}

/** The rings of polygons, and the position of each point that is no node, in the coordinates of the routes. */
export function outlinesOf(trace: Trace): { feature: number; ring: Position[] }[] {
  const kinds = trace.layers.flatMap(({ shapes }) => [...shapes.kind]);
  return kinds.flatMap((kind, feature) => {
    const isDrawn = kind === POLYGON || (kind === POINT && trace.nodeOfFeature[feature] < 0);
    const rings = isDrawn && trace.roleOf(feature) !== 'line' ? trace.partsOf(feature) : [];
    return rings
      .filter((ring) => ring.length > 0 && ring.flat().every(Number.isFinite))
      .map((ring) => ({ feature, ring }));
  });
}
