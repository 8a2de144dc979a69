// What one plan has that another lacks. Each may have a network of its own, since streets are cut where a source joins.
import type { Answer, Compared } from '../study/state.ts';
import type { Network } from './network.ts';
import { boxOf } from './runs.ts';
import { distanceTo, middleOf } from './spots.ts';

/** Only places count as nodes, and on a map only those that have a value. */
export interface Parts {
  nodes: Set<number>;
  edges: Set<number>;
}

export interface Difference {
  gained: Parts;
  lost: Parts;
}

export interface Agreement {
  /** What every plan holds. */
  always: Parts;
  /** What some do, but not all. */
  sometimes: Parts;
}

let last: { answer: Answer; before: Answer; difference: Difference } | undefined;

/** By the indexes of the later plan's network. */
export function differenceOf(answer: Answer, before: Answer): Difference | undefined {
  if (last?.answer === answer && last.before === before) return last.difference;
  if (!answer.network || !before.network) return undefined;
  const [now, then] = [answer, before].map((one) => partsOf(one, answer.network as Network));
  const difference = {
    gained: among(now, (kind, item) => !then[kind].has(item)),
    lost: among(then, (kind, item) => !now[kind].has(item)),
  };
  last = { answer, before, difference };
  return difference;
}

export function agreementOf(comparison: Compared[], network: Network): Agreement {
  const plans = comparison.flatMap(({ outcome }) => (outcome instanceof Error ? [] : partsOf(outcome, network)));
  const union = (kind: keyof Parts): Set<number> => new Set(plans.flatMap((plan) => [...plan[kind]]));
  const any = { nodes: union('nodes'), edges: union('edges') };
  const always = among(any, (kind, item) => plans.every((plan) => plan[kind].has(item)));
  return { always, sometimes: among(any, (kind, item) => !always[kind].has(item)) };
}

function among({ nodes, edges }: Parts, isKept: (kind: keyof Parts, item: number) => boolean): Parts {
  return {
    nodes: new Set([...nodes].filter((node) => isKept('nodes', node))),
    edges: new Set([...edges].filter((edge) => isKept('edges', edge))),
  };
}

/** A plan's parts, by the indexes of this network. */
function partsOf({ network: own, nodes, edges }: Answer, network: Network): Parts {
  const places = own
    ? nodes
        .filter((node) => (own.drawing.connected ? own.drawing.value[node] > 0 : own.isPlace(node)))
        .map((node) => network.nodeOf(own.drawing.ids[node]))
    : [];
  return {
    nodes: new Set(places.filter((node) => node >= 0)),
    edges: new Set(own ? edgesAlong(own, edges, network) : []),
  };
}

/** The edges of `next` that run where these edges of `own` do. */
function edgesAlong(own: Network, edges: number[], next: Network): number[] {
  if (own === next) return edges;
  if (!own.drawing.connected || !next.drawing.connected)
    return edges.flatMap((edge) => next.edgesBetween(own.endsOf(edge)));
  const near = 4 * Math.max(own.drawing.unit, next.drawing.unit);
  return edges.flatMap((edge) => {
    // A service line goes with its building, wherever it meets the street.
    if (own.isTwig(edge)) {
      const ofBuilding = next.edgesAt[next.nodeOf(own.endsOf(edge)[1])] ?? [];
      return ofBuilding.filter((other) => next.isTwig(other));
    }
    const route = own.routes.all[edge].map((point) => next.from(own, point));
    const [left, top, right, bottom] = boxOf(route);
    return next.routes
      .within([left - near, top - near, right + near, bottom + near])
      .filter((other) => !next.isTwig(other) && distanceTo(route, middleOf(next.routes.all[other])) <= near);
  });
}
