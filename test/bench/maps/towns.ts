// From two GeoJSON layers to a network, against `JSON.parse` of those layers.
import { load } from '../../../lib/index.ts';
import { townLayers } from '../../support/towns/layers.ts';
import { figure, printSummary, printTable } from '../solver/measure.ts';
import { cpuMsOf, medianOf } from './timing.ts';

const SIZES = [2000, 20_000];
const ROUNDS = 5;

export async function towns(): Promise<void> {
  const rows: string[][] = [];
  const [ratios, growths]: number[][] = [[], []];
  for (const character of ['village', 'suburb', 'city'] as const) {
    const cases = SIZES.map((buildings) => {
      const town = townLayers({ buildings, character });
      const texts = [town.streets, town.buildings].map((layer) => JSON.stringify(layer));
      const [streets, nodes] = texts.map((text) => Buffer.from(text));
      const build = () => load(streets, { nodes, connect: true, rootAt: town.rootAt, budget: 1000 });
      return {
        buildings,
        build,
        parse: () => texts.map((text) => JSON.parse(text)),
        parses: [] as number[],
        builds: [] as number[],
      };
    });
    // The sizes take turns, and each turn handles as many buildings, so that both meet the same noise.
    for (let round = 0; round < ROUNDS; round++)
      for (const { buildings, build, parse, parses, builds } of cases) {
        parses.push(await cpuMsOf(parse, SIZES[1] / buildings));
        builds.push(await cpuMsOf(build, SIZES[1] / buildings));
      }
    const [small, large] = cases.map(({ builds }) => medianOf(builds));
    ratios.push(small / medianOf(cases[0].parses));
    growths.push(large / small);
    for (const { buildings, build, parses, builds } of cases) {
      const { nodes, edges } = await build();
      const [parseMs, buildMs] = [medianOf(parses), medianOf(builds)];
      const counts = [buildings, nodes.length, edges.length].map((count) => count.toLocaleString('en'));
      rows.push([character, ...counts, figure(parseMs), figure(buildMs), `${figure(buildMs / parseMs)}x`]);
    }
  }
  const header = ['town', 'buildings', 'nodes', 'edges', '`JSON.parse`, CPU ms', '`load`, CPU ms', 'ratio'];
  printTable('From streets and buildings to a network', header, rows);
  const [ratio, growth] = [Math.max(...ratios), Math.max(...growths)];
  printSummary(`2,000 buildings take at most ${figure(ratio)}x \`JSON.parse\``, ratio <= 20);
  printSummary(`Ten times the town takes at most ${figure(growth)}x as long`, growth <= 25);
}
