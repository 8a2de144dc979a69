// The way from a map's layers to a network, whatever format they came in.

import { InputError } from '../../errors.ts';
import { findFeature } from '../../geometry/trace.ts';
import type { Draft } from '../../network/check/check-problem.ts';
import { checkNodeCount, type Locator } from '../../network/columns.ts';
import type { Origin } from '../../reading.ts';
import type { Context } from '../../records/context.ts';
import { warning } from '../../warnings.ts';
import { sortFeatures } from './features/sort-features.ts';
import type { MapFiles } from './features/sorted.ts';
import { mapContextOf, warnOfMapOptions } from './map-options.ts';
import { Question } from './names/question.ts';
import { resolve } from './names/resolve.ts';
import { asDrawn } from './network/as-drawn.ts';
import { connected } from './network/connected.ts';
import { traceOf } from './trace-of.ts';
import { warnOfOthers } from './warnings/losses.ts';

export function assembleMap(files: MapFiles, given: Context): Draft & Origin {
  const { main, nodes, plants } = files;
  for (const layer of [nodes, plants])
    if (layer?.count === 0) throw new InputError('invalid', 'expected features, but found none', layer.place());
  const context = mapContextOf(files, given);
  const { options, warnings } = context;
  const map = sortFeatures(files, context);
  const [{ crs, isGuessed }] = map.systems;
  warnOfMapOptions(options, warnings, true);
  warnOfOthers(map, context);
  const question = new Question(map, main.members, context);
  const network = options.connect ? connected(map, question, context) : asDrawn(map, question, context);
  const { ids, columns, x, y, cutOffIsTold } = network;
  checkNodeCount(ids.count);
  map.sites.header.warnOfUnused('cost');
  if (options.connect && !crs && isGuessed) {
    const advice = 'the option "crs" names their system, or is "local" if they have none';
    warnings.push(warning('assumed', `took the coordinates as metres on the ground; ${advice}`));
  }

  const trace = traceOf(map, network, question);
  const locate: Locator = (list, index) => {
    const feature = list === 'edges' ? trace.featureOfEdge[index] : trace.nodeOfFeature.indexOf(index);
    if (!(feature >= 0)) return main.place();
    const [layer, at] = findFeature(map.layers, feature);
    return layer.place(at);
  };
  const origin = { format: context.format ?? 'geojson', x, y, degrees: crs?.degrees ?? false, trace };
  return { ...origin, ids, columns, ...resolve(map, question, network, context), locate, cutOffIsTold };
}
