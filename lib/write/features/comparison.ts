// A comparison as GeoJSON: how many scenarios choose each feature.
import type { Comparison } from '../../comparison.ts';
import type { Reading } from '../../reading.ts';
import { textsOf } from '../../warnings.ts';
import { shareChoosing } from '../account/scenarios.ts';
import { collectionJson, roleOf } from './collection.ts';
import type { Marks } from './marks.ts';

export function comparisonGeoJson(comparison: Comparison, reading: Reading): string | Uint8Array {
  const { name, scenarios, solved, ofNode, ofLine, warnings } = comparison;
  const chosenBy = (count: number): Marks => ({ scenarios: count, share: shareChoosing(count, solved) });
  return collectionJson(reading, {
    marks: 'comparison',
    name: 'comparison',
    figures: { name, scenarios: scenarios.length, solved, warnings: textsOf(warnings) },
    ofNode: (node) => chosenBy(ofNode[node]),
    ofEdge: (edge) => chosenBy(ofLine[edge]),
    onMap: (trace) => ({
      ofFeature: (feature, shape, node = trace.nodeOfFeature[feature]) => ({
        ...chosenBy(node >= 0 ? ofNode[node] : ofLine[feature]),
        role: roleOf(trace, feature, shape),
      }),
      added: [],
    }),
  });
}
