import type { ProblemDetails } from '../../http/response/problem.ts';
import type { Source } from '../input/source.ts';

/** The page's own folder, which is the API's root under any stage, with or without a last slash. */
export const base = location.origin + location.pathname.replace(/\/?$/, '/');

/** A long drag can outrun the gateway's throttle. */
const MAX_TRIES = 5;
/** Lambda takes 6 MB, and the gateway's base64 makes four bytes of every three. */
const MAX_SENT_BYTES = 4.49 * 2 ** 20;

export interface Files {
  /** Leads the names of downloads. */
  name: string;
  input: Source;
  nodes?: Source;
  isSample?: boolean;
}

/** An error that the server found in the input, or an answer other than 200 from whatever stands before it. */
export class Refusal extends Error {
  readonly problem: Partial<ProblemDetails>;

  constructor(problem: Partial<ProblemDetails>) {
    super(problem.requestId ? `${problem.detail} (${problem.requestId})` : problem.detail);
    this.problem = problem;
  }
}

/** A form reaches the handler byte for byte, where a text body would not, and has room for long lists of ids. */
export async function post(
  route: string,
  { input, nodes }: Files,
  fields: Record<string, string>,
  signal?: AbortSignal,
): Promise<Response> {
  checkSize(input.bytes.size + (nodes?.bytes.size ?? 0));
  const body = new FormData();
  body.set('instance', input.bytes);
  if (nodes) body.set('nodes', nodes.bytes);
  for (const [name, text] of Object.entries(fields)) body.set(name, text);
  for (let tries = 1; ; tries++) {
    const response = await fetch(`${base}${route}`, { method: 'POST', body, signal }).catch(() => {
      throw new Error('the server did not answer: check that it is running');
    });
    if (response.ok) return response;
    if (response.status !== 429 || tries === MAX_TRIES) {
      const { message = '', ...problem } = await response.json().catch(() => ({}));
      throw new Refusal({ detail: `the server answered ${response.status} ${message}`, ...problem });
    }
    await new Promise((resolve) => setTimeout(resolve, 250 * tries));
  }
}

function checkSize(bytes: number): void {
  if (bytes <= MAX_SENT_BYTES) return;
  const detail =
    `even gzipped, the input takes ${(bytes / 2 ** 20).toFixed(1)} MB, and a request holds about 4.5 MB: ` +
    'cut the layers down to the district, or use the command or POST /jobs';
  throw new Refusal({ code: 'too_large', detail });
}
