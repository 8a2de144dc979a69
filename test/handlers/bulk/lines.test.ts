import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chainOf } from '../../../handlers/bulk/stored/result-pieces.ts';
import { blocksOf } from '../../../handlers/bulk/streams/chunks.ts';
import { cut, leadOf, linesOf } from '../../../handlers/bulk/streams/lines.ts';

const seeded = { seed: 3, numRuns: 400 };
const LIMIT = 12;

async function linesOfSpans(bytes, spans, chunkBytes, limit = Infinity) {
  const lines = [];
  for (const span of spans)
    for await (const line of linesOf(blocksOf([bytes.subarray(leadOf(span))], Buffer.alloc(chunkBytes)), span, limit))
      if (!line.blank) lines.push(line.bytes?.toString());
  return lines;
}

function spansBetween(cuts, size) {
  const edges = [...new Set([0, ...cuts, size])].sort((a, b) => a - b);
  return edges.slice(1).map((to, index) => ({ from: edges[index], to }));
}

describe('slice boundaries', () => {
  test.each([
    ['inside a character', '"é木🌳"\n"🌳"\n', ['"é木🌳"', '"🌳"']],
    ['between CR and LF', 'a\r\n\r\nb\r\n', ['a\r', 'b\r']],
    ['on a line longer than a slice', `a\n${'b'.repeat(20)}\nc\n`, ['a', 'b'.repeat(20), 'c']],
    ['with no last newline', 'a\n\nbc', ['a', 'bc']],
    ['with U+2028 in a string', '"a\u2028b\u2029"\n"c"\n', ['"a\u2028b\u2029"', '"c"']],
    ['after a byte-order mark on a blank line', '\ufeff\n \t\na\n', ['a']],
  ])('every pair of cuts keeps the lines: %s', async (_name, text, expected) => {
    const bytes = Buffer.from(text);
    for (let first = 0; first < bytes.length; first++)
      for (let second = first; second < bytes.length; second++)
        expect(await linesOfSpans(bytes, spansBetween([first, second], bytes.length), 3)).toEqual(expected);
  });

  test('any cuts and any chunks give each line once, in order, and mark those over the limit', async () => {
    const unit = fc.constantFrom('\n', '\r\n', ' ', 'a', 'é', '木', '🌳', '\u2028', 'a longer run');
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit, minLength: 1, maxLength: 40, size: 'max' }),
        fc.array(fc.nat(), { maxLength: 20 }),
        fc.integer({ min: 1, max: 30 }),
        async (text, cuts, chunkBytes) => {
          const bytes = Buffer.from(text);
          const within = cuts.map((at) => at % bytes.length);
          const expected = text
            .split('\n')
            .map((line) => (Buffer.byteLength(line) > LIMIT ? undefined : line))
            .filter((line) => line === undefined || /[^ \r]/.test(line));
          expect(await linesOfSpans(bytes, spansBetween(within, bytes.length), chunkBytes, LIMIT)).toEqual(expected);
        },
      ),
      seeded,
    );
  });

  test('a span inside a long line reads no further than its own end', async () => {
    let read = 0;
    function* endless() {
      while (++read) yield Buffer.from('aaaaaaaaaa');
    }
    expect((await linesOf(endless(), { from: 100, to: 125 }, Infinity).next()).done).toBe(true);
    expect(read).toBe(3);
  });
});

describe('spans', () => {
  test('a cut covers its span with parts that are not empty', () => {
    const count = fc.integer({ min: 1, max: 40 });
    fc.assert(
      fc.property(fc.nat(), count, count, (from, length, parts) => {
        const spans = cut({ from, to: from + length }, parts);
        expect(spans).toHaveLength(Math.min(length, parts));
        expect([...spans.map((span) => span.from), from + length]).toEqual([from, ...spans.map((span) => span.to)]);
        for (const span of spans) expect(span.to).toBeGreaterThan(span.from);
      }),
      seeded,
    );
  });

  test('a chain is found among the dead ends of other deliveries, and never across a gap', () => {
    const cuts = fc.array(fc.integer({ min: 1, max: 49 }));
    const inOrder = (pieces) => pieces.toSorted((a, b) => a.from - b.from);
    fc.assert(
      fc.property(cuts, cuts, fc.nat(), (some, others, pick) => {
        const whole = spansBetween(some, 50);
        const deadEnds = spansBetween(others, 50).slice(0, -1);
        const chain = chainOf(inOrder([...deadEnds, ...whole]), 50);
        expect([...chain.map((piece) => piece.from), 50]).toEqual([0, ...chain.map((piece) => piece.to)]);
        expect(chainOf(whole.toSpliced(pick % whole.length, 1), 50)).toBeUndefined();
      }),
      seeded,
    );
  });
});
