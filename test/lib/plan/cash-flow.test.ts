import { expect, test } from 'vitest';
import { cashFlowOf } from '../../../lib/plan/cash-flow.ts';
import { returnsOf } from '../../../lib/plan/money.ts';

const totals = { value: 10, cost: 500, length: 20 };
const money = { price: 12, upkeep: 1, years: 10, interest: 0.1 };

test('pays the cost in year 0, and discounts each later year', () => {
  const [outlay, first, second] = cashFlowOf(money, totals, [1, 2]);
  expect(outlay).toMatchObject({ last: 0, cost: 500, net: -500, balance: -500 });
  expect(first).toMatchObject({ income: 120, upkeep: 20, net: 100, discounted: expect.closeTo(100 / 1.1) });
  expect(second.balance).toBeCloseTo(100 / 1.1 + 100 / 1.21 - 500);
});

test.each([0.1, 0])('at an interest of %d, runs of years add up to the net present value', (interest) => {
  const periods = cashFlowOf({ ...money, interest }, totals, [1, 4, 10]);
  const { npv } = returnsOf({ ...money, interest }, totals);
  expect(periods[2]).toMatchObject({ first: 2, last: 4, income: 360 });
  expect(periods.reduce((sum, { discounted }) => sum + discounted, 0)).toBeCloseTo(npv);
  expect(periods[3].balance).toBeCloseTo(npv);
});
