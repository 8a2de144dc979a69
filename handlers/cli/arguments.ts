import { parseArgs } from 'node:util';
import { type Fix, InputError, quote } from '../../lib/errors.ts';
import { formatOption } from '../../lib/options/format.ts';
import { frontierOptions, frontierRequestFromText } from '../../lib/options/frontier.ts';
import { filesIn, type InputName, inputTable } from '../../lib/options/inputs.ts';
import { count } from '../../lib/options/kinds/amounts.ts';
import { type Kind, refuse } from '../../lib/options/kinds/kind.ts';
import { anyText, onOff } from '../../lib/options/kinds/words.ts';
import { optionMeant } from '../../lib/options/spelling.ts';
import { define, type Option, optionTable } from '../../lib/options/table.ts';
import { optionsFromText, readFields } from '../../lib/options/text.ts';
import type { ParseOptions } from '../../lib/options/types.ts';
import type { FrontierRequest } from '../../lib/types.ts';
import type { Warning } from '../../lib/warnings.ts';
import {
  comparisonFormats,
  formatOfFile,
  frontierFormats,
  type OutputFormat,
  outputFormats,
} from '../../lib/write/formats.ts';

/** The command line is at fault, whatever the input holds. */
export class UsageError extends Error {
  readonly fix?: Fix;

  constructor(message: string, fix?: Fix) {
    super(message);
    this.fix = fix;
  }
}

/** A file of `-` is standard input. */
export interface Task {
  name: keyof typeof answers;
  file: string;
  files: [InputName, string][];
  options: ParseOptions;
  /** Absent where the default holds. */
  format?: OutputFormat;
  output?: string;
  budgets: FrontierRequest;
  threads?: number;
  /** Whether a person reads standard output. */
  isTerminal: boolean;
  /** About the command line. */
  warnings: Warning[];
}

export type Command = Task | { name: 'serve'; port: number } | 'help' | 'version';

/** The formats of each command's answer. */
const answers = {
  solve: outputFormats,
  frontier: frontierFormats,
  compare: comparisonFormats,
  inspect: { json: outputFormats.json },
};
const namesOf = (choices: object): string => Object.keys(choices).join(', ');
const DEFAULT_PORT = 3000;

const path = { ...anyText, placeholder: 'FILE' };
const port: Kind<number> = {
  ...count,
  read: (text, name) => (/^\d+$/.test(text) && +text < 2 ** 16 ? +text : refuse(name, text, 'a port, from 0 to 65535')),
};

/** An input that can be given in the option itself has its flag among the options. */
export const inputOptions: Option[] = inputTable
  .filter(({ isInline }) => !isInline)
  .map(({ name, example, description }) => define(name, [path, example, description]));

const formatsOf = (name: Task['name']): string => `for ${name}, ${namesOf(answers[name])}`;
const output = define('output', [path, 'report.html', 'Write the answer here; the ending chooses the format. Also -o']);

/** The flags that are the command's own. */
export const commandOptions: Option[] = [
  formatOption(outputFormats, `${namesOf(outputFormats)}; ${formatsOf('frontier')}; ${formatsOf('compare')}`),
  output,
  define('help', [onOff, 'true', 'Show this help']),
  define('version', [onOff, 'true', 'Show the version']),
];

/** The flags that go with one command alone. */
export const ownOptions: Record<string, Option[]> = {
  frontier: frontierOptions,
  compare: [define('threads', [count, '2', 'How many scenarios to solve at once (default: one for each core)'])],
  serve: [
    define('port', [port, '8080', `Where to listen, on 127.0.0.1 (default ${DEFAULT_PORT}); 0 takes any free port`]),
  ],
};

type Flags = [name: string, text: string][];

export function parseCommand(args: string[], isTerminal: boolean): Command {
  const { words, flags } = split(args);
  const [name, file = '-', ...extra] = words;
  const given = (option: string): boolean => flags.some(([flag]) => flag === option);
  if (given('help') || name === 'help') return 'help';
  if (given('version')) return 'version';
  if (name !== 'serve' && !Object.hasOwn(answers, name))
    throw new UsageError(`expected the command ${namesOf(answers)} or serve, but found ${quote(name)}`);
  if (extra.length > 0)
    throw new UsageError(`expected one file, but also found ${quote(extra[0])}; nodes or buildings go after --nodes`);
  for (const [command, options] of Object.entries(ownOptions)) {
    const stray = command !== name && options.find((option) => given(option.name));
    if (stray) throw new UsageError(`--${stray.flag} goes with ${command}, not with ${name}`);
  }

  try {
    if (name !== 'serve') return taskOf(name as Task['name'], file, flags, isTerminal);
    if (words.length > 1 || flags.some(([flag]) => flag !== 'port'))
      throw new UsageError('serve takes only --port; drop your files on the page');
    return { name, port: DEFAULT_PORT, ...readFields(flags, ownOptions.serve, []) };
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message, error.fix) : error;
  }
}

function taskOf(name: Task['name'], file: string, flags: Flags, isTerminal: boolean): Task {
  const warnings: Warning[] = [];
  const isPath = ([flag, text]: Flags[number]): boolean => filesIn({ [flag]: text }).length > 0;
  const paths = inputTable.map(({ name }) => define(name, [path, '', '']));
  const files = Object.entries(readFields(flags.filter(isPath), paths, warnings)) as Task['files'];
  if ([file, ...files.map(([, path]) => path)].filter((path) => path === '-').length > 1)
    throw new UsageError('only one of the files can be standard input');

  const both = flags.find((flag) => !isPath(flag) && files.some(([name]) => name === flag[0]));
  if (both) throw new UsageError(`--${both[0]} is given as a file and as text; keep one`);

  const known = [formatOption(answers[name], ''), output, ...ownOptions.compare];
  const own: Pick<Task, 'format' | 'output' | 'threads'> = readFields(flags, known, warnings);
  if (own.output === '-') own.output = undefined;
  if (own.output) own.format ??= formatOfOutput(own.output, name);
  if (own.format === 'study' && !own.output && isTerminal)
    throw new UsageError('a packed study is not text; name its file, as in -o study.zip');
  const options = optionsFromText(
    flags.filter((flag) => !isPath(flag)),
    warnings,
  );
  return {
    name,
    file,
    files,
    options,
    ...own,
    budgets: frontierRequestFromText(flags, warnings),
    isTerminal,
    warnings,
  };
}

/** An ending that stands for no format leaves the default, but one that the command cannot write is a slip. */
function formatOfOutput(path: string, name: Task['name']): OutputFormat | undefined {
  const format = formatOfFile(path, name === 'compare' ? 'comparison' : name === 'frontier' ? 'frontier' : 'plan');
  if (format && format in answers[name]) return format;
  if (!formatOfFile(path, 'plan') && !UNWRITTEN.test(path)) return undefined;
  throw new UsageError(
    `${name} writes nothing with the ending of ${quote(path)}; its formats are ${namesOf(answers[name])}`,
  );
}

const UNWRITTEN = /\.(pdf|png|jpe?g|xlsx?|docx?|gpkg|shp|km[lz]|gz)$/i;

function split(args: string[]): { words: string[]; flags: Flags } {
  const known = [...optionTable, ...inputOptions, ...commandOptions, ...Object.values(ownOptions).flat()];
  const types = Object.fromEntries(
    known.map(({ flag, kind }) => [flag, { type: kind.placeholder ? 'string' : 'boolean' } as const]),
  );
  const options = {
    ...types,
    output: { type: 'string', short: 'o' },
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
