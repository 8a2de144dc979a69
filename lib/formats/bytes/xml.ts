// Walks XML within limits. Nothing that a document points to is ever fetched, and no entity of its own is expanded.
import { Parser } from 'saxen';
import { InputError, type Place } from '../../errors.ts';
import { lineAt } from './lines.ts';

export const MAX_XML_DEPTH = 64;
/** The document is parsed piece by piece, so that it is never held as one string. */
const PIECE_BYTES = 2 ** 16;

/** Names come without their prefixes. `parents` runs from the root to the element's parent. */
export interface Visitor {
  /** Ask for `:id` to get the attribute `id` under whatever prefix it has. */
  open?(name: string, attribute: (name: string) => string | undefined, parents: readonly string[]): void;
  /** `text` is what follows the element's last child, or all of it if it has none. */
  close?(name: string, text: string, parents: readonly string[]): void;
}

export function walkXml(utf8: Buffer, visitor: Visitor, path?: string): void {
  const parents: string[] = [];
  let [text, start] = ['', 0];
  let attributes: () => Record<string, string>;
  const attribute = (name: string): string | undefined => {
    const all = attributes();
    const raw = all[name[0] === ':' ? (Object.keys(all).find((key) => key.endsWith(name)) ?? name) : name];
    return raw && decodeEntities(raw);
  };
  const placeOf = ({ line }: { line: number }): Place => ({ line: lineAt(utf8, start) + line, path });
  const parser = new Parser()
    .on('openTag', (tag, own, _decode, _empty, at) => {
      if (parents.length === MAX_XML_DEPTH)
        throw new InputError(
          'too_large',
          `the XML is nested more than ${MAX_XML_DEPTH} deep, the limit`,
          placeOf(at()),
        );
      const name = tag.slice(tag.indexOf(':') + 1);
      attributes = own;
      visitor.open?.(name, attribute, parents);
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
      throw new InputError('malformed', reason, placeOf(at()));
    })
    .on('error', (_error, at) => {
      const where = parents.length > 0 ? ` inside <${parents.at(-1)?.slice(0, 60)}>` : '';
      throw new InputError('malformed', `the XML is damaged or cut short${where}; export it again`, placeOf(at()));
    });
  for (let end = 0; end < utf8.length; ) {
    start = end;
    end = endOfPiece(utf8, start);
    parser.write(utf8.toString('utf8', start, end));
  }
  parser.end();
}

/** A piece ends with a tag, and not inside a long comment or CDATA, which the parser would scan again with each piece. */
function endOfPiece(utf8: Buffer, start: number): number {
  const past = (mark: string, from: number): number => {
    const at = utf8.indexOf(mark, from);
    return at < 0 ? utf8.length : at + mark.length;
  };
  const end = past('>', start + PIECE_BYTES);
  const piece = utf8.subarray(start, end);
  const open = [
    ['<![CDATA[', ']]>'],
    ['<!--', '-->'],
  ].find(([opening, closing]) => piece.includes(opening) && piece.lastIndexOf(opening) > piece.lastIndexOf(closing));
  return open ? past(open[1], end) : end;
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
