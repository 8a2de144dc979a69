// How the input was read.
import type { Findings } from '../../../lib/read/inspect.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { byId, refill, setText, terms } from '../dom.ts';
import { isUnjoined } from '../server/next-step.ts';
import { state, watch } from '../study/state.ts';
import { showColumns } from './columns.ts';

const formatNames: Record<string, string> = {
  text: 'contest text',
  json: 'JSON',
  'node-link': 'node-link JSON',
  geojson: 'GeoJSON',
  'geojson-seq': 'a GeoJSON sequence',
  table: 'a table',
  xlsx: 'an Excel workbook',
  shapefile: 'a Shapefile',
  geopackage: 'a GeoPackage',
  kml: 'KML',
  wkt: 'a table with WKT',
};

export function watchReading(): void {
  watch(['survey', 'options', 'fault'], () => {
    const inspection = state.survey?.inspection;
    const { format, encoding } = (!isUnjoined() && inspection) || {};
    byId('reading').hidden = !format;
    if (!inspection || !format) return;
    const inEncoding = encoding && !/^utf-?8$/i.test(encoding) ? `, in ${encoding}` : '';
    setText('format', `Read as ${formatNames[format] ?? format}${inEncoding}`);
    refill('counts', terms(countsOf(inspection)));
    showColumns(inspection);
  });
}

function countsOf({ nodes, edges, loops, parts, totalValue, totalCost }: Findings): [string, string][] {
  const counts = {
    Nodes: nodes,
    Edges: edges,
    Loops: loops,
    Parts: parts,
    'All value': totalValue,
    'All cost': totalCost,
  };
  return Object.entries(counts).flatMap(([term, count]) => (typeof count === 'number' ? [[term, figure(count)]] : []));
}
