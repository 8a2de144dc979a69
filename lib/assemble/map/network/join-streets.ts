// Hands the lines of a map to lib/geometry/connect, which joins them to each other.
import { extended } from '../../../arrays.ts';
import { InputError } from '../../../errors.ts';
import { type Drawn, Streets } from '../../../geometry/connect/streets.ts';
import { Features } from '../../../geometry/features.ts';
import { movedShapes } from '../../../geometry/systems.ts';
import { MAX_NODES } from '../../../limits.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { remember } from '../../../records/memo.ts';
import type { Sorted } from '../features/sorted.ts';

/** Each takes about 150 bytes while the network is built. */
const MAX_VERTICES = 2 * MAX_NODES;

export interface JoinedStreets {
  streets: Streets;
  /** The map's lines, and then those of the plants. */
  features: Features;
  /** Each part of a line is drawn by itself. */
  lineOfPart: Int32Array;
}

export interface Added {
  builtLines: Set<number>;
  /** The plants that are lines. */
  gridLines: number[];
  /** The positions from which long links may start. */
  linked: Float64Array[];
}

export function joinStreets(map: Sorted, { builtLines, gridLines, linked }: Added, context: Context): JoinedStreets {
  const { snap, crossings = false, crs, links } = context.options;
  const settings = [snap, crossings, crs, links !== undefined, [...builtLines], gridLines, map.lines.count];
  return remember(context, 'streets', map.layers, settings, () => {
    const numbers = extended(new Int32Array(map.lines.count + gridLines.length), map.lines.features.numbers);
    for (const [i, plant] of gridLines.entries()) numbers[map.lines.count + i] = map.plants.features.numbers[plant];
    const features = new Features(map.layers, numbers);
    const [drawn, lineOfPart] = drawnLines(map, features, builtLines);
    const points = new Float64Array(linked.reduce((sum, { length }) => sum + length, 0));
    for (let list = 0, size = 0; list < linked.length; size += linked[list++].length) points.set(linked[list], size);
    const joining = { snap: snap ?? defaults.snap, isSnapChosen: snap !== undefined, crossings };
    return { streets: new Streets(drawn, points, joining), features, lineOfPart };
  });
}

function drawnLines(map: Sorted, features: Features, builtLines: Set<number>): [Drawn, lineOfPart: Int32Array] {
  const { layers, systems } = map;
  const shapes = layers.map((layer) => layer.shapes);
  // The streets are in the first layer, whose coordinates the network keeps.
  for (const which of new Set(
    features.numbers.subarray(map.firstRoute).map((_, i) => features.layerOf(map.firstRoute + i)),
  ))
    shapes[which] = movedShapes(shapes[which], systems[which], systems[0]);
  let vertices = 0;
  for (let line = 0; line < features.count; line++) {
    const { firstPart, firstVertex } = shapes[features.layerOf(line)];
    const feature = features.featureOf(line);
    vertices += firstVertex[firstPart[feature + 1]] - firstVertex[firstPart[feature]];
  }
  if (vertices > MAX_VERTICES) {
    const reason = `expected lines of at most ${MAX_VERTICES} vertices to connect, but found ${vertices}; simplify them, or take a smaller area`;
    throw new InputError('too_large', reason, layers[0].place());
  }

  const xy = new Float64Array(2 * vertices);
  const [starts, lineOfPart] = [[0], [] as number[]];
  let size = 0;
  for (let line = 0; line < features.count; line++) {
    const { firstPart, firstVertex, x, y } = shapes[features.layerOf(line)];
    const feature = features.featureOf(line);
    for (let part = firstPart[feature]; part < firstPart[feature + 1]; part++) {
      // Only a polygon's ring can be a lone position.
      if (firstVertex[part + 1] - firstVertex[part] < 2) continue;
      for (let v = firstVertex[part]; v < firstVertex[part + 1]; v++) {
        xy[size++] = x[v];
        xy[size++] = y[v];
      }
      starts.push(size / 2);
      lineOfPart.push(line);
    }
  }
  const [firstRoute, firstGrid] = [map.firstRoute, map.lines.count].map(
    (first) => lineOfPart.findLastIndex((line) => line < first) + 1,
  );
  const drawn = {
    xy: xy.subarray(0, size),
    firstVertex: new Int32Array(starts),
    system: systems[0],
    firstRoute,
    firstGrid,
    isTraced: new Uint8Array(lineOfPart.map((line) => +(line >= map.firstRoute || builtLines.has(line)))),
  };
  return [drawn, new Int32Array(lineOfPart)];
}
