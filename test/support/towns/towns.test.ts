import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gridGraph, streetGraph } from './graphs.ts';
import { townLayers } from './layers.ts';
import { samples } from './sample.ts';
import { characters } from './streets.ts';

function reached({ root, edges }) {
  const found = new Set([root]);
  for (const node of found) for (const { from, to } of edges) if (from === node || to === node) found.add(from).add(to);
  return found.size;
}

test.each(Object.keys(characters))('a %s has the size asked for, in one part, with loops', (character) => {
  for (const size of [600, 601]) {
    const graph = streetGraph({ size, character });
    expect([graph.nodes.length, reached(graph)]).toEqual([size, size]);
    expect(graph.edges.length).toBeGreaterThan(size);
  }
  expect(townLayers({ buildings: 77, character }).buildings.features).toHaveLength(77);
});

test('a grid joins each node to those beside it', () => {
  const grid = gridGraph({ side: 5 });
  expect([reached(grid), grid.edges.length, grid.root]).toEqual([25, 40, 12]);
});

test('the samples are what the generator writes', () => {
  for (const [name, text] of Object.entries(samples()))
    expect(readFileSync(`events/instances/${name}`, 'utf8')).toBe(text);
});
