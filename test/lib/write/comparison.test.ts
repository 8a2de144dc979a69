import { describe, expect, test } from 'vitest';
import { formatsFor, writeComparison } from '../../../lib/write/formats.ts';
import { compared, feeder, rowsOf, streets, village, wordsOf } from './support.ts';

const targets = await compared(
  streets,
  { ...village, rate: 2 },
  {
    scenarios: [
      { name: 'hall', changes: { target: 60 } },
      { name: '=<img src=x>\x1b', changes: {} },
      { name: 'dear', changes: { rate: '1k' } },
      { name: 'broken', changes: { required: ['nowhere'] } },
    ],
  },
);
const range = (count, step) => Array.from({ length: count }, (_, i) => step * i);
const many = await compared(feeder(), { years: 5 }, { vary: { budget: range(20, 500), price: range(10, 20) } });

describe('a few scenarios', () => {
  test('are a table, with the options that differ', async () => {
    expect(rowsOf(await writeComparison('csv', targets))).toMatchObject([
      { name: 'hall', status: 'optimal', value: 60, cost: 420, served: 1, length: 210, option_target: 60, error: null },
      { name: "'=<img src=x>\ufffd", value: 80, option_target: 80, option_rate: 2 },
      { name: 'dear', cost: 520_000, option_rate: '1k' },
      { status: 'error', value: null, option_required: 'nowhere', error: expect.stringContaining('nowhere') },
    ]);
  });

  test('count the plans that choose each building and each street', async () => {
    expect(rowsOf(await writeComparison('buildings', targets))).toMatchObject([
      { id: 'Hall', scenarios: 3, share: 1, peak: 30 },
      { id: 'Shop', scenarios: 2, share: 0.6666 },
      { id: 'Barn', scenarios: 0, share: 0 },
    ]);
    const { features, comparison } = JSON.parse(await writeComparison('geojson', targets));
    expect(features.map(({ properties }) => `${properties.id} ${properties.scenarios}`)).toEqual([
      'S1 3',
      'S2 2',
      'Hall 3',
      'Shop 2',
      'Barn 0',
    ]);
    expect(comparison).toMatchObject({ scenarios: 4, solved: 3 });
  });

  test('stand side by side in the report, below a map of what every plan holds', async () => {
    const report = await writeComparison('report', targets);
    for (const words of [
      'Value 60 80 80 no plan',
      '1 building, worth 60, is in every plan, 1 in only some',
      'in half or more',
      'nowhere',
    ])
      expect(wordsOf(report)).toContain(words);
    expect(report).not.toContain('<img');
  });

  test('are in order in the summary', async () => {
    expect(await writeComparison('summary', targets)).toMatch(
      /\nhall +60 +420 +1 +proven\n=<img src=x>\ufffd .*\ndear .*\nbroken +failed\n/,
    );
  });
});

describe('many scenarios', () => {
  test('still fit a screen', async () => {
    const summary = await writeComparison('summary', many);
    expect(summary.split('\n').length).toBeLessThanOrEqual(40);
    expect(summary).toMatch(/budget=5500, price=180 +100 +5,010 +3 +84,990/);
    expect(summary).toMatch(/Least of all +0 .*Most +100/s);
  });

  test('are summed up in the report, which claims no setting that every scenario changes', async () => {
    const words = wordsOf(await writeComparison('report', many));
    for (const part of ['The range', 'What each option changes', 'The highest and the lowest', 'Budget by scenario'])
      expect(words).toContain(part);
    expect(words.match(/budget=/g).length).toBeLessThanOrEqual(30);
  });
});

test.each(formatsFor('comparison').map(({ name }) => name))(
  'where no scenario can be read, %s says why',
  async (format) => {
    const failed = await compared(feeder({ root: 'nowhere' }), {}, { vary: { budget: [1, 2] } });
    expect(await writeComparison(format, failed).catch(({ code, message }) => code && message)).toContain('nowhere');
  },
);
