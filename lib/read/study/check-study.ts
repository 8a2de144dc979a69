// Checks the JSON of a study, and fetches the files that it names. It runs in a browser too.
import { InputError, quote } from '../../errors.ts';
import { type Fields, invalid, isObject } from '../../network/fields.ts';
import { type File, inputTable, isFile } from '../../options/inputs.ts';
import { optionMeant, optionNamed } from '../../options/spelling.ts';
import { type Changes, type SavedStudy, type Scenario, STUDY_VERSION } from '../../options/study.ts';
import { optionTable } from '../../options/table.ts';
import type { ParseOptions } from '../../options/types.ts';
import { type Warning, warning } from '../../warnings.ts';
import { checkCount, readOption } from './scenarios.ts';

/** Gives the file of that name, or throws an `InputError` that says why not. */
export type ReadFile = (name: string) => File;

const FIELDS = ['study', 'name', 'input', 'options', 'scenarios', 'vary'].map((name) => ({ name, flag: name }));
const OPTIONS = [...optionTable, ...inputTable.map(({ name }) => ({ name, flag: name }))];

/** An instance or a layer may have a field `study` of its own. */
export const isStudy = (json: unknown): json is Fields =>
  isObject(json) &&
  ('study' in json || typeof json.input === 'string') &&
  !['nodes', 'edges', 'links', 'features'].some((list) => Array.isArray(json[list]));

/**
 * A name or a file that is wrong anywhere refuses the whole study. A scenario's wrong value is kept as it stands, to
 * fail that scenario alone.
 */
export function checkStudy(json: Fields, readFile: ReadFile, warnings: Warning[]): SavedStudy {
  checkVersion(json.study);
  for (const key of Object.keys(json)) checkField(key, warnings);
  const name = nameAt(json.name, 'name');
  const listed = listAt(json.scenarios, 'scenarios');
  const lists = Object.entries(objectAt(json.vary, 'vary')).map(([key, found]) => {
    if (Array.isArray(found) && found.length > 0) return [key, found] as const;
    throw invalid(`vary.${key}`, 'a list of at least one value', found);
  });
  checkCount(
    listed.length,
    lists.map(([, values]) => values.length),
  );

  const reader = new StudyReader(readFile, warnings);
  if (typeof json.input !== 'string') throw invalid('input', 'the name of the file that holds the network', json.input);
  const input = reader.file(json.input, 'input');
  const given = Object.entries(reader.options(objectAt(json.options, 'options'), 'options', true));
  const options: ParseOptions = Object.fromEntries(given.filter(([, found]) => found !== null));
  const scenarios = listed.map((found, index): Scenario => {
    const path = `scenarios[${index}]`;
    if (!isObject(found)) throw invalid(path, 'an object with a name and options', found);
    const { name, ...changes } = found;
    return { name: nameAt(name, `${path}.name`) ?? `scenario ${index + 1}`, changes: reader.options(changes, path) };
  });
  warnOfTwins(scenarios, warnings);
  const vary = lists.map(([key, values]) => {
    const option = optionAt(key, `vary.${key}`);
    return [option, values.map((found, index) => reader.value(option, found, `vary.${key}[${index}]`))];
  });
  const twice = vary.find(([option], index) => vary.findIndex(([other]) => other === option) < index);
  if (twice) throw new InputError('invalid', `the option "${twice[0]}" is given twice`, { path: 'vary' });
  return { name, input, options, scenarios, vary: Object.fromEntries(vary), fileNames: reader.fileNames };
}

function checkVersion(version: unknown): void {
  if (version === STUDY_VERSION || version === String(STUDY_VERSION)) return;
  if (!(typeof version === 'number' && version > STUDY_VERSION))
    throw invalid('study', `the version of the format, ${STUDY_VERSION}`, version);
  const reason = `this study is of version ${version}, but this release reads version ${STUDY_VERSION}; open it with a later release`;
  throw new InputError('invalid', reason, { path: 'study' });
}

/** An option or a misspelt field that was passed over would change the answer. Anything else may be a note. */
function checkField(key: string, warnings: Warning[]): void {
  if (FIELDS.some(({ name }) => name === key)) return;
  const meant = optionMeant(key, FIELDS);
  const advice = optionNamed(key, OPTIONS) ? 'it belongs in "options"' : meant && `did you mean "${meant.name}"?`;
  if (advice && key !== 'date') throw new InputError('invalid', `a study has no such field; ${advice}`, { path: key });
  warnings.push(warning('ignored', `ignored the study's field ${quote(key)}`));
}

function nameAt(found: unknown, path: string): string | undefined {
  if (found === undefined || found === null || found === '') return undefined;
  if (typeof found === 'string' || typeof found === 'number') return String(found);
  throw invalid(path, 'a name', found);
}

function listAt(found: unknown, path: string): unknown[] {
  if (Array.isArray(found ?? [])) return (found ?? []) as unknown[];
  throw invalid(path, 'a list', found);
}

function objectAt(found: unknown, path: string): Fields {
  if (isObject(found ?? {})) return (found ?? {}) as Fields;
  throw invalid(path, 'an object of options', found);
}

function optionAt(key: string, path: string): keyof Changes {
  const option = optionNamed(key, OPTIONS);
  if (option) return option.name;
  const meant = optionMeant(key, OPTIONS);
  const advice = key === 'options' ? '; give the options beside the name' : meant && `; did you mean "${meant.name}"?`;
  throw new InputError('invalid', `unknown option ${quote(key)}${advice ?? ''}`, { path });
}

function warnOfTwins(scenarios: readonly Scenario[], warnings: Warning[]): void {
  const seen = new Set<string>();
  const twin = scenarios.findIndex(({ name }) => seen.size === seen.add(name).size);
  if (twin < 0) return;
  const reason = `more than one scenario is named ${quote(scenarios[twin].name)}`;
  warnings.push(warning('doubtful', reason, { path: `scenarios[${twin}].name` }));
}

/** Reads each file once, however often it is named. */
class StudyReader {
  readonly fileNames = new Map<File, string>();
  private readonly files = new Map<string, File>();
  private readonly readFile: ReadFile;
  private readonly warnings: Warning[];

  constructor(readFile: ReadFile, warnings: Warning[]) {
    this.readFile = readFile;
    this.warnings = warnings;
  }

  file(name: string, path: string): File {
    const file = this.files.get(name) ?? placed(path, () => this.readFile(name));
    this.files.set(name, file);
    this.fileNames.set(file, name);
    return file;
  }

  options(fields: Fields, path: string, isStrict = false): Changes {
    const options: Record<string, unknown> = {};
    for (const [key, found] of Object.entries(fields)) {
      const name = optionAt(key, `${path}.${key}`);
      if (name in options) throw new InputError('invalid', `the option "${name}" is given twice`, { path });
      options[name] = this.value(name, found, `${path}.${key}`, isStrict);
    }
    return options;
  }

  value(name: keyof Changes, found: unknown, path: string, isStrict = false): unknown {
    const input = inputTable.find((input) => input.name === name);
    if (input && isFile(input, found)) return this.file(String(found), path);
    if (input && !input.isInline && found !== null) throw invalid(path, 'the name of a file', found);
    try {
      return placed(path, () => readOption(name, found, this.warnings));
    } catch (error) {
      if (isStrict || !(error instanceof InputError)) throw error;
      return found;
    }
  }
}

/** Leads an error's message with the place in the study. */
function placed<Value>(path: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.message.replace(/^option "\w+": /, ''), { path }, error.fix);
  }
}
