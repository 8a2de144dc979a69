import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseReading } from '../../../lib/read/parse.ts';
import { readPlain } from '../../../lib/read/plain.ts';
import { sample } from './support.ts';

const seen = ({ format, x, instance }) => ({ format, x, instance: instance() });

test.each(['north.json', 'contest-1.txt', 'contest-3.txt'])('reads %s as the readers do', (name) => {
  const options = { budget: 4, required: [2] };
  expect(seen(readPlain(Buffer.from(sample(name)), options))).toEqual(seen(parseReading(sample(name), options)));
});

test('whatever it reads of edited input, the readers read the same', () => {
  const words = [
    ...'0 1 2 3 -1 -0 2.5 1.0 1e2 1e21 9007199254740991 9007199254740993 0.30000000000000004 null true [] [2]'.split(
      ' ',
    ),
    ...['1', '2', '02', ' 2', '2.0', '', 'NA', 'ü', '\\u0032', 'id', 'value', 'cost', 'root', 'target', 'gap', 'x'].map(
      (text) => `"${text}"`,
    ),
    '2, "value": 3',
    '',
  ];
  const texts = ['north.json', 'contest-1.txt'].map((name) => sample(name).toString());
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...words)), { minLength: 1, maxLength: 2 });
  const options = fc.constantFrom({}, { root: '2' }, { target: 7 }, { sources: [1] }, { junctions: true });
  let taken = 0;
  const agree = fc.property(fc.constantFrom(...texts), edits, options, (text, edits, options) => {
    const parts = text.split(/("[^"]*"|\d+)/);
    for (const [at, word] of edits) parts[2 * (at % (parts.length >> 1)) + 1] = word;
    const bytes = Buffer.from(parts.join(''));
    const plain = readPlain(bytes, options);
    if (!plain) return;
    taken++;
    expect(seen(plain)).toEqual(seen(parseReading(bytes, options)));
  });
  fc.assert(agree, { seed: 1, numRuns: 8000 });
  expect(taken).toBeGreaterThan(200);
});
