// A study: the files, the options and the scenarios, kept together. docs/reference/studies.md describes its format.
import type { File } from './inputs.ts';
import type { ParseOptions } from './types.ts';

export const STUDY_VERSION = 1;
/** At the top of a packed study. */
export const STUDY_MEMBER = 'study.json';

/** Options that take the place of the study's. `null` takes one away. */
export type Changes = { [Name in keyof ParseOptions]?: ParseOptions[Name] | null };

export interface Scenario {
  name: string;
  changes: Changes;
}

/** Checked, with each file's content in place of its name. */
export interface SavedStudy {
  name?: string;
  input: File;
  options: ParseOptions;
  /** As they are listed, before `vary` crosses them. */
  scenarios: Scenario[];
  vary: { [Name in keyof Changes]?: Changes[Name][] };
  /** What each file is called, where that is known. */
  fileNames: Map<File, string>;
}
