// Arithmetic on lists of whole amounts, for all the solvers.

/** `Math.max(0, x)`, exactly, without a branch that the processor would guess wrong half of the time. */
export function positivePart(x: number): number {
  return (x + Math.abs(x)) * 0.5;
}

/** The sum of the amounts above zero. */
export function sumOfPositive(amounts: Float64Array | undefined, end: number = amounts?.length ?? 0): number {
  let total = 0;
  if (amounts) for (let i = 0; i < end; i++) total += positivePart(amounts[i]);
  return total;
}

/** The greatest common divisor of `known` and the amounts from `first` up to `end`. It is 0 if they all are. */
export function commonDivisor(
  amounts: Float64Array | undefined,
  known: number,
  first = 0,
  end: number = amounts?.length ?? 0,
): number {
  if (!amounts) return known;
  let divisor = Math.abs(known);
  for (let i = first; i < end && divisor !== 1; i++) {
    let other = Math.abs(amounts[i]);
    if (Number.isInteger(other / divisor)) continue;
    while (other > 0) {
      const rest = divisor - Math.floor(divisor / other) * other;
      divisor = other;
      other = rest;
    }
  }
  return divisor;
}
