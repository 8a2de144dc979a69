// Walks XML within limits. Nothing that a document points to is ever fetched, and no entity of its own is expanded.
import { Parser } from 'saxen';
import { InputError } from '../../errors.ts';

export const MAX_XML_DEPTH = 64;

/** Names come without their prefixes. `parents` runs from the root to the element's parent. */
export interface Visitor {
  open?(name: string, attribute: (name: string) => string | undefined, parents: readonly string[]): void;
  /** `text` is what follows the element's last child, or all of it if it has none. */
  close?(name: string, text: string, parents: readonly string[]): void;
}

export function walkXml(xml: string, visitor: Visitor, path?: string): void {
  const parents: string[] = [];
  let text = '';
  new Parser()
    .on('openTag', (tag, attributes, _decode, _empty, at) => {
      if (parents.length === MAX_XML_DEPTH) {
        const reason = `the XML is nested more than ${MAX_XML_DEPTH} deep, the limit`;
        throw new InputError('too_large', reason, { line: at().line + 1, path });
      }
      const name = tag.slice(tag.indexOf(':') + 1);
      visitor.open?.(name, (key) => attributes()[key] && decodeEntities(attributes()[key]), parents);
      parents.push(name);
      text = '';
    })
    .on('closeTag', () => {
      const name = parents.pop() as string;
      visitor.close?.(name, text, parents);
      text = '';
    })
    .on('text', (raw) => {
      text += decodeEntities(raw);
    })
    .on('cdata', (raw) => {
      text += raw;
    })
    .on('attention', (raw, _decode, at) => {
      if (!raw.includes('<!ENTITY')) return;
      const reason = 'the XML declares entities, which are not read; save it again with no DOCTYPE';
      throw new InputError('malformed', reason, { line: at().line + 1, path });
    })
    .on('error', ({ message }, at) => {
      throw new InputError('malformed', `the XML is damaged or cut short (${message})`, { line: at().line + 1, path });
    })
    .parse(xml);
}

const named: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };

/** The parser's own decoder loses characters past U+FFFF. */
export function decodeEntities(raw: string): string {
  if (!raw.includes('&')) return raw;
  return raw.replace(/&(?:#(\d{1,7}|x[\da-fA-F]{1,6})|(amp|lt|gt|quot|apos|nbsp));/g, (whole, code, name) => {
    const point = Number(`0${code}`);
    return name ? named[name] : point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}
