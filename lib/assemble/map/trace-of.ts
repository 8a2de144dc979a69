// Leads the network of a map back to its features, for the outputs and the page.
import { partsOf, type Shapes } from '../../geometry/shapes.ts';
import { movedShapes } from '../../geometry/systems.ts';
import { findFeature, type Trace } from '../../geometry/trace.ts';
import type { Sorted } from './features/sorted.ts';
import type { Question } from './names/question.ts';
import type { MapNetwork } from './network/map-network.ts';

const ROLES = [undefined, 'line', 'site', 'plant'] as const;

export function traceOf(map: Sorted, network: MapNetwork, { lineNames, plants }: Question): Trace {
  const { layers, systems, lines, sites } = map;
  const { featureOfEdge, firstService, route, metres, kindOf, priceOf, nodeConnectionCost } = network;
  const { nodes, nodeOfSite } = network.sites;
  const count = layers.reduce((sum, layer) => sum + layer.count, 0);
  const nodeOfFeature = new Int32Array(count).fill(-1);
  for (let site = 0; site < sites.count; site++)
    nodeOfFeature[sites.features.numbers[site]] = network.nodeOf(nodeOfSite[site]);
  for (const [plant, node] of plants.nodes)
    if (!plants.isLine(plant)) nodeOfFeature[map.plants.features.numbers[plant]] = network.nodeOf(node);

  /** By feature: its role, as an index into `ROLES`, and its place among those of that role. */
  let lookup: { role: Uint8Array; index: Int32Array } | undefined;
  const find = (feature: number): [ReturnType<Trace['roleOf']>, number] => {
    if (!lookup) {
      lookup = { role: new Uint8Array(count), index: new Int32Array(count) };
      for (const [which, { features }] of [lines, sites, map.plants].entries())
        for (let index = 0; index < features.count; index++) {
          lookup.role[features.numbers[index]] = which + 1;
          lookup.index[features.numbers[index]] = index;
        }
    }
    return [ROLES[lookup.role[feature]], lookup.index[feature]];
  };
  const shapes: Shapes[] = [];
  const [{ crs }] = systems;
  return {
    ...{ layers, nodeOfFeature, featureOfEdge, firstService, route, metres, kindOf, priceOf, nodeConnectionCost },
    systems: systems.map((system) => system.crs),
    crs: crs?.degrees ? undefined : crs?.definition,
    roleOf: (feature) => find(feature)[0],
    partsOf(feature) {
      const [layer, index] = findFeature(layers, feature);
      const which = layers.indexOf(layer);
      shapes[which] ??= movedShapes(layer.shapes, systems[which], systems[0]);
      return partsOf(shapes[which], index);
    },
    nameOf(feature) {
      const [role, index] = find(feature);
      if (role === 'site') return nodes.at(nodeOfSite[index]);
      if (role === 'line') return lineNames.nameOf(index, network.ids);
      return role === 'plant' ? plants.nameOf(index) : `feature ${feature + 1}`;
    },
    streetOf(edge) {
      const [role, index] = find(featureOfEdge[edge]);
      return role === 'line' ? lineNames.streetOf(index) : undefined;
    },
  };
}
