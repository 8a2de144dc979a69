// Keeps the work of reading, so that the scenarios of a study decode each file once and join each map once.
import type { Warning } from '../warnings.ts';

/** What a step of reading leaves in its context. */
interface Effects {
  format?: string;
  encoding?: string;
  readonly warnings: Warning[];
  readonly columns: Partial<Record<string, string>>;
  readonly names: Map<string, boolean>;
  readonly inputs: Partial<Record<string, unknown>>;
}

type Context = Effects & { readonly memo?: Memo };

interface Entry {
  sources: readonly unknown[];
  settings: string;
  made: unknown;
  effects: Effects;
}

/** For each step. An entry may hold a whole map. */
const MOST_ENTRIES = 4;

/** Holds the last few results of each step. It knows a file by its object, which must not change. */
export class Memo {
  private readonly steps = new Map<string, Entry[]>();

  find(step: string, sources: readonly unknown[], settings: string): Entry | undefined {
    const entry = this.steps
      .get(step)
      ?.find(
        (kept) =>
          kept.settings === settings &&
          kept.sources.length === sources.length &&
          kept.sources.every((source, i) => source === sources[i]),
      );
    if (entry) this.keep(step, entry);
    return entry;
  }

  keep(step: string, entry: Entry): void {
    const others = (this.steps.get(step) ?? []).filter((other) => other !== entry);
    this.steps.set(step, [entry, ...others].slice(0, MOST_ENTRIES));
  }
}

/**
 * Does `work`, unless the context's memo has its result for the same `sources` (by identity) and `settings` (as JSON).
 * Either way the context gains the same warnings and choices. The result is shared, so it must not be changed.
 * `work` may give a promise. An error is not kept.
 */
export function remember<Made>(
  context: Context,
  step: string,
  sources: readonly unknown[],
  settings: unknown,
  work: () => Made,
): Made {
  const { memo } = context;
  if (!memo) return work();
  const text = JSON.stringify(settings) ?? '';
  const entry = memo.find(step, sources, text);
  if (entry) {
    replay(entry.effects, context);
    return entry.made as Made;
  }
  const effectsSince = watch(context);
  const made = work();
  const keep = <Result>(result: Result): Result => {
    memo.keep(step, { sources, settings: text, made, effects: effectsSince() });
    return result;
  };
  return made instanceof Promise ? (made.then(keep) as Made) : keep(made);
}

/** Gives a function that tells what the context has gained since now. */
function watch(context: Context): () => Effects {
  const before = {
    ...context,
    columns: { ...context.columns },
    inputs: { ...context.inputs },
    names: new Map(context.names),
  };
  const warned = context.warnings.length;
  return () => ({
    format: context.format === before.format ? undefined : context.format,
    encoding: context.encoding === before.encoding ? undefined : context.encoding,
    warnings: context.warnings.slice(warned),
    columns: Object.fromEntries(Object.entries(context.columns).filter(([role]) => !(role in before.columns))),
    inputs: Object.fromEntries(Object.entries(context.inputs).filter(([name, read]) => read !== before.inputs[name])),
    names: new Map([...context.names].filter(([name, isUsed]) => before.names.get(name) !== isUsed)),
  });
}

function replay({ format, encoding, warnings, columns, names, inputs }: Effects, context: Context): void {
  context.format = format ?? context.format;
  context.encoding = encoding ?? context.encoding;
  context.warnings.push(...warnings);
  Object.assign(context.columns, { ...columns, ...context.columns });
  Object.assign(context.inputs, inputs);
  for (const [name, isUsed] of names) context.names.set(name, isUsed || context.names.get(name) === true);
}
