import { parseArgs } from 'node:util';
import { type Fix, InputError, quote } from '../../lib/errors.ts';
import { formatOption } from '../../lib/options/format.ts';
import { frontierOptions, frontierRequestFromText } from '../../lib/options/frontier.ts';
import { anyText, onOff } from '../../lib/options/kinds/words.ts';
import { optionMeant } from '../../lib/options/spelling.ts';
import { define, type Option, optionTable } from '../../lib/options/table.ts';
import { optionsFromText, readFields } from '../../lib/options/text.ts';
import type { ParseOptions } from '../../lib/options/types.ts';
import type { FrontierRequest } from '../../lib/types.ts';
import type { Warning } from '../../lib/warnings.ts';
import { type FrontierFormat, frontierFormats, type OutputFormat, outputFormats } from '../../lib/write/formats.ts';

/** The command line is at fault, whatever the input holds. */
export class UsageError extends Error {
  readonly fix?: Fix;

  constructor(message: string, fix?: Fix) {
    super(message);
    this.fix = fix;
  }
}

/** A file of `-` is standard input. `warnings` are about the command line. */
export type Task = { file: string; nodesFile?: string; options: ParseOptions; warnings: Warning[] } & (
  | { name: 'solve'; format?: OutputFormat }
  | { name: 'frontier'; format: FrontierFormat; request: FrontierRequest }
  | { name: 'inspect' }
);

const formats = { solve: outputFormats, frontier: frontierFormats, inspect: { json: outputFormats.json } };
const namesOf = (choices: object): string => Object.keys(choices).join(', ');

const nodesOption = define('nodes', [
  { ...anyText, placeholder: 'FILE' },
  'nodes.csv',
  'A table or a layer of nodes or buildings, where FILE has only edges',
]);

/** The flags that are the command's own. */
export const commandOptions: Option[] = [
  nodesOption,
  formatOption(outputFormats, `${namesOf(outputFormats)}; for frontier, ${namesOf(frontierFormats)}`),
  define('help', [onOff, 'true', 'Show this help']),
  define('version', [onOff, 'true', 'Show the version']),
];

type Flags = [name: string, text: string][];

export function parseCommand(args: string[]): Task | 'help' | 'version' {
  const { words, flags } = split(args);
  const [name, file = '-', ...extra] = words;
  const given = (option: string): boolean => flags.some(([flag]) => flag === option);
  if (given('help') || name === 'help') return 'help';
  if (given('version')) return 'version';
  if (name !== 'solve' && name !== 'frontier' && name !== 'inspect')
    throw new UsageError(`expected the command solve, frontier or inspect, but found ${quote(name)}`);
  if (extra.length > 0)
    throw new UsageError(`expected one file, but also found ${quote(extra[0])}; nodes or buildings go after --nodes`);
  const stray = name !== 'frontier' && frontierOptions.find((option) => given(option.name));
  if (stray) throw new UsageError(`--${stray.flag} goes with frontier, not with ${name}`);

  try {
    return taskOf(name, file, flags);
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message, error.fix) : error;
  }
}

function taskOf(name: Task['name'], file: string, flags: Flags): Task {
  const warnings: Warning[] = [];
  const own = readFields(flags, [nodesOption, formatOption(formats[name], '')], warnings);
  const { nodes: nodesFile, format } = own as { nodes?: string; format?: OutputFormat };
  if (file === '-' && nodesFile === '-') throw new UsageError('only one of FILE and --nodes can be standard input');
  const common = { file, nodesFile, options: optionsFromText(flags, warnings), warnings };
  if (name === 'inspect') return { ...common, name };
  if (name === 'solve') return { ...common, name, format };
  const request = frontierRequestFromText(flags, warnings);
  return { ...common, name, format: (format as FrontierFormat) ?? 'json', request };
}

function split(args: string[]): { words: string[]; flags: Flags } {
  const known = [...optionTable, ...frontierOptions, ...commandOptions];
  const types = Object.fromEntries(
    known.map(({ flag, kind }) => [flag, { type: kind.placeholder ? 'string' : 'boolean' } as const]),
  );
  const options = {
    ...types,
    help: { type: 'boolean', short: 'h' },
    version: { type: 'boolean', short: 'v' },
  } as const;
  // Not strict, which would refuse `--root-at -3.2,55.9` and word its complaints differently in each Node release.
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Flags = [];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const option = known.find(({ flag }) => flag === name);
    if (!option) {
      const meant = optionMeant(name, known);
      throw new UsageError(`unknown option ${rawName}${meant ? `; did you mean --${meant.flag}?` : ''}`);
    }
    const { placeholder } = option.kind;
    if (placeholder && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`expected ${placeholder} after ${rawName}`);
    flags.push([option.name, value ?? 'true']);
  }
  return { words: positionals, flags };
}
