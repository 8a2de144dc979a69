import { type File, filesIn } from '../../../lib/options/inputs.ts';
import { optionsToText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { figure } from '../../../lib/write/numbers.ts';
import type { ProblemDetails } from '../../http/response/problem.ts';
import { delay } from '../dom.ts';
import { oncePerFile, sendable } from '../input/contents.ts';

/** The page's own folder, which is the API's root under any stage, with or without a last slash. */
export const base = location.origin + location.pathname.replace(/\/?$/, '/');

/** A long drag can outrun the gateway's throttle. */
const MAX_TRIES = 5;
/** Lambda takes 6 MB, and the gateway's base64 makes four bytes of every three. */
const LAMBDA_BYTES = 4.49 * 2 ** 20;

export interface Request {
  input: File;
  options: ParseOptions;
  /** Those of the route itself. */
  fields?: Record<string, string>;
}

/** An error that the server found in the input, or an answer other than 200 from whatever stands before it. */
export class Refusal extends Error {
  readonly problem: Partial<ProblemDetails>;

  constructor(problem: Partial<ProblemDetails>) {
    super(problem.requestId ? `${problem.detail} (${problem.requestId})` : problem.detail);
    this.problem = problem;
  }
}

let files = 0;
const numberOf = oncePerFile(() => ++files);

/** Equal for requests that have the same answer. */
export function keyOf({ input, options, fields }: Request): string {
  const named = filesIn(options).map(([name, file]) => [name, numberOf(file)]);
  return JSON.stringify([numberOf(input), named, optionsToText(options), fields]);
}

/** A form reaches the handler byte for byte, where a text body would not, and has room for long lists of ids. */
export async function post(
  route: string,
  { input, options, fields }: Request,
  signal?: AbortSignal,
): Promise<Response> {
  const body = new FormData();
  let bytes = 0;
  for (const [name, file] of [['instance', input] as const, ...filesIn(options)]) {
    const blob = await sendable(file);
    bytes += blob.size;
    body.set(name, blob);
  }
  for (const [name, text] of Object.entries({ ...optionsToText(options), ...fields })) body.set(name, text);
  for (let tries = 1; ; tries++) {
    const response = await fetch(`${base}${route}`, { method: 'POST', body, signal }).catch(() => undefined);
    if (response?.ok) return response;
    if (response?.status !== 429 || tries === MAX_TRIES) throw await faultOf(response, bytes);
    await delay(250 * tries);
  }
}

async function faultOf(response: Response | undefined, sentBytes: number): Promise<Error> {
  const { message = '', ...problem } = (await response?.json().catch(() => undefined)) ?? {};
  // Only our own handler's answers have a type. What stands before it has many ways to refuse a large request.
  if (sentBytes > LAMBDA_BYTES && !problem.type) {
    const detail =
      `even gzipped, the input takes ${figure(Math.ceil((10 * sentBytes) / 2 ** 20) / 10)} MB, which did not get through. ` +
      'A request to Lambda holds about 4.5 MB: cut the layers down to the district, or use treasure-hunter serve, the command or POST /jobs';
    return new Refusal({ code: 'too_large', detail });
  }
  if (!response) return new Error('the server did not answer: check that it is running');
  return new Refusal({ detail: `the server answered ${response.status} ${message}`, ...problem });
}
