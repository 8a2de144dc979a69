// What a plan earns over its life. Its cost is paid at the outset, and income and upkeep at the end of each year.
import { tidy } from '../network/decimals.ts';
import { type Money, worthOf } from '../network/model.ts';
import type { Returns } from '../types.ts';

export interface Totals {
  value: number;
  cost: number;
  length: number;
}

export function returnsOf(money: Money, { value, cost, length }: Totals): Returns {
  const { price = 1, years } = money;
  const [income, upkeep] = [price * value, money.upkeep * length];
  const net = income - upkeep;
  const paysIn = (life: number): boolean => net > 0 && tidy(net * life) >= cost;
  return {
    income: tidy(income),
    upkeep: tidy(upkeep),
    npv: tidy(worthOf(money) * net - cost, Math.max(cost, worthOf(money) * income)),
    payback: paysIn(years ?? Infinity) ? tidy(cost / net) : null,
    irr: paysIn(years ?? 1) && cost > 0 ? rateOfReturn(money, cost / net) : null,
  };
}

/** The interest at which a unit a year is worth `payback` today. It lies between 0 and the yearly return. */
function rateOfReturn(money: Money, payback: number): number {
  let [low, high] = [0, 1 / payback];
  for (let halvings = 0; halvings < 60; halvings++) {
    const interest = (low + high) / 2;
    if (worthOf({ ...money, interest }) > payback) low = interest;
    else high = interest;
  }
  return Number(low.toFixed(10));
}
