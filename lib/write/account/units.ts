// The units of a study's figures: those that the user named, and those that a map implies.
import type { Reading } from '../../reading.ts';
import type { Units } from '../../types.ts';

export function unitsOf({ problem, trace, options, columns }: Reading): Units {
  const isMeasured = trace && (trace.metres || options.rate !== undefined || columns.length === 'geometry');
  if (!isMeasured) return problem.units;
  const { rate, serviceRate, connectionCost } = options;
  const { loads, sources, network } = problem;
  const isPriced =
    (rate ?? serviceRate ?? connectionCost ?? network.columns.nodeCost) !== undefined ||
    (loads && loads.rate + loads.loadCost + loads.sizes.length > 0) ||
    sources.some(({ cost, loadCost = 0 }) => cost + loadCost > 0);
  // With no prices at all, a line costs its length.
  return { length: 'm', ...(columns.cost === 'geometry' && !isPriced && { cost: 'm' }), ...problem.units };
}

/** The value for each unit of length, which in heat networks is the linear heat density. */
export const densityOf = ({ value, length }: Units): [label: string, unit: string | undefined] => [
  `Value for each ${length === 'm' ? 'metre' : (length ?? 'unit of length')}`,
  value && length && `${value}/${length}`,
];
