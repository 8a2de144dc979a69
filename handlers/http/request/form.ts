// A multipart form: the input, the files that go with it, and options.
import { InputError, quote } from '../../../lib/errors.ts';
import { type File, type InputName, inputTable } from '../../../lib/options/inputs.ts';

export interface Form {
  input: File;
  files: Partial<Record<InputName, File>>;
  fields: [name: string, text: string][];
  /** What the sender called each file. */
  fileNames: Map<File, string>;
}

/** Names for the part that holds the input. One that is sent as a file may have any name. */
const INPUT_PARTS = ['instance', 'edges'];

export async function readForm(body: Uint8Array<ArrayBuffer>, type: string): Promise<Form> {
  const fields: Form['fields'] = [];
  const fileNames: Form['fileNames'] = new Map();
  const inputs: File[] = [];
  const named: [InputName, File][] = [];
  for (const [name, entry] of await entriesOf(body, type)) {
    if (typeof entry === 'string' && !holdsFile(name, entry)) fields.push([name, entry]);
    // A browser sends an empty part for a field that was left alone.
    else if (typeof entry === 'string' ? entry : entry.size || entry.name) {
      const [row, content] = [rowOf(name), await contentOf(name, entry)];
      // A browser calls a file that has no name "blob".
      if (typeof entry !== 'string' && entry.name && entry.name !== 'blob') fileNames.set(content, entry.name);
      if (row) named.push([row.name, content]);
      else inputs.push(content);
    }
  }
  // Since the input may have any name but `nodes`, a lone file called `details` is the input.
  const others = named.filter(([name]) => name !== 'nodes');
  if (inputs.length === 0 && others.length === 1) inputs.push(named.splice(named.indexOf(others[0]), 1)[0][1]);

  const files = Object.fromEntries(named);
  if (inputs.length === 1 && Object.keys(files).length === named.length)
    return { input: inputs[0], files, fields, fileNames };
  const found = [`${inputs.length} inputs`, ...named.map(([name]) => quote(name))].join(', ');
  const allowed = inputTable.map(({ name }) => quote(name)).join(', ');
  throw new InputError(
    'invalid',
    `found a form with ${found}; expected one part named "instance" or "edges", and at most one each of ${allowed}`,
  );
}

const rowOf = (name: string) => inputTable.find((row) => row.name === name);

/** A field that can also be an option, as `sizes` can, holds a file only if it has several lines. */
function holdsFile(name: string, text: string): boolean {
  const row = rowOf(name);
  if (!row) return INPUT_PARTS.includes(name);
  return !row.isInline || !text || (/[\r\n]/.test(text.trim()) && !row.isInline(text));
}

async function entriesOf(body: Uint8Array<ArrayBuffer>, type: string): Promise<FormData> {
  try {
    // Node loads its form parser here, on the first use of Response.
    return await new Response(body, { headers: { 'content-type': type } }).formData();
  } catch {
    throw new InputError('malformed', 'found a form that is cut short, or whose boundary is not that of Content-Type');
  }
}

async function contentOf(name: string, entry: FormDataEntryValue): Promise<File> {
  if (typeof entry !== 'string') return new Uint8Array(await entry.arrayBuffer());
  if (!entry.includes('\ufffd')) return entry;
  throw new InputError('malformed', `the form field ${quote(name)} is not UTF-8: send it as a file, with a file name`);
}
