// Decodes text by the name or the number of its code page, in the many spellings that files have for them.
import codePages from 'iconv-lite/encodings/sbcs-data-generated.js';

export interface Decoder {
  encoding: string;
  decode(bytes: Buffer): string;
}

/** The numbers whose names are not `windows-` and the number, and names that `TextDecoder` does not know. */
const labels = new Map(
  Object.entries({
    866: 'ibm866',
    932: 'shift_jis',
    936: 'gbk',
    949: 'euc-kr',
    950: 'big5',
    10000: 'macintosh',
    10007: 'x-mac-cyrillic',
    20866: 'koi8-r',
    20932: 'euc-jp',
    20936: 'gbk',
    21866: 'koi8-u',
    51932: 'euc-jp',
    51949: 'euc-kr',
    54936: 'gb18030',
    65001: 'utf-8',
    eucjp: 'euc-jp',
    euckr: 'euc-kr',
    uhc: 'euc-kr',
  }),
);

/** Nothing if the name is not known. */
export function decoderOf(codePage: string): Decoder | undefined {
  const name = codePage
    .trim()
    .toLowerCase()
    .replace(/^(ansi|oem|cp|ibm|dos|ms|windows)[ _-]?(?=\d+$)/, '');
  // `TextDecoder` knows none of DOS's code pages but the Russian one.
  const upperHalf = /^(437|737|775|85\d|86[0-59])$/.test(name) && codePages[`cp${name}`]?.chars?.slice(-128);
  if (upperHalf) {
    const decode = (bytes: Buffer): string =>
      bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => upperHalf[byte.charCodeAt(0) - 0x80]);
    return { encoding: `cp${name}`, decode };
  }
  const iso = name.replace(/^((iso[ _-]?)?8859[-_]?|2859(?=\d$))/, 'iso-8859-').replace(/^28605$/, 'iso-8859-15');
  try {
    const decoder = new TextDecoder(labels.get(name) ?? iso.replace(/^\d+$/, 'windows-$&'));
    // Outside stream mode, some Node releases read Windows-1252 as Latin-1 and lose the euro sign.
    return {
      encoding: decoder.encoding,
      decode: (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode(),
    };
  } catch {
    return undefined;
  }
}
