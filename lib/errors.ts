export type ErrorCode =
  'malformed' | 'invalid' | 'unknown_node' | 'duplicate_node' | 'cycle' | 'infeasible' | 'undecided' | 'too_large';

/** Options, as `parse` takes them, that get past an error, such as `{ loops: true }`. */
export type Fix = Readonly<Record<string, unknown>>;

/** Where a fault lies: a line of text, counted from 1, or a path into JSON such as `edges[3].cost`. */
export interface Place {
  line?: number;
  path?: string;
}

/** The input cannot be solved as it stands. Only after `undecided` may trying again, with more time, help. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code: ErrorCode;
  declare readonly line?: number;
  declare readonly path?: string;
  /** Present when one way out is clearly the likeliest. */
  declare readonly fix?: Fix;

  /** The message is `reason`, led by the place. */
  constructor(code: ErrorCode, reason: string, place: Place = {}, fix?: Fix) {
    super(at(place, reason));
    this.code = code;
    if (place.line !== undefined) this.line = place.line;
    if (place.path !== undefined) this.path = place.path;
    if (fix !== undefined) this.fix = fix;
  }
}

/** Leads a message with the place that it speaks of. */
export function at({ line, path }: Place, message: string): string {
  const where = [line === undefined ? '' : `line ${line}`, path ?? ''].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

/** Quotes a piece of input for a message, briefly. */
export function quote(found: unknown): string {
  if (found === undefined) return 'nothing';
  if (typeof found === 'string') return JSON.stringify(found.length > 60 ? `${found.slice(0, 57)}...` : found);
  if (Array.isArray(found)) return 'a list';
  if (typeof found === 'object' && found !== null) return 'an object';
  return typeof found === 'number' || typeof found === 'boolean' || found === null
    ? String(found)
    : `a ${typeof found}`;
}

/** An error as plain data. */
export interface Fault {
  code: ErrorCode;
  message: string;
  line?: number;
  path?: string;
  fix?: Fix;
}

export function faultOf({ code, message, line, path, fix }: InputError): Fault {
  return {
    code,
    message,
    ...(line !== undefined && { line }),
    ...(path !== undefined && { path }),
    ...(fix && { fix }),
  };
}
