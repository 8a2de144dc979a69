// The sample town at flat rates, whose plans are quick to find and proven.
import { packStudy } from '../../lib/write/study.ts';
import { sample } from '../handlers/http/support.ts';
import { drop, idle, open } from './page.ts';

export const [streets, buildings] = ['streets', 'buildings'].map((name) => sample(`town/${name}.geojson`));

export const townOptions = {
  connect: true,
  columns: { value: 'sales' },
  rate: 'surface:asphalt=900,cobbles=1200,*=600',
  serviceRate: 400,
  root: 'Dairy',
  budget: 1_500_000,
};

export function packedTown(changes = {}, rest = {}) {
  const options = { ...townOptions, nodes: buildings, ...changes };
  const fileNames = new Map([
    [streets, 'streets.geojson'],
    [options.nodes, 'buildings.geojson'],
  ]);
  return packStudy({ input: streets, options, scenarios: [], vary: {}, fileNames, ...rest });
}

export async function openTown(browserOptions, changes) {
  const page = await open(browserOptions);
  await drop(page, { 'town.zip': packedTown(changes) });
  await idle(page);
  return page;
}
