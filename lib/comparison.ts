import type { Reading } from './reading.ts';
import type { Compared, ComparedScenario } from './types.ts';
import { textsOf, type Warning } from './warnings.ts';

/** A study's scenarios, solved. Every output of `compare` is made from it. */
export interface Comparison {
  name?: string;
  scenarios: ComparedScenario[];
  /** For each of `scenarios`: the options that it changes, as text. A file goes by its name, and one taken away is blank. */
  changes: Record<string, string>[];
  /** The study's own network, or else that of the first scenario that could be read. */
  reading: Reading | undefined;
  /** How many scenarios have a plan. */
  solved: number;
  /** By node of `reading`: how many of those plans hold it. */
  ofNode: Int32Array;
  /** How many build some of each line: by feature where `reading` has a trace, and else by edge. */
  ofLine: Int32Array;
  /** About the study itself. Each scenario has its own. */
  warnings: Warning[];
}

/** As callers get it. */
export const comparedOf = ({ name, scenarios, warnings }: Comparison): Compared => ({
  ...(name !== undefined && { name }),
  scenarios,
  warnings: textsOf(warnings),
});
