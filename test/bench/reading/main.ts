// A million nodes, from bytes to result, against `JSON.parse` of the same network. Arguments pick parts: lists, geojson.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { million } from '../maps/million.ts';
import { figure, printSummary, printTable } from '../solver/measure.ts';
import type { Run } from './alone.ts';
import { save, trees } from './files.ts';

const NODES = 1_000_000;

function alone(task: object): Run {
  const program = fileURLToPath(new URL('alone.ts', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [program, JSON.stringify(task)], { encoding: 'utf8' }));
}

function lists(): void {
  const folder = mkdtempSync(join(tmpdir(), 'bench-reading-'));
  try {
    const runs = Object.entries(trees(NODES)).flatMap(([ids, instance]) => {
      const files = save(instance, folder);
      // Noise only ever adds time, and must not flatter the ratio.
      const parseMs = Math.min(alone(files[0]).ms, alone(files[0]).ms);
      const options = { budget: instance.budget, root: instance.edges[0].from };
      return files.map((file) => {
        const size = statSync(file.path).size + (file.nodes ? statSync(file.nodes).size : 0);
        const run = alone({ ...file, options });
        return { ...file, ...run, ids, size, parseMs, ratio: run.ms / parseMs };
      });
    });
    assert.equal(new Set(runs.map(({ value }) => value)).size, 1, 'every format gives the same value');
    printTable(
      'A million nodes as JSON and CSV, from bytes to result',
      ['format', 'ids', 'MB', '`JSON.parse`, CPU ms', 'to network, CPU ms', 'to result, CPU ms', 'ratio', 'peak MB'],
      runs.map(({ format, ids, size, parseMs, readMs, ms, ratio, megabytes }) => [
        format,
        ids,
        ...[size / 2 ** 20, parseMs, readMs, ms].map(figure),
        `${figure(ratio)}x`,
        figure(megabytes),
      ]),
    );
    const [ratio, megabytes] = (['ratio', 'megabytes'] as const).map((key) => Math.max(...runs.map((run) => run[key])));
    const figures = `At most ${figure(ratio)}x and ${figure(megabytes)} MB`;
    printSummary(figures, ratio <= 5 && megabytes < 1500);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const chosen = process.argv.slice(2);
for (const [name, part] of Object.entries({ lists, geojson: million }))
  if (chosen.length === 0 || chosen.includes(name)) part();
