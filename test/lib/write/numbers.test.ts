import { expect, test } from 'vitest';
import { brief, distance, exact, figure, listed, outward, percent, roughly } from '../../../lib/write/numbers.ts';

const table = (write, cases) => expect(cases.map(([amount]) => write(amount))).toEqual(cases.map(([, text]) => text));

test('a figure is whole from a thousand up, and has four digits below', () =>
  table(figure, [
    [0, '0'],
    [100, '100'],
    [1234567.8, '1,234,568'],
    [999.96, '1,000'],
    [-12.345678, '−12.35'],
    [0.000123456, '0.0001235'],
    [1e-30, '1e-30'],
    [Infinity, '∞'],
  ]));

test('an exact figure keeps what was typed, without the noise of binary fractions', () =>
  table(exact, [
    [1234567.89, '1,234,567.89'],
    [100 * 0.07, '7'],
    [2 ** 53, '9,007,199,254,740,992'],
  ]));

test('a brief figure has three digits', () => {
  table(brief, [
    [0, '0'],
    [987, '987'],
    [12_345, '12.3k'],
    [999_600, '1M'],
    [-2.5e9, '−2.5bn'],
  ]);
  table(roughly, [
    [999_999, '999,999'],
    [2_767_188, '2.77 million'],
  ]);
});

test('a share is 0% or 100% only if it is exactly that', () =>
  table(percent, [
    [0, '0%'],
    [1, '100%'],
    [0.641, '64%'],
    [0.043, '4.3%'],
    [0.0012, '0.12%'],
    [0.996, '99.6%'],
    [0.9999, '99.99%'],
    [0.9999999, 'over 99.99%'],
    [1e-9, 'under 0.01%'],
  ]));

test('a distance is in metres or kilometres', () =>
  table(distance, [
    [4.52, '4.5 m'],
    [850.4, '850 m'],
    [999.7, '1 km'],
    [12_345, '12.35 km'],
  ]));

test('a bound is rounded so that it stays true', () => {
  expect([outward(5000.2, 1), outward(5000.8, -1), outward(5000, 1), outward(1.23412, 1)]).toEqual([
    '5,001',
    '5,000',
    '5,000',
    '1.235',
  ]);
});

test('a long list ends in a count', () => {
  expect([[], ['a'], ['a', 'b'], ['a', 'b', 'c', 'd']].map((names) => listed(names, 2))).toEqual([
    '',
    'a',
    'a and b',
    'a, b and 2 more',
  ]);
});
