// A street, and buildings beside it in the format under test.
import { loadReading } from '../../../lib/read/load.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { collection, line, point, polygon } from '../read/support.ts';

export const path = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const street = line(path(9, 50, 9.001, 50), {});
export const home = (properties) => point([9.0005, 50.0001], { demand: 5, ...properties });
export const read = (nodes, options) => loadReading(collection([street]), { nodes, connect: true, ...options });
/** The buildings, as results give them. */
export async function features(nodes, options) {
  const [, layer] = (await read(nodes, options)).trace.layers;
  return Array.from({ length: layer.count }, (_, index) => layer.json(index));
}
export const parsed = async (...given) => (await features(...given)).map((json) => JSON.parse(json));
export const propertiesOf = async (...given) => (await parsed(...given)).map(({ properties }) => properties);

export const court = polygon(
  [
    path(9, 50, 9, 50.001, 9.001, 50.001, 9, 50),
    path(9.0001, 50.0005, 9.0002, 50.0008, 9.0001, 50.0008, 9.0001, 50.0005),
  ],
  { demand: 1 },
);

export const warningsOf = async (...given) => textsOf((await read(...given)).problem.warnings);
