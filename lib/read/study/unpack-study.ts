// Reads a study's JSON, and a packed study's files from its archive and from nowhere else. It runs in a browser too.
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { InputError, quote } from '../../errors.ts';
import { MAX_JSON_DEPTH } from '../../limits.ts';
import type { Fields } from '../../network/fields.ts';
import type { File } from '../../options/inputs.ts';
import { type SavedStudy, STUDY_MEMBER } from '../../options/study.ts';
import type { ParseOptions } from '../../options/types.ts';
import type { Warning } from '../../warnings.ts';
import { checkStudy, isStudy, type ReadFile } from './check-study.ts';
import { changed } from './scenarios.ts';
import { withSidecars } from './sidecars.ts';

/** Nothing if the file is not a study. Comments and a last comma are allowed, since people write studies. */
export function studyJsonIn(file: File, path?: string): Fields | undefined {
  const text = typeof file === 'string' ? file.replace(/^\ufeff/, '') : textOf(file);
  if (!/"(study|input)"\s*:/.test(text) || nestsDeeply(text)) return undefined;
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!isStudy(json)) return undefined;
  if (errors.length === 0) return json;
  const [{ error, offset }] = errors;
  const fault = printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();
  const line = text.slice(0, offset).split('\n').length;
  throw new InputError(
    'malformed',
    `the study is not valid JSON: ${fault}, at ${quote(text.slice(offset, offset + 20))}`,
    { line, path },
  );
}

function textOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The parser calls itself for each level. The readers of instances have the words for JSON that is too deep. */
function nestsDeeply(text: string): boolean {
  let depth = 0;
  for (const [mark] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]/g)) {
    if (mark.length === 1) depth += '[{'.includes(mark) ? 1 : -1;
    if (depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}

/** The study that `json` describes, with the caller's options first. Names in `columns` and `layers` add to its own. */
export function readStudy(json: Fields, readFile: ReadFile, given: ParseOptions, warnings: Warning[]): SavedStudy {
  const study = checkStudy(json, readFile, warnings);
  const { columns, layers } = study.options;
  const options = changed(study.options, {
    ...given,
    columns: given.columns && { ...columns, ...given.columns },
    layers: given.layers && { ...layers, ...given.layers },
  });
  return { ...study, options };
}

export interface Archive {
  /** Of files, and not of folders. */
  names: readonly string[];
  read(name: string): Uint8Array;
}

/** Windows writes backslashes. */
const plainName = (name: string): string => name.replaceAll('\\', '/').replace(/(?<=^|\/)\.\//g, '');

/** Nothing if the archive is not a study. */
export function unpackStudy(archive: Archive, given: ParseOptions, warnings: Warning[]): SavedStudy | undefined {
  // A folder that was zipped whole puts its name before every member.
  const slashed = archive.names.map(plainName);
  const [top] = /^[^/]+\//.exec(slashed[0] ?? '') ?? [''];
  const skipped = slashed.every((name) => name.startsWith(top)) ? top.length : 0;
  const members = new Map(slashed.map((name, index) => [name.slice(skipped), archive.names[index]]));
  const read = (name: string): Uint8Array => archive.read(members.get(name) as string);

  const json = members.has(STUDY_MEMBER) && studyJsonIn(read(STUDY_MEMBER), STUDY_MEMBER);
  if (!json) return undefined;
  const readFile = (named: string): File => {
    const name = plainName(named);
    if (/^\/|(^|\/)\.\.(\/|$)|^[a-z]+:\//i.test(name))
      throw new InputError(
        'invalid',
        `${JSON.stringify(named)} lies outside the packed study, which may name only its own members`,
      );
    if (members.has(name) && name !== STUDY_MEMBER) return withSidecars(name, [...members.keys()], read);
    const others = [...members.keys()]
      .filter((member) => member !== STUDY_MEMBER)
      .slice(0, 10)
      .map(quote);
    throw new InputError(
      'invalid',
      `the packed study holds no file ${JSON.stringify(named)}, but ${others.join(', ') || 'only its JSON'}`,
    );
  };
  return readStudy(json, readFile, given, warnings);
}
