// A study that is not whole yet is no fault. The page says what it needs next.
import type { Fix } from '../../../lib/errors.ts';
import { kindOf } from '../input/kinds.ts';
import { nameOf, slotOfInput } from '../study/files.ts';
import { state } from '../study/state.ts';

export type Need = 'streets' | 'buildings' | 'connect' | 'source';

export class NextStep extends Error {
  readonly need: Need;
  /** A way on without it. */
  readonly fix?: Fix;

  constructor(need: Need, fix?: Fix) {
    super(`the study needs ${need}`);
    this.need = need;
    this.fix = fix;
  }
}

/** For the survey that has just come. */
export function nextStep(): NextStep | undefined {
  const { study, options, survey } = state;
  if (!study || !survey) return undefined;
  const { error, warnings, columns, edges } = survey.inspection;
  if (slotOfInput() !== 'input' && options.links === undefined && (error || !edges))
    return new NextStep('streets', error?.fix);
  if (error?.code === 'malformed' || error?.code === 'too_large') return undefined;

  const { shape, isInstance } = kindOf(study.input, nameOf(study.input));
  const isAlone = options.nodes === undefined && !isInstance && (shape ?? 'lines') === 'lines';
  if (isAlone && columns.value === undefined && options.columns?.value === undefined)
    return new NextStep('buildings', error?.fix?.connect ? undefined : error?.fix);

  // Streets beside address points are read without an error, but as they stand they give a plan of no use.
  const isApart = !error && options.connect === undefined && warnings.some(({ code }) => code === 'not_joined');
  if (isApart || error?.fix?.connect) return new NextStep('connect', { connect: true, ...error?.fix });
  const hasSource = (options.root ?? options.rootAt ?? options.sources?.[0]) !== undefined;
  return error?.path === 'root' && error.code === 'invalid' && !hasSource ? new NextStep('source') : undefined;
}

/** Whether the network that was read is not yet the one that will be planned. */
export const isUnjoined = (): boolean => state.fault instanceof NextStep && state.fault.need !== 'source';
