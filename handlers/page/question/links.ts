// A link that the planner draws is one more line of the study's file `routes`, so that every door sees it.
import { strToU8 } from 'fflate';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { oncePerFile, textOf } from '../input/contents.ts';
import type { Point } from '../network/runs.ts';
import { state } from '../study/state.ts';

interface Layer {
  type: 'FeatureCollection';
  features: { type: 'Feature'; properties?: { name?: unknown } | null; geometry: unknown }[];
}

const NAME = /^Link \d+$/;

/** Nothing unless it is GeoJSON that a line can be added to as it stands. */
const layerIn = oncePerFile((bytes): Layer | undefined => {
  try {
    const layer = JSON.parse(textOf(bytes));
    return Array.isArray(layer.features) && !layer.crs ? layer : undefined;
  } catch {
    return undefined;
  }
});

function layerInForce(): Layer | undefined {
  const { routes } = state.options;
  return routes === undefined ? { type: 'FeatureCollection', features: [] } : layerIn(routes);
}

export const canDrawLinks = (): boolean => Boolean(state.network?.drawing.connected && layerInForce());

/** Their names. */
export const drawnLinks = (): string[] =>
  (layerInForce()?.features ?? [])
    .map((feature) => String(feature?.properties?.name))
    .filter((name) => NAME.test(name));

/** The ends are in the input's own coordinates. */
export function withLink(coordinates: Point[]): ParseOptions {
  const name = `Link ${Math.max(0, ...drawnLinks().map((name) => Number(name.slice(5)))) + 1}`;
  const link = { type: 'Feature' as const, properties: { name }, geometry: { type: 'LineString', coordinates } };
  return withFeatures((features) => [...features, link]);
}

export const withoutLink = (name: string): ParseOptions =>
  withFeatures((features) => features.filter((feature) => feature?.properties?.name !== name));

function withFeatures(edit: (features: Layer['features']) => Layer['features']): ParseOptions {
  const layer = layerInForce();
  const features = edit(layer?.features ?? []);
  if (features.length === 0) return { routes: undefined };
  const routes = strToU8(`${JSON.stringify({ ...layer, features })}\n`);
  const fileNames = state.study?.fileNames;
  // Versions may share this table, since a name is only ever added to it.
  fileNames?.set(routes, fileNames.get(state.options.routes ?? '') ?? 'links.geojson');
  return { routes };
}
