// Whatever an input calls its things, no output lets a name act.
import { expect, test } from 'vitest';
import { formatsFor } from '../../../lib/write/formats.ts';
import { collection, line, point } from '../read/support.ts';
import { feeder, planned, sizes } from './support.ts';

const name = (letter) => `=${letter}<img src=x>"\x1b[31m\x9b\x7f\rz`;
const fields = {
  sizes: sizes.map((size) => ({ ...size, name: name(size.name) })),
  sources: [{ id: name('P'), cost: 1 }],
  units: { value: '<img src=v>\x1b', cost: '=<img src=c>', load: '\x9b<img src=l>', length: '=<img src=m>' },
  price: 1,
};
const studies = {
  'an instance': await planned(
    feeder({ ...fields, root: null, id: name('I'), warnings: [name('W')] }, [...'PHS'].map(name)),
  ),
  'a map': await planned(
    collection([
      line(
        [
          [0, 0],
          [900, 0],
        ],
        { name: name('S') },
      ),
    ]),
    {
      ...fields,
      nodes: collection(
        [0, 900].map((x) => point([x, 9], { id: name(x ? 'H' : 'P'), demand: 1, peak: 1, [name('C')]: 1 })),
      ),
      ...{ connect: true, crs: 'local', target: 2 },
    },
  ),
};
const textFormats = formatsFor('plan').filter(({ name }) => name !== 'study');

test.each(Object.keys(studies).flatMap((study) => textFormats.map((format) => [study, format.name, format.type])))(
  'the names of %s stay text as %s',
  async (study, format, type) => {
    const text = await studies[study].as(format);
    expect(text).not.toMatch(/[^\P{Cc}\n]/u);
    if (/html|xml/.test(type)) expect([text.includes('<img'), text.includes('&lt;img')]).toEqual([false, true]);
    if (/csv/.test(type)) expect(text).not.toMatch(/(^|,)"?=/m);
    if (/json/.test(type)) expect(JSON.stringify(JSON.parse(text))).toContain(JSON.stringify(name('H')));
  },
);
