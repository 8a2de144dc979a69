// The heading of the picture: what the plan is worth, what was asked, and what is proven.
import type { Problem } from '../../network/problem.ts';
import type { NodeId, Result } from '../../types.ts';
import { figure } from './pen.ts';
import type { Scene } from './scene.ts';

export function captionOf(
  result: Result<NodeId | null>,
  problem: Problem,
  scene: Scene,
): { title: string; detail: string } {
  const { value, cost, profit } = result;
  const { budget, target } = problem;
  const details = [
    countOf(result, scene),
    target !== undefined && `target ${figure(target)}`,
    budget !== undefined && `budget ${figure(budget)}`,
    proofOf(result, problem),
    scene.unplaced > 0 && `${figure(scene.unplaced)} with no position not drawn`,
  ];
  const worth = `Value ${figure(value)} for a cost of ${figure(cost)}`;
  const title = profit === undefined ? worth : `${worth}: a profit of ${figure(profit)}`;
  return { title, detail: details.filter(Boolean).join(' · ') };
}

function countOf({ nodes }: Result<NodeId | null>, { dots, unplaced }: Scene): string {
  if (nodes.length === 0) return 'no source is opened';
  const buildings = dots.filter(({ isJunction }) => !isJunction);
  if (buildings.length === 0 || buildings.length === dots.length)
    return `${figure(nodes.length)} of ${figure(dots.length + unplaced)} nodes`;
  return `${figure(buildings.filter(({ state }) => state === 'plan').length)} of ${figure(buildings.length)} buildings`;
}

function proofOf({ status, bound }: Result<NodeId | null>, { target, profit }: Problem): string {
  if (status === 'optimal') return 'proven optimal';
  if (profit) return `no plan makes over ${figure(bound)}`;
  return target === undefined ? `no plan is worth over ${figure(bound)}` : `no such plan costs under ${figure(bound)}`;
}
