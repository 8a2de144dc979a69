import { type Fix, InputError, quote } from '../../errors.ts';
import type { Warning } from '../../warnings.ts';

/** A sort of value that options take: how it is checked, read from text and written back. */
export interface Kind<Value> {
  /** The JSON Schema type of its text form. */
  type: 'number' | 'integer' | 'boolean' | 'string';
  /** Stands for the value in the command's help. A switch has none. */
  placeholder?: string;
  choices?: readonly string[];
  /** `warnings` gains a reading that may not be the one meant. */
  read(text: string, name: string, warnings: Warning[]): Value;
  /** Gives text that `read` turns into an equal value. */
  write(value: Value): string;
  /** Checks what a program gave. The kinds of an instance's own fields need none: they are checked with it. */
  check?(found: unknown, name: string): Value;
  /** For a kind whose values add up when the option is given twice. */
  add?(first: Value, second: Value, name: string, warnings: Warning[]): Value;
}

export function refuse(name: string, found: unknown, expected: string, fix?: Fix): never {
  throw new InputError('invalid', `option "${name}": expected ${expected}, but found ${quote(found)}`, {}, fix);
}

/** The text itself if it is not JSON, for a check to refuse. */
export function jsonOr(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
