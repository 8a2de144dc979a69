import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseReading } from '../../../lib/read/parse.ts';
import { errorOf, load, refusal, sample } from './support.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const savings = {
  'as UTF-8 bytes': (text) => new TextEncoder().encode(text),
  'as a string with a byte-order mark': (text) => `\ufeff${text}`,
  'as UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'as UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'as UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'as UTF-16LE with no mark': utf16,
  'as UTF-16BE with no mark': (text) => utf16(text).swap16(),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with lone CRs': (text) => text.replaceAll('\n', '\r'),
  'with blank lines': (text) => `\n\n${text.replaceAll('\n', '\n\n')}`,
  'with no last newline': (text) => text.trimEnd(),
  'in a Markdown fence': (text) => `\`\`\`text\n${text}\`\`\`\n`,
  'as gzip': gzipSync,
  'as gzip of UTF-16': (text) => gzipSync(utf16(`\ufeff${text}`)),
  'as gzip in two members': (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  'as gzip of gzip': (text) => gzipSync(gzipSync(text)),
};

describe.each(['contest-3.txt', 'north.json', 'networkx.json', 'edges.csv', 'edges.tsv', 'street.geojson'])(
  '%s',
  (name) => {
    test.each(Object.keys(savings))('reads the same %s', (saving) => {
      const options = name.startsWith('edges') ? { root: 'Depot' } : {};
      expect(load(savings[saving](sample(name)), options)).toEqual(load(sample(name), options));
    });
  },
);

describe('code pages', () => {
  const table = (name) => Buffer.from(`from,to,cost,value\nA,${name},1,2\n`, 'latin1');

  test('reads Windows-1252, and quotes a word to check', () => {
    const { nodes, warnings } = load(table('Caf\xe9 \x80\x92'));
    expect(nodes[1].id).toBe('Café €’');
    expect(warnings).toEqual([expect.stringMatching(/^line 2: .*Windows-1252.*"Café".*"encoding"/)]);
  });

  test('reads the encoding that is named, with no warning', () => {
    const { nodes, warnings } = load(table('\xa3\xf3d\x9f'), { encoding: 'windows-1250' });
    expect([nodes[1].id, warnings]).toEqual(['Łódź', undefined]);
  });

  test('does not guess at text that is only partly UTF-8', () => {
    expect(refusal(table('\xc3\xa9\xe9'))).toMatchObject({ line: 2, message: expect.stringContaining('"encoding"') });
  });

  test('refuses bytes that the named encoding does not have', () => {
    expect(refusal(table('\xe9'), { encoding: 'utf-8' })).toMatchObject({ code: 'malformed', line: 2 });
  });
});

test.each([
  ['nothing', '', /empty/],
  ['white space', ' \r\n\t', /empty/],
  ['gzip of nothing', gzipSync(''), /empty/],
  ['a workbook', Buffer.from('PK\x03\x04rest'), /save it as CSV/],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), /UTF-32/],
  ['an image', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'), /is an image/],
  ['other binary data', Buffer.from('\x90\0\x01abcdefghijklmnopqrstuvwxyz', 'latin1'), /binary/],
  ['GraphML', '<?xml version="1.0"?>\n<graphml><graph/></graphml>', /is GraphML/],
  ['Graphviz', 'graph town {\n a -- b [weight=2];\n}', /is Graphviz DOT/],
  ['EPANET', '[PIPES]\n;ID\tNode1\tNode2\tLength\n1\ta\tb\t9', /is an EPANET/],
  ['a web page', '<!DOCTYPE html><html></html>', /is an HTML page/],
  ['Parquet', Buffer.from('PAR1\x15\x04', 'latin1'), /is Parquet/],
  ['TopoJSON', '{"type":"Topology","objects":{},"arcs":[]}', /is TopoJSON/],
  ['Esri JSON', '{"geometryType":"esriGeometryPoint","features":[{"attributes":{}}]}', /is Esri JSON/],
  ['prose', 'Dear planner,', /found "Dear planner,".*"columns"/],
])('refuses %s', (_, input, message) => {
  expect(refusal(input)).toMatchObject({ code: 'malformed', line: 1, message: expect.stringMatching(message) });
});

test('refuses what is neither text nor bytes', () => {
  expect(refusal({ nodes: [] })).toMatchObject({ code: 'invalid', message: expect.stringContaining('an object') });
});

test('refuses gzip that is cut short anywhere, or fails its checksum', () => {
  const whole = gzipSync(sample('north.json'));
  const damaged = Array.from({ length: whole.length - 2 }, (_, i) => whole.subarray(0, i + 2));
  for (const input of [...damaged, whole.map((byte, i) => (i === whole.length - 6 ? ~byte : byte))])
    expect(refusal(input)).toMatchObject({ code: 'malformed', message: expect.stringContaining('gzip') });
});

test('stops inflating a bomb at the limit', () => {
  const eightGigabytes = Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(2 ** 23, ' '))));
  expect(refusal(eightGigabytes)).toMatchObject({ code: 'too_large', message: expect.stringContaining('256 MB') });
});

test.each([
  ['plain', (text) => Buffer.from(text)],
  ['gzip', gzipSync],
])('takes %s input up to the size limit and no further', (_, save) => {
  expect(parseReading(save('1 0 5'.padEnd(100)), {}, 100).format).toBe('text');
  expect(errorOf(() => parseReading(save('1 0 5'.padEnd(101)), {}, 100)).code).toBe('too_large');
});
