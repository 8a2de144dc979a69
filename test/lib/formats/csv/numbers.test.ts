import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, refusal } from '../../read/support.ts';

const table = (delimiter, costs, value = '1') =>
  [['from', 'to', 'cost', 'value'], ...costs.map((cost, row) => ['A', row, `"${cost}"`, `"${value}"`])]
    .map((cells) => cells.join(delimiter))
    .join('\n');
const costsIn = ({ edges }) => edges.map(({ cost }) => cost);

test.each([
  ['a comma delimiter', table(',', ['1.400']), {}, [1.4]],
  ['another cell', table(';', ['1.400', '2,5']), {}, [1400, 2.5]],
  ['another cell, against the delimiter', table(';', ['1.400', '2.5']), {}, [1.4, 2.5]],
  ['the other column', table('\t', ['1,400'], '0,5'), {}, [1.4]],
  ['the option comma', table(';', ['1.400']), { decimal: 'comma' }, [1400]],
  ['the option point', table(';', ['1,400']), { decimal: 'point' }, [1400]],
])('the decimal mark is settled by %s', (_, input, options, costs) => {
  const instance = load(input, options);
  expect([costsIn(instance), instance.warnings]).toEqual([costs, undefined]);
});

test.each([
  [',', '1,400', 1400],
  [';', '1,400', 1.4],
  ['\t', '1.400', 1.4],
])('between %j, %s is read as %d with a warning', (delimiter, cell, cost) => {
  const instance = load(table(delimiter, [cell]));
  expect(costsIn(instance)).toEqual([cost]);
  expect(instance.warnings).toEqual([expect.stringMatching(/^line 2: .*"decimal"/)]);
});

test.each([
  ['1.400 between semicolons', table(';', ['7', '1.400']), /1\.4 or 1400.*"decimal"/],
  ['1,400 between tabs', table('\t', ['7', '1,400']), /1400 or 1\.4.*"decimal"/],
  [
    '1.400 where only coordinates show a mark',
    'from;to;cost;value;x;y\n;A;;0;8.5;47.3\nA;B;1.400;1;8.6;47.3',
    /"decimal"/,
  ],
  ['two marks in a column', table(';', ['2.5', '2,5']), /another decimal mark.*line 2/],
  ['two currencies', table(',', ['$2', '£2']), /not in \$/],
  ['a date', table(';', ['7', '01.02.2024']), /not a number/],
  ['a percentage', table(',', ['7', '5%']), /not a number/],
  ['two numbers in a cell', table(',', ['7', '12 5']), /not a number/],
])('refuses %s', (_, input, message) => {
  expect(refusal(input)).toMatchObject({ code: 'malformed', line: 3, message: expect.stringMatching(message) });
});

test('refuses a cell that belies the option', () => {
  expect(refusal(table(';', ['2.5']), { decimal: 'comma' }).message).toContain('with a decimal comma');
});

test("amounts saved in a locale's own way are read rightly, or refused with the option that reads them", () => {
  const locale = fc.constantFrom(['en-US', ','], ['en-IN', ','], ['de-CH', ','], ['de-DE', ';'], ['fr-FR', ';']);
  const amount = fc.tuple(fc.nat(99_999_999), fc.constantFrom(1, 10, 1000)).map(([digits, unit]) => digits / unit);
  const property = fc.property(locale, fc.array(amount, { minLength: 1, maxLength: 3 }), ([name, delimiter], costs) => {
    const input = table(
      delimiter,
      costs.map((cost) => cost.toLocaleString(name)),
    );
    try {
      expect(costsIn(load(input))).toEqual(costs);
    } catch (error) {
      expect(error.message).toContain('set the option "decimal"');
      expect(costsIn(load(input, { decimal: 'comma' }))).toEqual(costs);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
