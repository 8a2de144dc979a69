// The user's own features, marked, and after them the lines and points that the plan adds to a map.
import type { Feature, Layer, Position } from '../../geometry/layer.ts';
import { type Crs, convert, sameCrs } from '../../geometry/projection/crs.ts';
import { LINE, POINT, POLYGON } from '../../geometry/shapes.ts';
import type { Trace } from '../../geometry/trace.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { Reading } from '../../reading.ts';
import type { NodeId, Result } from '../../types.ts';
import type { Marker, Marks } from './marks.ts';
import { type Member, memberIn, membersOf, objectOf, withMember } from './splice.ts';
import type { Steps } from './steps.ts';

export interface Marking {
  result: Result<NodeId | null>;
  reading: Reading;
  steps: Steps;
  marker: Marker;
  warnings: string[];
}

export function featureJson(properties: Member[], type: string, coordinates: unknown): string {
  const geometry = JSON.stringify(coordinates ? { type, coordinates } : null);
  return `{"type":"Feature","properties":${objectOf(properties)},"geometry":${geometry}}`;
}

export const centimetres = (metres: number): number => Math.round(100 * metres) / 100;

export function ownFeatures(trace: Trace, marking: Marking): string[] {
  const { marker, warnings } = marking;
  const use = useOf(trace, marking);
  const features: string[] = [];
  trace.layers.forEach((layer, index) => {
    const [from, to] = [trace.systems[index], trace.systems[0]];
    const isMoved = from !== undefined && to !== undefined && !sameCrs(from, to);
    if (isMoved)
      warnings.push(`a file has one coordinate system, so the layer in ${from.name} is written in ${to.name}`);
    for (let feature = 0; feature < layer.count; feature++) {
      let members = withMember(membersOf(layer.json(feature)), 'type', '"Feature"');
      const marks = marksOf(features.length, layer.shapes.kind[feature], trace, use);
      members = withMember(members, 'properties', objectOf([...marker.own(layer, members), ...marker.members(marks)]));
      const geometry = isMoved ? movedGeometry(layer, feature, from, to) : memberIn(members, 'geometry');
      if (isMoved) members = members.filter(([name]) => name !== 'bbox');
      features.push(objectOf(withMember(members, 'geometry', geometry ?? 'null')));
    }
  });
  return trace.metres ? features.concat(addedFeatures(trace, trace.metres, use, marking)) : features;
}

/** By feature: what the plan does with it. */
interface Use {
  step: Int32Array;
  cost: Float64Array;
  metresBuilt: Float64Array;
  metresLeft: Float64Array;
}

function useOf({ nodeOfFeature, featureOfEdge, firstService, metres }: Trace, { result, steps }: Marking): Use {
  const step = nodeOfFeature.map((node) => (node < 0 ? -1 : steps.ofNode[node]));
  const [cost, metresBuilt, metresLeft] = [0, 1, 2].map(() => new Float64Array(step.length));
  for (let edge = 0; edge < Math.min(firstService, featureOfEdge.length); edge++) {
    const [feature, at] = [featureOfEdge[edge], steps.ofEdge[edge]];
    if (feature < 0) continue;
    (at < 0 ? metresLeft : metresBuilt)[feature] += metres?.[edge] ?? 0;
    if (at < 0) continue;
    cost[feature] = addDecimals(cost[feature], result.edges[at - 1].cost);
    if (step[feature] < 0 || at < step[feature]) step[feature] = at;
  }
  return { step, cost, metresBuilt, metresLeft };
}

function marksOf(feature: number, kind: number, trace: Trace, use: Use): Marks {
  const step = use.step[feature];
  if (!trace.metres) return { step };
  if (kind !== LINE) return { step, role: kind === POINT || kind === POLYGON ? 'building' : null };
  const [built, left] = [use.metresBuilt[feature], use.metresLeft[feature]];
  // Rounded down, so that 1 means the whole street.
  const share = step < 0 ? 0 : left === 0 ? 1 : Math.floor((1000 * built) / (built + left)) / 1000;
  return { step, role: 'street', metres: centimetres(built), cost: use.cost[feature], share };
}

/** Where the plan starts, its service lines, and what it builds of the streets that it builds only in part. */
function addedFeatures(trace: Trace, metres: Float64Array, use: Use, marking: Marking): string[] {
  const { result, reading, steps, marker } = marking;
  const { x, y } = reading;
  const starts = Array.from(steps.nodes.subarray(0, steps.starts), (node, index) => {
    const marks = marker.members({ step: 0, role: 'start', of: result.nodes[index] });
    return featureJson(marks, 'Point', x && y && Number.isFinite(x[node]) && [x[node], y[node]]);
  });
  const lines = [...steps.edges].flatMap((edge, index) => {
    const feature = trace.featureOfEdge[edge];
    const role = edge >= trace.firstService ? 'service' : 'part';
    if (role === 'part' && use.metresLeft[feature] === 0) return [];
    const [of, { cost }] = [feature >= 0 ? trace.nameOf(feature) : undefined, result.edges[index]];
    const marks = marker.members({ step: index + 1, role, of, metres: centimetres(metres[edge]), cost });
    return featureJson(marks, 'LineString', trace.route(edge));
  });
  return starts.concat(lines);
}

function movedGeometry(layer: Layer, feature: number, from: Crs, to: Crs): string {
  const move = (found: unknown): unknown => {
    if (!Array.isArray(found)) return found;
    if (typeof found[0] !== 'number') return found.map(move);
    const [x, y, ...height] = found as Position;
    return [...convert(Float64Array.of(x, y), from, to), ...height];
  };
  const moved = (geometry: Feature['geometry']): Feature['geometry'] => {
    if (!geometry) return null;
    const { type, coordinates, geometries } = geometry;
    return {
      type,
      coordinates: move(coordinates),
      geometries: Array.isArray(geometries) ? geometries.map(moved) : undefined,
    };
  };
  return JSON.stringify(moved(layer.feature(feature).geometry));
}
