// Says how input is read, with no budget and no solving.

import { type Fault, faultOf, InputError } from '../errors.ts';
import { MAX_BYTES } from '../limits.ts';
import type { Columns } from '../network/columns.ts';
import { partsOf } from '../network/parts.ts';
import { checkOptions } from '../options/check.ts';
import type { File, InputName } from '../options/inputs.ts';
import type { SavedStudy } from '../options/study.ts';
import { withFix } from '../options/text.ts';
import type { ParseOptions, Role } from '../options/types.ts';
import { checkDraft, type Draft, type Reading } from '../reading.ts';
import { type Context, type InputFormat, type InputReport, newContext } from '../records/context.ts';
import type { Memo } from '../records/memo.ts';
import { distinct, textsOf, type Warning } from '../warnings.ts';
import { loadDraft, studyOf } from './load.ts';

/** Where there is an `error`, whatever could not be worked out is absent. */
export interface Inspection {
  format?: InputFormat;
  /** Of text. */
  encoding?: string;
  /** The name that fills each role. */
  columns: Partial<Record<Role, string>>;
  /** The other names of columns or properties. */
  unused: string[];
  /** What was read of the inputs beside the edges and the nodes, if there are any. */
  inputs?: Partial<Record<InputName, InputReport>>;
  nodes?: number;
  edges?: number;
  /** How many separate networks there are. A node with no edge is one. */
  parts?: number;
  /** How many edges would have to go to leave a forest. An edge that is repeated, or leads to its own node, is no loop. */
  loops?: number;
  totalValue?: number;
  totalCost?: number;
  /** Where the options ask for loads. */
  totalLoad?: number;
  warnings: string[];
  /** Why `solve` would refuse the input, whatever the budget. */
  error?: Fault;
}

/** An inspection whose warnings still have their codes. */
export type Findings = Omit<Inspection, 'warnings'> & { warnings: Warning[] };

export const inspectionOf = (findings: Findings): Inspection => ({ ...findings, warnings: textsOf(findings.warnings) });

export interface Examined {
  inspection: Findings;
  reading?: Reading;
}

type Counts = Pick<Inspection, 'nodes' | 'edges' | 'parts' | 'loops' | 'totalValue' | 'totalCost' | 'totalLoad'>;

/**
 * Reads input as `load` does, and reports what it found.
 * @throws {InputError} only if an option is not valid. A fault in the input is reported as `error`.
 */
export async function inspect(input: string | Uint8Array, options?: ParseOptions): Promise<Inspection> {
  const warnings: Warning[] = [];
  const { inspection } = await examine(input, checkOptions(options, warnings));
  inspection.warnings.push(...warnings);
  return inspectionOf(inspection);
}

/** As `inspect`, with the reading too, unless the input is refused. */
export async function examine(
  input: File | SavedStudy,
  options: ParseOptions = {},
  maxBytes: number = MAX_BYTES,
  memo?: Memo,
): Promise<Examined> {
  const warnings: Warning[] = [];
  let context = newContext(options, warnings);
  let study: SavedStudy | undefined;
  let draft: Draft | undefined;
  try {
    study = await studyOf(input, options, maxBytes, warnings);
    context = newContext(study.options, warnings, memo);
    draft = await loadDraft(study.input, context, maxBytes);
    const reading = { ...checkDraft(draft, context), study };
    return { inspection: report(context, countsOf(draft.columns), reading.problem.warnings), reading };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const counts = draft ? countsOf(draft.columns) : study && (await countsPast(error, study, maxBytes, memo));
    const inspection = report(context, counts ?? {}, warnings);
    return { inspection: { ...inspection, error: faultOf(error) } };
  }
}

function report({ format, encoding, columns, names, inputs }: Context, counts: Counts, warnings: Warning[]): Findings {
  const unused = [...names].flatMap(([name, isUsed]) => (isUsed ? [] : [name]));
  const others = Object.keys(inputs).length > 0 ? inputs : undefined;
  return defined({ format, encoding, columns, unused, inputs: others, ...counts, warnings: distinct(warnings) });
}

const defined = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, found]) => found !== undefined)) as Fields;

const MOST_FIXES = 4;

/** Counts the network that the fixes lead to. A total is left out if it comes from a column that a fix chose. */
async function countsPast(
  first: InputError,
  { input, options: given }: SavedStudy,
  maxBytes: number,
  memo?: Memo,
): Promise<Counts> {
  let [error, options] = [first, given];
  for (let round = 0; round < MOST_FIXES; round++) {
    // The shape of a network can be told without its values.
    const fix =
      error.fix ??
      (options.columns?.value === 'none' || error.code === 'too_large' ? undefined : { columns: { value: 'none' } });
    if (!fix) break;
    options = withFix(options, fix);
    try {
      const counts = countsOf((await loadDraft(input, newContext(options, [], memo), maxBytes)).columns);
      if (options.columns?.value !== given.columns?.value) counts.totalValue = undefined;
      if (options.columns?.cost !== given.columns?.cost) counts.totalCost = undefined;
      if (options.columns?.load !== given.columns?.load) counts.totalLoad = undefined;
      return counts;
    } catch (next) {
      if (!(next instanceof InputError)) throw next;
      error = next;
    }
  }
  return {};
}

function countsOf(columns: Columns): Counts {
  const { value, cost, load, edgeValue = [] } = columns;
  const [nodes, edges] = [value.length, cost.length];
  const parts = partsOf(columns).reduce((count, leader, node) => count + +(leader === node), 0);
  const loops = edges === nodes - parts ? 0 : distinctEdges(columns) - nodes + parts;
  return {
    nodes,
    edges,
    parts,
    loops,
    totalValue: total(value, edgeValue),
    totalCost: total(cost),
    totalLoad: load && total(load),
  };
}

function distinctEdges({ value, from, to }: Columns): number {
  const keyOf = (a: number, b: number): number => (a === b ? -1 : Math.min(a, b) * value.length + Math.max(a, b));
  const keys = new Float64Array(from.length).map((_, edge) => keyOf(from[edge], to[edge])).sort();
  return keys.reduce((count, key, i) => count + +(key >= 0 && key !== keys[i - 1]), 0);
}

/** Without the noise that adding binary fractions leaves in the last digits. */
function total(...lists: Iterable<number>[]): number {
  let sum = 0;
  for (const amounts of lists) for (const amount of amounts) sum += amount;
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(12));
}
