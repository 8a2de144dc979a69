// Keeps the names in an input as mere text, in a terminal and in markup.

/**
 * Control characters, lone halves of surrogate pairs, and the marks that reverse the text around them. They are spelt
 * as ranges, since a Unicode property would load its tables at every cold start.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it finds
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** On one line, with nothing that a terminal would obey or XML would refuse. */
export const printable = (text: string): string => text.replace(/[\t\r\n]+/g, ' ').replace(UNPRINTABLE, '\ufffd');

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For HTML and SVG, as text or as the value of an attribute. */
export const escaped = (text: string): string => printable(text).replace(/[&<>"]/g, (mark) => entities[mark]);

/** The same JSON, with the control characters that JSON allows in a string escaped like the others. */
export const printableJson = (json: string): string =>
  json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);

/** Cut to at most this many characters. */
export function shortened(text: string, most: number): string {
  const letters = [...text.slice(0, 2 * most + 2)];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}
