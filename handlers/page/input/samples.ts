import { strToU8 } from 'fflate';
import contest from '../../../events/instances/contest-1.txt';
import edges from '../../../events/instances/edges.csv';
import buildings from '../../../events/instances/town/buildings.geojson';
import pipes from '../../../events/instances/town/pipes.csv';
import streets from '../../../events/instances/town/streets.geojson';
import valley from '../../../events/instances/valley/valley.geojson';
import grid from '../../../events/instances/villages/grid.geojson';
import villages from '../../../events/instances/villages/villages.csv';
import type { File } from '../../../lib/options/inputs.ts';
import type { SavedStudy } from '../../../lib/options/study.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';

const fileNames = new Map<File, string>();

function file(name: string, text: string): Uint8Array {
  const bytes = strToU8(text);
  fileNames.set(bytes, name);
  return bytes;
}

function study(name: string, input: File, options: ParseOptions = {}): SavedStudy {
  return { name, input, options, scenarios: [], vary: {}, fileNames };
}

export const samples: SavedStudy[] = [
  study('Generated town', file('streets.geojson', streets), {
    nodes: file('buildings.geojson', buildings),
    sizes: file('pipes.csv', pipes),
    connect: true,
    columns: { value: 'demand', load: 'peak' },
    units: { value: 'MWh', load: 'kW', cost: 'EUR' },
    root: 'Dairy',
    capacity: 6000,
    budget: 4_000_000,
    price: 60,
    years: 30,
    interest: 0.04,
  }),
  study('Villages', file('villages.csv', villages), {
    plants: file('grid.geojson', grid),
    links: 5000,
    columns: { value: 'households' },
    units: { value: 'households', cost: 'USD' },
    rate: 12,
    budget: 1_000_000,
  }),
  study('Fibre map', file('valley.geojson', valley), { budget: 750_000, root: 'Exchange' }),
  study('Edge table', file('edges.csv', edges), { budget: 12, root: 'Depot' }),
  study('Contest', file('contest-1.txt', contest)),
];

/** Whether it is one that nothing has been done to. */
export const isSample = (study: SavedStudy | undefined): boolean => samples.some((sample) => sample === study);
