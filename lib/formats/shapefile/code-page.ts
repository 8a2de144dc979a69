// Which encoding a Shapefile's text is in.
import { isUtf8 } from 'node:buffer';
import { type Place, quote } from '../../errors.ts';
import { type Warning, warning } from '../../warnings.ts';
import { type Decoder, decoderOf } from '../bytes/code-pages.ts';

export interface StatedEncoding {
  /** The text of the `.cpg` file. */
  codePage?: string;
  /** The option, which overrules it. */
  encoding?: string;
  warnings: Warning[];
}

/** By code page: the values of the header's "language driver" byte that stand for it. */
const drivers: Record<number, number[]> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 87, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10007: [150],
};

/** It stands for the code page of whatever computer wrote the file. */
const LOCAL_DRIVER = 87;

const decoderOfDriver = (driver: number): Decoder | undefined =>
  decoderOf(Object.entries(drivers).find(([, values]) => values.includes(driver))?.[0] ?? '');

/** Many tools write UTF-8 under a header that says otherwise, and text in a code page is hardly ever valid UTF-8. */
export function decoderOfTable(texts: Buffer[], driver: number, given: StatedEncoding, place: Place): Decoder {
  const { encoding = '', codePage = '', warnings } = given;
  const stated =
    decoderOf(encoding) ?? decoderOf(codePage) ?? decoderOfDriver(Number(/LDID\/(\d+)/.exec(codePage)?.[1]));
  if (stated && stated.encoding !== 'utf-8') return stated;
  if (texts.every(isUtf8)) return decoderOf('utf-8') as Decoder;
  const known = stated || (driver === LOCAL_DRIVER && texts.some(isOtherScript)) ? undefined : decoderOfDriver(driver);
  if (known) return known;
  const guess = stated ?? (decoderOf('1252') as Decoder);
  const reason = `some text is not UTF-8, and was read as ${quote(guess.encoding)}`;
  warnings.push(warning('assumed', `${reason}; if names look wrong, set the option "encoding"`, place));
  return guess;
}

/** No word of Western Europe has four accented letters in a row. */
function isOtherScript(text: Buffer): boolean {
  let run = 0;
  for (let at = 0; at < text.length && run < 4; at++) run = text[at] < 0x80 ? 0 : run + 1;
  return run === 4;
}
