// POST /page/network: how the input is read, and the network as it is drawn.
import { createHash } from 'node:crypto';
import { reachableValue } from '../../../../lib/network/reach.ts';
import { anyText } from '../../../../lib/options/kinds/words.ts';
import { define, optionTable } from '../../../../lib/options/table.ts';
import type { ParseOptions } from '../../../../lib/options/types.ts';
import { timeLimitOf } from '../../../../lib/questions/time-limit.ts';
import type { Reading } from '../../../../lib/reading.ts';
import type { Size } from '../../../../lib/types.ts';
import { formatsFor } from '../../../../lib/write/formats.ts';
import type { HttpRequest } from '../../request/event.ts';
import { examineUpload } from '../../request/upload.ts';
import { json, type Reply, takesGzip } from '../../response/reply.ts';
import { draw } from './drawing.ts';
import type { Download, Survey } from './messages.ts';
import { costOfAll } from './most-cost.ts';
import { ownQuestion, sourcesOf } from './question.ts';
import { type KnownUpload, recallUpload } from './recall.ts';

const parameters = [...optionTable, define('key', [anyText, '', 'The key of the drawing that the page holds'])];

/** How much of a response a drawing may take as JSON, which gzip more than halves. Either leaves room for the rest. */
const DRAWING_SHARE = { plain: 0.75, gzipped: 1.5 };

/** A network can be drawn without these, so a slip in one of them need not take the map away. */
const DISPENSABLE: (keyof ParseOptions)[] = [
  ...optionTable.filter(({ group }) => ['question', 'loads', 'money'].includes(group)).map(({ name }) => name),
  'rootAt',
  'rate',
];

/** The page saves the study itself, and shows the value. */
const formats: Download[] = formatsFor('plan')
  .filter(({ name }) => !['study', 'text'].includes(name))
  .map(({ name, description, endings, comparison }) => ({
    name,
    description,
    ending: endings[0],
    takesComparison: comparison !== undefined,
  }));

export async function postSurvey(request: HttpRequest): Promise<Reply> {
  const upload = await recallUpload(request, parameters);
  const { inspection, reading = await readBare(upload) } = await examineUpload(upload);
  if (!reading) return json({ inspection } satisfies Survey);

  const { problem } = reading;
  const { required, excludedNodes, excludedEdges, built } = problem;
  const key = keyOf(upload, reading);
  const maxBytes = request.maxResponseBytes * DRAWING_SHARE[(await takesGzip(request)) ? 'gzipped' : 'plain'];
  return json({
    inspection,
    key,
    drawing: key === upload.fields.key ? undefined : draw(reading, maxBytes),
    question: ownQuestion(problem, upload.options),
    sources: sourcesOf(reading),
    marks: { required, excludedNodes, excludedEdges, built },
    sizes: problem.loads?.sizes ?? (await sizesIn(upload)),
    mostCost: costOfAll(problem),
    reachableValue: reachableValue(problem),
    hasLoops: !problem.network.forest,
    timeLimitMs: timeLimitOf(problem),
    formats,
  } satisfies Survey);
}

async function readBare(upload: KnownUpload): Promise<Reading | undefined> {
  const given = DISPENSABLE.filter((name) => upload.options[name] !== undefined);
  if (given.length === 0) return undefined;
  const options = { ...upload.options, ...Object.fromEntries(given.map((name) => [name, undefined])) };
  return (await examineUpload({ ...upload, options })).reading;
}

/** For a network that could not be given its loads, as when it has no source yet: the price list is read with another. */
async function sizesIn(upload: KnownUpload): Promise<readonly Size[] | undefined> {
  const { sizes, decimal, delimiter, encoding } = upload.options;
  if (sizes === undefined) return undefined;
  const input = JSON.stringify({ nodes: [{ id: 1, value: 1, load: 0 }], edges: [], root: 1 });
  const { reading } = await examineUpload({ ...upload, input, options: { sizes, decimal, delimiter, encoding } });
  return reading?.problem.loads?.sizes;
}

/** It takes far less time than the drawing, which is not made if the page has it. */
function keyOf({ digest, options: { layers, columns, encoding } }: KnownUpload, { problem, x, y }: Reading): string {
  const hash = createHash('sha256').update(JSON.stringify([digest, layers, columns, encoding]));
  for (const [name, column] of Object.entries({ ...problem.network.columns, x, y }))
    if (column) hash.update(name).update(column);
  return hash.digest('hex');
}
