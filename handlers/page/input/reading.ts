// How the input was read, with a list for each role from which another column can be chosen.

import { type Role, roles } from '../../../lib/options/types.ts';
import type { Findings } from '../../../lib/read/inspect.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { byId, element, refill, setText, terms } from '../dom.ts';
import { isUnjoined } from '../server/next-step.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { labelOf } from '../wording.ts';

const roleNames: Partial<Record<Role, string>> = { sources: 'Sources', capacity: 'Capacity', nodeCost: 'Node cost' };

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

function showColumns({ columns = {}, unused = [], format }: Findings): void {
  const chosen = state.options.columns ?? {};
  const names = [...new Set([...Object.values(columns), ...unused])].filter((name) => name !== 'geometry');
  byId('columns-part').hidden = names.length === 0 || format === 'text';
  const main: Role[] = format === 'table' ? ['from', 'to', 'cost', 'value'] : ['cost', 'value'];
  if (columns.load !== undefined || state.options.sizes !== undefined) main.push('load');
  const listFor = (role: Role): HTMLElement => {
    const guess = chosen[role] === undefined ? columns[role] : undefined;
    const entries = new Map([
      [
        '',
        chosen[role] === undefined ? `${guess === 'geometry' ? 'length' : (guess ?? 'none')} (automatic)` : 'automatic',
      ],
      ...names.map((name) => [name, name] as const),
      ...(role === 'cost' ? [['geometry', 'length of the line'] as const] : []),
      ['none', 'none'],
    ]);
    if (!entries.has(chosen[role] ?? '')) entries.set(chosen[role] ?? '', chosen[role] ?? '');
    const list = element('select', {}, ...[...entries].map(([value, text]) => element('option', { value }, text)));
    list.value = chosen[role] ?? '';
    const label = roleNames[role] ?? labelOf(role);
    list.ariaLabel = `${label} column`;
    list.onchange = () => {
      const pairs = Object.entries({ ...chosen, [role]: list.value }).filter(([, name]) => name);
      change({ columns: pairs.length > 0 ? Object.fromEntries(pairs) : undefined });
    };
    return element('label', {}, label, list);
  };
  refill('columns', main.map(listFor));
  refill('other-columns', roles.filter((role) => !main.includes(role)).map(listFor));
}
