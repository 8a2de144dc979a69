// A plan as GeoJSON, for a GIS.
import type { Position } from '../../geometry/layer.ts';
import type { Crs } from '../../geometry/projection/crs.ts';
import type { Fields } from '../../network/fields.ts';
import type { Reading } from '../../reading.ts';
import type { NodeId, Result } from '../../types.ts';
import { isEarlierPlan, Marker } from './marks.ts';
import { featureJson, type Marking, ownFeatures } from './own.ts';
import type { Member } from './splice.ts';
import { stepsOf } from './steps.ts';

/** Every feature of the input, or one made for each node and edge, with `chosen` and `step` among its properties. */
export function planGeoJson(result: Result<NodeId | null>, reading: Reading): string {
  const { trace } = reading;
  const marker = new Marker(trace?.layers ?? []);
  const warnings = [...result.warnings, ...marker.warnings];
  const marking = { result, reading, steps: stepsOf(result, reading.problem), marker, warnings };
  const features = trace ? ownFeatures(trace, marking) : madeFeatures(marking);

  const { nodes: _nodes, edges: _edges, ...figures } = result;
  const plan = { ...figures, warnings, marks: marker.warnings.length > 0 ? marker.renamed : undefined };
  const members = membersKept(reading);
  let name = 'plan';
  while (name in members) name = `plan_${name}`;
  const head = JSON.stringify({ type: 'FeatureCollection', ...members, [name]: plan });
  return `${head.slice(0, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}

/** Those of the first layer's collection, less an earlier plan, and a box that another layer may lie outside. */
function membersKept({ trace }: Reading): Fields {
  if (!trace) return {};
  const { type: _type, features: _features, ...given } = trace.layers[0].members;
  const members = Object.fromEntries(Object.entries(given).filter(([, member]) => !isEarlierPlan(member)));
  if (trace.layers.length > 1) delete members.bbox;
  const system = trace.systems.find(Boolean);
  return system && system.epsg !== 4326 ? { ...members, crs: crsMember(system) } : members;
}

/** GeoJSON's standard has dropped this member, but GDAL and QGIS heed it, with a code or with WKT. */
function crsMember({ epsg, definition }: Crs): Fields {
  return { type: 'name', properties: { name: epsg ? `urn:ogc:def:crs:EPSG::${epsg}` : definition } };
}

function madeFeatures({ reading: { problem, x, y }, steps, marker, warnings }: Marking): string[] {
  const { ids, columns } = problem.network;
  const positionOf = (node: number): Position | undefined =>
    x && y && Number.isFinite(x[node] + y[node]) ? [x[node], y[node]] : undefined;
  const properties = (fields: Fields, step: number): Member[] => [
    ...Object.entries(fields).map(([name, field]): Member => [name, JSON.stringify(field)]),
    ...marker.members({ step }),
  ];
  if (!x?.some(Number.isFinite)) warnings.push('the nodes have no x and y, so the features have no geometry');

  const points = Array.from(columns.value, (value, node) =>
    featureJson(properties({ id: ids.at(node), value }, steps.ofNode[node]), 'Point', positionOf(node)),
  );
  const lines = Array.from(columns.cost, (cost, edge) => {
    const [from, to] = [columns.from[edge], columns.to[edge]];
    const value = columns.edgeValue && { value: columns.edgeValue[edge] };
    const ends = [positionOf(from), positionOf(to)];
    const fields = { from: ids.at(from), to: ids.at(to), cost, ...value };
    return featureJson(properties(fields, steps.ofEdge[edge]), 'LineString', ends.every(Boolean) && ends);
  });
  return points.concat(lines);
}
