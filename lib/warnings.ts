import { at, type Place } from './errors.ts';

/** What happened, for code to act on. Callers get the text alone. */
export type WarningCode =
  /** An option or a field changed nothing. */
  | 'ignored'
  /** The input did not say, and one reading was chosen. */
  | 'assumed'
  /** The input was read as it stands, but may not be what was meant. */
  | 'doubtful'
  /** The input was changed so that it could be used. */
  | 'repaired'
  /** A part of the input is not in the network. */
  | 'left_out'
  /** A part of the network can be in no plan. */
  | 'cut_off'
  /** The option `connect` would join what lies apart. */
  | 'not_joined'
  /** The search ran out of time or memory. */
  | 'cut_short'
  /** It came as text, with a parsed instance or a stored result. */
  | 'carried';

export interface Warning {
  code: WarningCode;
  text: string;
}

/** The text is `reason`, led by the place. */
export const warning = (code: WarningCode, reason: string, place: Place = {}): Warning => ({
  code,
  text: at(place, reason),
});

/** Each text once, where it first stands. */
export function distinct(warnings: readonly Warning[]): Warning[] {
  return warnings.length > 1 ? [...new Map(warnings.map((one) => [one.text, one])).values()] : [...warnings];
}

/** As callers get them. */
export const textsOf = (warnings: readonly Warning[]): string[] => distinct(warnings).map(({ text }) => text);
