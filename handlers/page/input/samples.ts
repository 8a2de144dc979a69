import contest from '../../../events/instances/contest-1.txt';
import edges from '../../../events/instances/edges.csv';
import buildings from '../../../events/instances/town/buildings.geojson';
import streets from '../../../events/instances/town/streets.geojson';
import valley from '../../../events/instances/valley/valley.geojson';
import type { ParseOptions } from '../../../lib/options/types.ts';

export interface Sample {
  title: string;
  name: string;
  /** By file name: the input, and then any nodes. */
  files: Record<string, string>;
  options: ParseOptions;
}

export const samples: Sample[] = [
  {
    title: 'Generated town',
    name: 'town',
    files: { 'streets.geojson': streets, 'buildings.geojson': buildings },
    options: {
      connect: true,
      columns: { value: 'sales' },
      rate: 'surface:asphalt=900,cobbles=1200,*=600',
      serviceRate: 400,
      root: 'Dairy',
      budget: 5_000_000,
    },
  },
  {
    title: 'Fibre map',
    name: 'valley',
    files: { 'valley.geojson': valley },
    options: { budget: 750_000, root: 'Exchange' },
  },
  { title: 'Edge table', name: 'edges', files: { 'edges.csv': edges }, options: { budget: 12, root: 'Depot' } },
  { title: 'Contest', name: 'contest', files: { 'contest-1.txt': contest }, options: {} },
];
