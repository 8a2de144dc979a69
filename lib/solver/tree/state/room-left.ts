import { commonDivisor } from '../../amounts.ts';
import type { Tree } from './tree.ts';

/** What a problem has in hand, and what is left to decide. Plans differ only by multiples of the steps. */
export interface Frame {
  baseValue: number;
  baseCost: number;
  /** The budget that is left, less what no plan could spend. Negative if the base is already too dear. */
  room: number;
  costStep: number;
  valueStep: number;
}

/** No plan has a greater priced gain, `value - price * cost`, beyond the base. Rounding is allowed for. */
export interface PricedBound {
  price: number;
  gain: number;
}

/** Four times the relative error of one floating-point operation. */
export const ROUNDING = 2 ** -51;

export function rootedFrame(tree: Tree, budget: number): Frame {
  const costStep = commonDivisor(tree.cost, 0, 1, tree.size) || 1;
  const valueStep = commonDivisor(tree.value, 0, 1, tree.size) || 1;
  const room = roundDown(budget - tree.cost[0], costStep);
  return { baseValue: tree.value[0], baseCost: tree.cost[0], room, costStep, valueStep };
}

/** Where `charge` is 1, a plan's value is net of its cost. */
export function freeFrame(forest: Tree, budget: number, charge: number): Frame {
  const { size, cost, value, nodeCost, edgeValue } = forest;
  const costStep = commonDivisor(cost, commonDivisor(nodeCost, 0), 0, size) || 1;
  const valueStep = commonDivisor(value, commonDivisor(edgeValue, charge * costStep), 0, size) || 1;
  return { baseValue: 0, baseCost: 0, room: roundDown(budget, costStep), costStep, valueStep };
}

export function roundUp(amount: number, step: number): number {
  return step === 1 ? amount : Math.ceil(amount / step) * step;
}

export function roundDown(amount: number, step: number): number {
  return step === 1 ? amount : Math.floor(amount / step) * step;
}
