import { expect, test } from 'vitest';
import { solve } from '../../../lib/index.ts';
import { load, sample } from '../../lib/read/support.ts';
import { textOf } from './pages.ts';

const tables = load(sample('valley/routes.csv'), { nodes: sample('valley/sites.csv'), columns: { value: 'homes' } });

test('the valley is the same network in its tables and in its GeoJSON', () => {
  expect(load(sample('valley/valley.geojson'))).toEqual(tables);
});

test("the valley has the figures that the example's sentences give", () => {
  const best = (budget, required) => solve({ ...tables, root: 'Exchange', budget, required });
  const [first, fourth, fifth, grant, all] = [3e5, 12e5, 15e5, 75e4, 1e9].map((budget) => best(budget));
  for (const words of [
    `${tables.nodes.length} nodes`,
    `${tables.edges.length} edges`,
    `The grant reaches ${grant.value} homes`,
    `reaches ${first.value} homes, and the fifth only ${fifth.value - fourth.value} more`,
    `All ${all.value} homes cost ${all.cost.toLocaleString('en')}`,
    `The school costs ${grant.value - best(75e4, ['Fell School']).value} homes`,
  ])
    expect(textOf('docs/plan/fibre.md')).toContain(words);
});
