import type { Layer } from '../../geometry/layer.ts';
import type { Context } from '../../records/context.ts';
import { assembleMap } from './assemble-map.ts';

export { assembleMap };

export const readLayers = (main: Layer, nodes: Layer | undefined, context: Context): ReturnType<typeof assembleMap> =>
  assembleMap({ main, nodes }, context);
