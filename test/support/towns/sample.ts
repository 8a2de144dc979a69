// The sample town of events/instances/town. Running this file writes it again.
import { writeFileSync } from 'node:fs';
import { townLayers } from './layers.ts';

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

/** The text of each file, by its name. */
export function sampleTown(): Record<string, string> {
  const { streets, buildings } = townLayers({ buildings: 520, seed: 4 });
  const isAmong = (ids: string[], id: unknown): string => (ids.includes(String(id)) ? 'yes' : 'no');
  for (const { properties } of streets.features)
    Object.assign(properties, { pipe: isAmong(withPipe, properties.id), closed: isAmong(closed, properties.id) });
  for (const { properties } of buildings.features) {
    Object.assign(properties, landmarks[properties.id]);
    properties.sales = SALES_PER_MWH * Number(properties.demand);
    properties.peak = Math.ceil((1000 * Number(properties.demand)) / (FULL_HOURS[String(properties.use)] ?? 1800));
  }
  return Object.fromEntries(
    [streets, buildings].map(({ features, ...members }) => {
      const head = JSON.stringify({ ...members, description: 'A generated town. It is no real place.' });
      const lines = features.map((feature) => JSON.stringify(feature));
      return [`${members.name}.geojson`, `${head.slice(0, -1)},"features":[\n${lines.join(',\n')}\n]}\n`];
    }),
  );
}

if (import.meta.main)
  for (const [name, text] of Object.entries(sampleTown()))
    writeFileSync(new URL(`../../../events/instances/town/${name}`, import.meta.url), text);
