// The sample town and the sample villages of events/instances. Running this file writes them again.
import { writeFileSync } from 'node:fs';
import { townLayers } from './layers.ts';
import { gridLines, villages } from './villages.ts';

const landmarks: Record<string, object> = {
  B403: { id: 'Dairy', use: 'plant site', demand: 0 },
  B355: { id: 'Sawmill', use: 'plant site', demand: 0 },
  B367: { id: 'Waterworks', use: 'plant site', demand: 0 },
  B271: { id: 'School', use: 'school' },
};
const withPipe = ['S17', 'S48'];
const closed = ['S3'];
/** What selling one MWh a year is worth over the network's life. */
const SALES_PER_MWH = 600;
/** A year's heat, as hours at the peak load. */
const FULL_HOURS: Record<string, number> = { flats: 2100, shop: 1500, school: 1300 };

/** Each stands on the building of its name. Capacities are in kW. */
const plants: Record<string, object> = {
  Dairy: { cost: 150_000, capacity: 1500, loadCost: 120 },
  Sawmill: { cost: 400_000, capacity: 4000, loadCost: 80 },
  Waterworks: { cost: 90_000, capacity: 800, loadCost: 200 },
};
const VILLAGES = 120;

/** The text of each file, by its path below events/instances. */
export const samples = (): Record<string, string> => ({ ...sampleTown(), ...sampleVillages() });

/** A feature on each line. */
function layerText({ features, ...members }: { features: object[] }, description: string): string {
  const head = JSON.stringify({ ...members, description });
  return `${head.slice(0, -1)},"features":[\n${features.map((feature) => JSON.stringify(feature)).join(',\n')}\n]}\n`;
}

const featureOf = (properties: object, type: string, coordinates: unknown): object => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

function sampleVillages(): Record<string, string> {
  const rows = villages(VILLAGES).map(({ id, at, households }) => `${id},${at},${households}\n`);
  const features = Object.entries(gridLines(VILLAGES)).map(([name, course]) =>
    featureOf({ name }, 'LineString', course),
  );
  const grid = { type: 'FeatureCollection', name: 'grid', features };
  return {
    'villages/villages.csv': `id,lon,lat,households\n${rows.join('')}`,
    'villages/grid.geojson': layerText(grid, 'A generated grid. It is no real one.'),
  };
}

function sampleTown(): Record<string, string> {
  const { streets, buildings } = townLayers({ buildings: 520, seed: 4 });
  const isAmong = (ids: string[], id: unknown): string => (ids.includes(String(id)) ? 'yes' : 'no');
  for (const { properties } of streets.features)
    Object.assign(properties, { pipe: isAmong(withPipe, properties.id), closed: isAmong(closed, properties.id) });
  for (const { properties } of buildings.features) {
    Object.assign(properties, landmarks[properties.id]);
    properties.sales = SALES_PER_MWH * Number(properties.demand);
    properties.peak = Math.ceil((1000 * Number(properties.demand)) / (FULL_HOURS[String(properties.use)] ?? 1800));
  }
  const sites = Object.entries(plants).map(([id, figures]) => {
    const [corners] = buildings.features.find(({ properties }) => properties.id === id)?.geometry.coordinates ?? [[]];
    const middle = [0, 1].map((axis) => Number(((corners[0][axis] + corners[2][axis]) / 2).toFixed(7)));
    return featureOf({ id, ...figures }, 'Point', middle);
  });
  const layers = [streets, buildings, { type: 'FeatureCollection', name: 'plants', features: sites }];
  return Object.fromEntries(
    layers.map((layer) => [`town/${layer.name}.geojson`, layerText(layer, 'A generated town. It is no real place.')]),
  );
}

if (import.meta.main)
  for (const [path, text] of Object.entries(samples()))
    writeFileSync(new URL(`../../../events/instances/${path}`, import.meta.url), text);
