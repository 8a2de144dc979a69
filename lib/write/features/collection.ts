// GeoJSON for a GIS: the user's own features with marks added, or one made for each node and edge.

import { type Crs, sameCrs } from '../../geometry/projection/crs.ts';
import { LINE, POINT, POLYGON } from '../../geometry/shapes.ts';
import type { Trace } from '../../geometry/trace.ts';
import type { Fields } from '../../network/fields.ts';
import type { Reading } from '../../reading.ts';
import { printableJson } from '../text.ts';
import { FeatureList } from './feature-list.ts';
import { Marker, type Marks, markSets, marksWith } from './marks.ts';
import { featureJson, moved, positionOf, rewound } from './shapes.ts';
import { type Member, memberIn, membersOf, objectOf, withMember } from './splice.ts';

/** A feature that the input does not have. */
export type Added = [marks: Marks, type: 'Point' | 'LineString', coordinates: unknown];

/** What a plan or a comparison has to say of a network. */
export interface Marking {
  marks: keyof typeof markSets;
  /** The name and the content of the collection's own member. */
  name: string;
  figures: Fields & { warnings: string[] };
  /** For an input that is no map. */
  ofNode(node: number): Marks;
  ofEdge(edge: number): Marks;
  /** For a map. */
  onMap(trace: Trace): { ofFeature(feature: number, shape: number): Marks; added: Added[] };
}

export function collectionJson(reading: Reading, marking: Marking): string | Uint8Array {
  const { trace } = reading;
  const marker = new Marker(trace?.layers ?? [], markSets[marking.marks]);
  const warnings = [...marking.figures.warnings, ...marker.warnings];
  const features = trace
    ? ownFeatures(trace, marking, marker, warnings)
    : madeFeatures(reading, marking, marker, warnings);

  const figures = { ...marking.figures, warnings, marks: marker.warnings.length > 0 ? marker.renamed : undefined };
  const members = trace ? membersKept(trace) : {};
  let { name } = marking;
  while (name in members) name = `plan_${name}`;
  const head = printableJson(JSON.stringify({ type: 'FeatureCollection', ...members, [name]: figures }));
  return features.between(`${head.slice(0, -1)},"features":[\n`, '\n]}\n');
}

/** Those of the first layer's collection, less an earlier plan, and a box that another layer may lie outside. */
function membersKept({ layers, systems }: Trace): Fields {
  const { type: _type, features: _features, ...given } = layers[0].members;
  const members = Object.fromEntries(Object.entries(given).filter(([, member]) => !marksWith(member)));
  if (layers.length > 1) delete members.bbox;
  const system = systems.find(Boolean);
  return system && system.epsg !== 4326 ? { ...members, crs: crsMember(system) } : members;
}

/** GeoJSON's standard has dropped this member, but GDAL and QGIS heed it, with a code or with WKT. */
function crsMember({ epsg, definition }: Crs): Fields {
  return { type: 'name', properties: { name: epsg ? `urn:ogc:def:crs:EPSG::${epsg}` : definition } };
}

function ownFeatures(trace: Trace, marking: Marking, marker: Marker, warnings: string[]): FeatureList {
  const { ofFeature, added } = marking.onMap(trace);
  const features = new FeatureList();
  trace.layers.forEach((layer, index) => {
    const [from, to] = [trace.systems[index], trace.systems[0]];
    const isMoved = from !== undefined && to !== undefined && !sameCrs(from, to);
    if (isMoved)
      warnings.push(`a file has one coordinate system, so the layer in ${from.name} is written in ${to.name}`);
    for (let feature = 0; feature < layer.count; feature++) {
      let members = withMember(membersOf(layer.json(feature)), 'type', '"Feature"');
      const marks = marker.members(ofFeature(features.count, layer.shapes.kind[feature]));
      members = withMember(members, 'properties', objectOf([...marker.own(layer, members), ...marks]));
      const geometry = isMoved
        ? JSON.stringify(moved(layer.feature(feature).geometry, from, to))
        : (memberIn(members, 'geometry') ?? 'null');
      if (isMoved) members = members.filter(([name]) => name !== 'bbox');
      features.push(objectOf(withMember(members, 'geometry', rewound(geometry))));
    }
  });
  for (const [marks, type, coordinates] of added) features.push(featureJson(marker.members(marks), type, coordinates));
  return features;
}

function madeFeatures(reading: Reading, marking: Marking, marker: Marker, warnings: string[]): FeatureList {
  const { ids, columns } = reading.problem.network;
  const features = new FeatureList();
  const add = (fields: Fields, marks: Marks, type: string, coordinates: unknown): void => {
    const own = Object.entries(fields).flatMap(([name, field]): Member[] =>
      field === undefined ? [] : [[name, JSON.stringify(field)]],
    );
    features.push(featureJson([...own, ...marker.members(marks)], type, coordinates));
  };
  if (!reading.x?.some(Number.isFinite)) warnings.push('the nodes have no x and y, so the features have no geometry');

  for (const [node, value] of columns.value.entries()) {
    const fields = { id: ids.at(node), value, load: columns.load?.[node], cost: columns.nodeCost?.[node] };
    add(fields, marking.ofNode(node), 'Point', positionOf(reading, node));
  }
  for (const [edge, cost] of columns.cost.entries()) {
    const ends = [columns.from[edge], columns.to[edge]];
    const [from, to] = ends.map((node) => ids.at(node));
    const course = ends.map((node) => positionOf(reading, node));
    const fields = { from, to, cost, value: columns.edgeValue?.[edge], length: columns.length?.[edge] };
    add(fields, marking.ofEdge(edge), 'LineString', course.every(Boolean) && course);
  }
  return features;
}

/** What a feature of a connected map is. One that the network has no use for goes by its shape. */
export function roleOf(trace: Trace, feature: number, shape: number): Marks['role'] {
  if (!trace.metres) return undefined;
  const role = trace.roleOf(feature);
  if (role === 'plant') return role;
  if (role === 'line' || shape === LINE) return 'street';
  return shape === POINT || shape === POLYGON ? 'building' : null;
}
