// An edge's cost, where no column gives the whole of it.
import { quote } from '../../../errors.ts';
import type { Formula } from '../../../records/roles/formula.ts';
import type { Header } from '../../../records/roles/header.ts';
import { lengthUnitIn, optionalNames } from '../../../records/roles/usual-names.ts';

const FREE: Formula = { name: '0', factor: 0, columns: [], measures: [] };

/**
 * A cost for each metre times the length; or nothing at all, where the load prices the `pricedLength`, which must not
 * then be paid for twice. Absent where a column is to be the cost.
 */
export function impliedCost(header: Header, pricedLength: Formula | undefined): Formula | undefined {
  if (header.isGiven('cost'))
    return pricedLength && header.isNone('cost') ? header.takeFormula('cost', FREE) : undefined;
  const isMoney = (column: number): boolean => header.suggests('money', column);
  const rate = header.perLength();
  const isWhole = (column: number): boolean =>
    rate?.isSure === false ? header.plainNames[column] === 'cost' : isMoney(column);
  if (header.claimants('cost').some(isWhole)) return undefined;
  // Beside a name such as `EUR/m`, stored studies have their budgets in the length.
  const isCost = rate && (!rate.isSure || pricedLength || header.plainNames[rate.column].includes('cost'));
  if (isCost) return fromRate(header, rate);
  if (!pricedLength) return undefined;
  const other = header.unusedFor('cost');
  if (other !== undefined && isMoney(header.called(other)[0]))
    header.warn(
      `each edge costs only what its load calls for; to add its ${quote(other)}, set the option "columns" to ${quote(`cost=${other}`)}`,
    );
  return header.takeFormula('cost', FREE);
}

type Rate = NonNullable<ReturnType<Header['perLength']>>;

/** The rate times the length, in the units that their names give. */
function productOf(header: Header, { column, metres }: Rate): Formula | undefined {
  const isLength = (index: number): boolean => optionalNames.get(header.plainNames[index])?.role === 'length';
  const [length] = [...header.claimants('length'), ...header.where(isLength)];
  if (length === undefined) return undefined;
  const factor = Number(((lengthUnitIn(header.names[length]) ?? 1) / metres).toPrecision(12));
  const name = [header.nameOf(column), header.nameOf(length), ...(factor === 1 ? [] : [factor])].join('*');
  return { name, factor, columns: [column, length], measures: [] };
}

/** A name such as `cost_m` may be a length, and is taken for one where no other length differs from it. */
function fromRate(header: Header, rate: Rate): Formula | undefined {
  const name = quote(header.names[rate.column]);
  const product = productOf(header, rate);
  const isLength =
    product && !rate.isSure && `${header.numbers(rate.column)}` === `${header.numbers(product.columns[1])}`;
  if (product && !isLength) {
    const advice = `if it is the edge's whole cost, set the option "columns" to ${header.choice('cost', rate.column)}`;
    header.warn(`took ${name} as a cost for each unit of length, so each edge costs ${quote(product.name)}; ${advice}`);
    return header.takeFormula('cost', product);
  }
  if (rate.isSure) return undefined;
  if (!isLength) {
    const advice = `if it is a cost for each unit of length, set the option "columns" to a product, as in ${quote(`cost=${header.nameOf(rate.column)}*LENGTH`)}`;
    header.warn(`took ${name} as each edge's whole cost, since no column gives a length; ${advice}`);
  }
  return header.formulaOf(header.take('cost', rate.column));
}

/** Where the length is taken as the cost, and another column prices it. */
export function warnOfUnusedRate(header: Header, { column }: Formula): void {
  if (column === undefined || header.isGiven('cost') || header.suggests('money', column)) return;
  const rate = header.perLength();
  if (!rate) return;
  const product = productOf(header, rate)?.name ?? `${header.nameOf(rate.column)}*${header.nameOf(column)}`;
  const advice = `to pay its ${quote(header.names[rate.column])}, set the option "columns" to ${JSON.stringify(`cost=${product}`)}`;
  header.warn(`each edge costs its ${quote(header.names[column])}; ${advice}`);
}
