// The way from a map's layers to a network, whatever format they came in.

import { InputError } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import { partsOf, type Shapes } from '../../geometry/shapes.ts';
import { movedShapes } from '../../geometry/systems.ts';
import { findFeature, type Trace } from '../../geometry/trace.ts';
import type { Draft } from '../../network/check.ts';
import { checkNodeCount, type Locator } from '../../network/columns.ts';
import type { Origin } from '../../reading.ts';
import type { Context } from '../../records/context.ts';
import { warning } from '../../warnings.ts';
import { type Sorted, sortFeatures } from './features/sort-features.ts';
import { warnOfMapOptions } from './map-options.ts';
import { Question } from './names/question.ts';
import type { Built } from './network/built.ts';
import { connectLayers } from './network/connect-layers.ts';
import { joinEnds } from './network/join-ends.ts';
import { warnOfOthers } from './network/losses.ts';

/** Either layer may hold lines, Points, buildings or the rows of a table. */
export function readLayers(main: Layer, nodes: Layer | undefined, context: Context): Draft & Origin {
  const { options, warnings } = context;
  if (nodes?.count === 0) throw new InputError('invalid', 'expected features, but found none', nodes.place());
  const map = sortFeatures(main, nodes, context);
  const [{ crs, isGuessed }] = map.systems;
  warnOfMapOptions(options, warnings, true);
  warnOfOthers(map, context);
  const question = new Question(map, main.members, context);
  const built = options.connect ? connectLayers(map, question, context) : joinEnds(map, context);
  const { ids, columns, x, y, cutOffIsTold } = built;
  checkNodeCount(ids.count);
  map.sites.header.warnOfUnused('cost');
  if (options.connect && !crs && isGuessed)
    warnings.push(
      warning(
        'assumed',
        'took the coordinates as metres on the ground; the option "crs" names their system, or is "local" if they have none',
      ),
    );

  const trace = traceOf(map, built, question);
  const locate: Locator = (list, index) => {
    const feature = list === 'edges' ? trace.featureOfEdge[index] : trace.nodeOfFeature.indexOf(index);
    if (!(feature >= 0)) return main.place();
    const [layer, at] = findFeature(map.layers, feature);
    return layer.place(at);
  };
  const format = context.format ?? 'geojson';
  return {
    format,
    ids,
    columns,
    ...question.put(built),
    locate,
    cutOffIsTold,
    x,
    y,
    degrees: crs?.degrees ?? false,
    trace,
  };
}

function traceOf({ layers, systems, lines, sites }: Sorted, built: Built, { lineNames }: Question): Trace {
  const { ownerOfEdge, firstService, route, metres } = built;
  const { nodes, nodeOfSite } = built.sites;
  const [lineFeatures, siteFeatures] = [lines.features.numbers, sites.features.numbers];
  const nodeOfFeature = new Int32Array(layers.reduce((sum, { count }) => sum + count, 0)).fill(-1);
  for (let site = 0; site < sites.count; site++) nodeOfFeature[siteFeatures[site]] = built.nodeOf(nodeOfSite[site]);
  const shapes: Shapes[] = [];
  /** By feature: 1 plus its index among the sites, or -1 less its index among the lines; else 0. */
  let indexes: Int32Array | undefined;
  const indexesOfFeatures = (): Int32Array => {
    const made = new Int32Array(nodeOfFeature.length);
    for (let site = 0; site < sites.count; site++) made[siteFeatures[site]] = 1 + site;
    for (let line = 0; line < lines.count; line++) made[lineFeatures[line]] = -1 - line;
    return made;
  };
  const [{ crs }] = systems;
  return {
    layers,
    systems: systems.map((system) => system.crs),
    nodeOfFeature,
    featureOfEdge: ownerOfEdge.map((owner, edge) => (edge < firstService ? lineFeatures : siteFeatures)[owner]),
    firstService,
    route,
    metres,
    crs: crs?.degrees ? undefined : crs?.definition,
    partsOf(feature) {
      const [layer, index] = findFeature(layers, feature);
      const which = layers.indexOf(layer);
      shapes[which] ??= movedShapes(layer.shapes, systems[which], systems[0]);
      return partsOf(shapes[which], index);
    },
    nameOf(feature) {
      indexes ??= indexesOfFeatures();
      const index = indexes[feature];
      if (index === 0) return `feature ${feature + 1}`;
      return index > 0 ? nodes.at(nodeOfSite[index - 1]) : lineNames.nameOf(-1 - index, built.ids);
    },
  };
}
