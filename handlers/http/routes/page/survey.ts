// POST /page/network: how the input is read, and the network as it is drawn.

import type { Problem } from '../../../../lib/network/problem.ts';
import { anyText } from '../../../../lib/options/kinds/words.ts';
import { define, optionTable } from '../../../../lib/options/table.ts';
import type { ParseOptions } from '../../../../lib/options/types.ts';
import { timeLimitOf } from '../../../../lib/questions/time-limit.ts';
import type { Reading } from '../../../../lib/reading.ts';
import type { NodeId } from '../../../../lib/types.ts';
import type { HttpRequest } from '../../request/event.ts';
import { examineUpload, readUpload } from '../../request/upload.ts';
import { json, type Reply, takesGzip } from '../../response/reply.ts';
import { draw } from './drawing.ts';
import type { Marks, Survey } from './messages.ts';
import { costOfAll } from './most-cost.ts';

const parameters = [...optionTable, define('key', [anyText, '', 'The key of the drawing that the page holds'])];

/** Of a drawing as JSON, which gzip more than halves. Either leaves a response room for the rest. */
const MAX_DRAWING_BYTES = { plain: 4.5 * 2 ** 20, gzipped: 9 * 2 ** 20 };

export async function postSurvey(request: HttpRequest): Promise<Reply> {
  const upload = await readUpload(request, parameters);
  const { options, fields } = upload;
  const { inspection, reading } = await examineUpload(upload);
  if (!reading) return json({ inspection } satisfies Survey);

  const { problem } = reading;
  const drawing = draw(reading, options, MAX_DRAWING_BYTES[(await takesGzip(request)) ? 'gzipped' : 'plain']);
  const fixed = marksOfColumns(problem, options);
  const survey: Survey = {
    inspection,
    key: drawing?.key ?? '',
    drawing: drawing?.key === fields.key ? undefined : drawing,
    question: questionOf(reading, fixed),
    fixed,
    hasLoops: !problem.network.forest,
    mostCost: costOfAll(problem),
    timeLimitMs: timeLimitOf(problem),
  };
  return json(survey);
}

/** The page sends no marks with this request but sources, so where a column is named, the marks are that column's. */
function marksOfColumns(problem: Problem, { columns = {}, sources = [] }: ParseOptions): Marks {
  const of = (column: string | undefined, marked: number[]): number[] => (column && column !== 'none' ? marked : []);
  const named = sources.map((source) => problem.network.ids.indexOf(typeof source === 'object' ? source.id : source));
  return {
    sources: of(
      columns.sources,
      problem.sources.map(({ node }) => node),
    ).filter((node) => !named.includes(node)),
    required: of(columns.required, problem.required),
    excludedNodes: of(columns.excluded, problem.excludedNodes),
    excludedEdges: of(columns.excluded, problem.excludedEdges),
    built: of(columns.built, problem.built),
  };
}

function questionOf({ problem }: Reading, fixed: Marks): ParseOptions {
  const { network, budget, target, profit, root, sequence, loops, gap, timeLimitMs } = problem;
  const { ids, columns } = network;
  const id = (node: number): NodeId => ids.at(node);
  const ends = (edge: number): [NodeId, NodeId] => [id(columns.from[edge]), id(columns.to[edge])];
  const loose = (kind: Exclude<keyof Marks, 'sources'>): number[] => (fixed[kind].length > 0 ? [] : problem[kind]);
  const ifAny = <Item>(list: Item[]): Item[] | undefined => (list.length > 0 ? list : undefined);
  const fixedSources = new Set(fixed.sources);
  const sources = problem.sources.filter(({ node }) => !fixedSources.has(node));
  return {
    budget,
    target,
    profit,
    sequence,
    loops,
    gap,
    timeLimitMs,
    root: root === undefined ? undefined : id(root),
    sources: ifAny(sources.map(({ node, cost }) => (cost > 0 ? { id: id(node), cost } : id(node)))),
    required: ifAny(loose('required').map(id)),
    excluded: ifAny([...loose('excludedNodes').map(id), ...loose('excludedEdges').map(ends)]),
    built: ifAny(loose('built').map(ends)),
  };
}
