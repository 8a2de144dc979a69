// Without `connect` no line is cut, so a plant is linked to the nearest node that has an edge.
import { InputError } from '../../../errors.ts';
import { onGround, onSphere, straight } from '../../../geometry/measure.ts';
import type { NodeList } from '../features/node-list.ts';
import type { Sorted } from '../features/sorted.ts';
import { nearestAmong } from '../names/root-at.ts';
import type { Plants } from './plants.ts';

/** Each plant is measured against each node. */
const MOST_PAIRS = 50_000_000;

export interface PlantLink {
  from: number;
  to: number;
  metres: number;
  feature: number;
}

/** `ends` are the nodes of the lines. A plant that is one of them needs no link. */
export function linkPlants(map: Sorted, plants: Plants, nodes: NodeList, ends: Int32Array[]): PlantLink[] {
  if (plants.kept.length === 0) return [];
  const { features } = map.plants;
  const line = plants.kept.find((plant) => plants.isLine(plant));
  if (line !== undefined) {
    const reason =
      'a line among the plants supplies anywhere along it, which needs drawn lines and the option "connect"';
    throw new InputError('invalid', reason, features.place(line), { connect: true });
  }
  const joined = new Set(ends.flatMap((list) => [...list]));
  if (plants.kept.length * joined.size > MOST_PAIRS)
    throw new InputError(
      'too_large',
      'too many plants to link to so many nodes; name them with "sources"',
      features.place(),
    );
  const [{ crs }] = map.systems;
  const measure = !crs ? straight : crs.degrees ? onSphere : onGround(crs);
  return [...plants.nodes].flatMap(([plant, to]) => {
    if (joined.has(to)) return [];
    const { x, y } = nodes;
    const from = nearestAmong([x[to], y[to]], map, nodes, joined)?.node;
    if (from === undefined)
      throw new InputError(
        'invalid',
        'expected nodes with coordinates to link the plant to, but found none',
        features.place(plant),
      );
    const metres = Math.round(100 * measure(x[to], y[to], x[from], y[from])) / 100;
    return [{ from, to, metres, feature: features.numbers[plant] }];
  });
}
