// A million nodes as GeoJSON, from bytes to result, against `JSON.parse` of the same network as a plain instance.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seeded } from '../../support/towns/streets.ts';
import { figure, printSummary, printTable } from '../solver/measure.ts';

const NODES = 1_000_000;
const BUDGET = 5_000_000;

interface Spelling {
  idOf(node: number): string | number;
  /** Whether lines have `from`, `to` and `cost`, or only their geometry. */
  areNamed: boolean;
}

const spellings: Record<string, Spelling> = {
  'numbered, with from, to and cost': { idOf: (node) => node, areNamed: true },
  'named, with from, to and cost': { idOf: (node) => `n${node.toString(36)}`, areNamed: true },
  'named, joined and measured by geometry': { idOf: (node) => `n${node.toString(36)}`, areNamed: false },
};

/** A tree on a grid: each node hangs on its neighbour to the west or to the south. */
function writeFiles({ idOf, areNamed }: Spelling, plain: string, geojson: string): void {
  const random = seeded(1);
  const draw = (most: number): Int32Array => new Int32Array(NODES).map(() => 1 + random() * most);
  const [value, cost] = [draw(100), draw(100)];
  const parent = draw(2).map((way, node) => (node < 1000 || (way === 1 && node % 1000 > 0) ? node - 1 : node - 1000));
  const at = (node: number): number[] => [(8000 + (node % 1000)) / 1000, (50_000 + Math.floor(node / 1000)) / 1000];
  const nodeOf = (node: number): object => ({ id: idOf(node), value: value[node] });
  const edgeOf = (node: number): object => ({ from: idOf(parent[node]), to: idOf(node), cost: cost[node] });
  const feature = (properties: object, type: string, coordinates: unknown): object => ({
    type: 'Feature',
    properties,
    geometry: { type, coordinates },
  });
  writeLists(plain, ['{"nodes":[', '],"edges":[', ']}'], nodeOf, edgeOf);
  writeLists(
    geojson,
    ['{"type":"FeatureCollection","features":[', ',', ']}'],
    (node) => feature(nodeOf(node), 'Point', at(node)),
    (node) => feature(areNamed ? edgeOf(node) : {}, 'LineString', [at(parent[node]), at(node)]),
  );
}

/** In slices, so that this process stays small. The second list lacks the root. */
function writeLists(path: string, around: string[], ...lists: ((node: number) => object)[]): void {
  const file = openSync(path, 'w');
  lists.forEach((itemOf, first) => {
    writeSync(file, around[first]);
    for (let start = first; start < NODES; start += 5000) {
      const items = Array.from({ length: Math.min(5000, NODES - start) }, (_, i) => itemOf(start + i));
      writeSync(file, `${start > first ? ',' : ''}${JSON.stringify(items).slice(1, -1)}`);
    }
  });
  writeSync(file, around[2]);
  closeSync(file);
}

function alone(...args: string[]): { ms: number; megabytes: number; status?: string } {
  const program = fileURLToPath(new URL('alone.ts', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [program, ...args], { encoding: 'utf8' }));
}

export function million(): void {
  const folder = mkdtempSync(join(tmpdir(), 'bench-maps-'));
  const [plain, geojson] = [join(folder, 'plain.json'), join(folder, 'map.geojson')];
  try {
    const runs = Object.entries(spellings).map(([name, spelling]) => {
      writeFiles(spelling, plain, geojson);
      const parse = alone(plain);
      const run = alone(geojson, JSON.stringify({ budget: BUDGET, root: spelling.idOf(0) }));
      return { name, size: statSync(geojson).size / 2 ** 20, parseMs: parse.ms, ratio: run.ms / parse.ms, ...run };
    });
    printTable(
      'A million nodes as GeoJSON, from bytes to result',
      ['nodes', 'MB', '`JSON.parse`, CPU ms', 'to result, CPU ms', 'ratio', 'peak MB', 'status'],
      runs.map(({ name, size, parseMs, ms, ratio, megabytes, status }) => [
        name,
        ...[size, parseMs, ms].map(figure),
        `${figure(ratio)}x`,
        figure(megabytes),
        String(status),
      ]),
    );
    const [ratio, megabytes] = (['ratio', 'megabytes'] as const).map((key) => Math.max(...runs.map((run) => run[key])));
    printSummary(
      `They take at most ${figure(ratio)}x \`JSON.parse\`, and ${figure(megabytes)} MB`,
      ratio <= 12 && megabytes < 1500,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
