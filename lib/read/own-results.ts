// Knows our own outputs by how they begin, since one that is given as input is more likely a slip than meant.
import { InputError } from '../errors.ts';
import { type Content, headOf } from '../formats/bytes/content.ts';
import type { Context } from '../records/context.ts';
import { warning } from '../warnings.ts';

interface Output {
  look: RegExp;
  name: string;
  /** Present for an output that can be read: what its reader should know, if anything. */
  remark?(context: Context): string | undefined;
}

/** The first cells of a table, under any delimiter, as a spreadsheet may have saved it again. */
const header = (...names: string[]): RegExp => new RegExp(`^${names.map((name) => `"?${name}"?`).join('[,;\\t]')}`);

const STATUS = '"status"\\s*:\\s*"(optimal|feasible|infeasible|undecided|error)"';
const AS_NETWORK = 'give the files that it was made from';

const marked: Output = {
  look: /"(plan_)*(plan|comparison)"\s*:\s*\{[^{}]*"(status|solved)"\s*:|"plan_role"\s*:/,
  name: 'a map marked with a plan',
  remark: () => `any service lines and parts of streets that the plan added are read as streets; ${AS_NETWORK}`,
};

const outputs: Output[] = [
  {
    look: header('step', 'from', 'to', 'cost', 'value', 'total_cost'),
    name: "a plan's table of steps",
    remark: ({ parts, columns }) =>
      (parts.loads && columns.load === 'load') || (parts.nodeCosts && columns.nodeCost === 'node_cost')
        ? `its costs are whole already, and its "load" is all that each edge carries; ${AS_NETWORK}`
        : undefined,
  },
  {
    look: header('step', 'id', 'value', 'cost', 'metres', 'total_cost'),
    name: "a plan's table of buildings",
    remark: () => 'it holds only the buildings that the plan joined',
  },
  {
    look: header('id', 'value', 'scenarios', 'share'),
    name: "a comparison's table of buildings",
    remark: () => undefined,
  },
  marked,
  { look: header('budget', 'status', 'value', 'cost'), name: 'a frontier' },
  { look: header('name', 'status', 'value', 'cost', 'bound'), name: 'a comparison' },
  { look: header('item', 'quantity', 'unit', 'rate', 'cost'), name: 'a bill of quantities' },
  { look: new RegExp(`^\\{[^[]*"points"\\s*:\\s*\\[\\s*\\{[^[]*${STATUS}`), name: 'a frontier' },
  { look: new RegExp(`^\\{[^[]*"scenarios"\\s*:\\s*\\[\\s*\\{[^[]*${STATUS}`), name: 'a comparison' },
  { look: new RegExp(`^\\{[^[{]*${STATUS}[^[{]*"(bound|error)"\\s*:`), name: 'a plan' },
  { look: /^\{[^[]*"columns"\s*:\s*\{[^[]*"unused"\s*:\s*\[/, name: 'a report of "inspect"' },
  { look: /^<svg [^>]*role="img" font-family=/, name: 'a picture of a plan' },
  { look: /^<!doctype html>[\s\S]*<meta name="generator" content="Treasure Hunter/i, name: 'a report' },
  { look: /^ *Value {2}.*\r?\n *Cost {2}[\s\S]*(proven to be the best|A better plan may exist)/m, name: 'a summary' },
  { look: /^[\d,]+ scenarios?[.,][\s\S]*^Scenario {2}/m, name: 'a summary' },
];

const readable = outputs.filter(({ remark }) => remark);

/** Which of these outputs each file is. */
function outputsAmong(files: Content[], known: Output[]): (Output & { path?: string })[] {
  const found = [];
  for (const { bytes, layers, path } of files) {
    const [layer] = layers ?? [];
    const isMarked = layer?.count > 0 && layer.names([0, layer.count - 1]).includes('plan_role');
    const head = layer ? '' : headOf(bytes);
    const output = isMarked ? marked : known.find(({ look }) => look.test(head));
    if (output) found.push({ ...output, path });
  }
  return found;
}

/** Runs `read`. If any of the files is one of our outputs, its error or a warning says so. */
export function namingOwnResults<Read>(files: Content[], context: Context, read: () => Read): Read {
  let result: Read;
  try {
    result = read();
  } catch (error) {
    throw error instanceof InputError ? named(error, outputsAmong(files, outputs), context) : error;
  }
  // No output that can be read is plain JSON.
  for (const { name, remark, path } of outputsAmong(
    files.filter(({ kind }) => kind !== 'json'),
    readable,
  )) {
    const text = remark?.(context);
    if (text)
      context.warnings.push(warning('doubtful', `the file is one of our own results, ${name}: ${text}`, { path }));
  }
  return result;
}

function named(error: InputError, found: ReturnType<typeof outputsAmong>, context: Context): InputError {
  const own = found.find(({ remark }) => !remark) ?? found.find(({ remark }) => remark?.(context));
  if (!own) return error;
  const { name, remark, path } = own;
  const said = `is one of our own results, ${name}`;
  if (!remark) return new InputError('invalid', `the file ${said}, which is no input; ${AS_NETWORK}`, { path });
  error.message += ` (${path ?? 'the input'} ${said})`;
  return error;
}
