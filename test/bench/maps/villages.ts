// From a layer of villages to a network of links, against `JSON.parse` of that layer.
import { loadReading } from '../../../lib/read/load.ts';
import { villages as generate, gridLines } from '../../support/towns/villages.ts';
import { figure, printSummary, printTable } from '../solver/measure.ts';
import { cpuMsOf, medianOf } from './timing.ts';

const COUNT = 100_000;
const ROUNDS = 5;

const layerOf = (features: [properties: object, type: string, coordinates: unknown][]): string =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([properties, type, coordinates]) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  });

export async function villages(): Promise<void> {
  const text = layerOf(generate(COUNT).map(({ at, ...properties }) => [properties, 'Point', at]));
  const grid = layerOf(Object.entries(gridLines(COUNT)).map(([name, course]) => [{ name }, 'LineString', course]));
  const input = Buffer.from(text);
  const starts = { 'one village': { root: 'V1' }, 'a grid': { plants: grid } };
  const [rows, ratios]: [string[][], number[]] = [[], []];
  for (const [name, start] of Object.entries(starts)) {
    const build = () => loadReading(input, { ...start, links: 10_000, columns: { value: 'households' } });
    const [parses, builds]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      parses.push(await cpuMsOf(() => JSON.parse(text)));
      builds.push(await cpuMsOf(build));
    }
    const { ids, columns } = (await build()).problem.network;
    const [parseMs, buildMs] = [medianOf(parses), medianOf(builds)];
    const counts = [ids.count, columns.from.length].map((count) => count.toLocaleString('en'));
    ratios.push(buildMs / parseMs);
    rows.push([name, ...counts, figure(parseMs), figure(buildMs), `${figure(buildMs / parseMs)}x`]);
  }
  const header = ['start', 'nodes', 'edges', '`JSON.parse`, CPU ms', 'to a checked network, CPU ms', 'ratio'];
  printTable('From 100,000 villages to a network, with links of up to 10 km', header, rows);
  const ratio = Math.max(...ratios);
  printSummary(`They take at most ${figure(ratio)}x \`JSON.parse\``, ratio <= 14);
}
