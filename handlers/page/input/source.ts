// One file, or one pasted text.

/** Past this, the text is not kept for editing, or for pointing at a line. */
const MAX_READ = 64 * 2 ** 20;
const GZIP_FROM = 100_000;

export interface Source {
  name: string;
  size: number;
  /** What is sent: the file's own bytes, gzipped if it is large. */
  bytes: Blob;
  /** The same, inflated. Empty if it cannot be, which is left for the server to judge. */
  content: Uint8Array;
  /** For showing. Empty if the file is not text. */
  text: string;
}

export async function sourceOf(file: Blob, name: string): Promise<Source> {
  const isGzip = String(new Uint8Array(await file.slice(0, 2).arrayBuffer())) === '31,139';
  const stream = isGzip ? file.stream().pipeThrough(new DecompressionStream('gzip')) : file.stream();
  const content = new Uint8Array(await new Response(stream.pipeThrough(capped())).arrayBuffer().catch(() => []));
  // Gzip lets about ten times as much through the cap on a request. A copy also outlives a change to the file on disk.
  const sent =
    isGzip || file.size < GZIP_FROM ? file.stream() : file.stream().pipeThrough(new CompressionStream('gzip'));
  const text = decode(content);
  return {
    name,
    size: file.size,
    bytes: await new Response(sent).blob(),
    content,
    text: text.includes('\0') ? '' : text,
  };
}

export const sourceOfText = (text: string, name: string): Promise<Source> => sourceOf(new Blob([text]), name);

function capped(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_READ) controller.error();
      else controller.enqueue(chunk);
    },
  });
}

function decode(bytes: Uint8Array): string {
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[String(bytes.subarray(0, 2))];
  try {
    return new TextDecoder(marked, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
