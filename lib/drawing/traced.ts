// What a trace says of its edges and features.
import { findFeature, type Trace } from '../geometry/trace.ts';

type Kind = 'main' | 'service' | 'plant' | 'link' | 'grid';
interface Traced {
  kindOf(edge: number): Kind;
  priceOf(edge: number): { kind: Kind; metres?: number; rate?: number; rateName?: string; fixed: number };
  roleOf(feature: number): 'line' | 'site' | 'plant' | undefined;
  nodeConnectionCost: number;
  streetOf(edge: number): string | undefined;
}

export const traced = (trace: Trace): Traced => ({
  kindOf: (edge) => (edge < trace.firstService ? 'main' : 'service'),
  priceOf: (edge) => ({ kind: edge < trace.firstService ? 'main' : 'service', metres: trace.metres?.[edge], fixed: 0 }),
  roleOf: () => undefined,
  nodeConnectionCost: 0,
  streetOf(edge) {
    if (edge >= trace.firstService || !(trace.featureOfEdge[edge] >= 0)) return undefined;
    const [layer, index] = findFeature(trace.layers, trace.featureOfEdge[edge]);
    return layer.column('name')(index) as string | undefined;
  },
  ...(trace as object),
});
