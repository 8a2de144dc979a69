// Numbers for reading, not for reuse: the downloads keep every digit.

export function figure(amount: number): string {
  const size = Math.abs(amount);
  const digits = size < 1000 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: size < 100_000 ? 2 : 0 };
  return amount.toLocaleString('en', digits).replace('-', '−');
}

/** In at most nine characters, for amounts below a quadrillion. */
export function brief(amount: number): string {
  if (Math.abs(amount) < 1e7) return figure(amount);
  return amount.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 5 }).replace('-', '−');
}

export function signed(amount: number, write: (size: number) => string = figure): string {
  return `${amount > 0 ? '+' : '−'}${write(Math.abs(amount))}`;
}

export function counted(count: number, thing: string): string {
  return `${figure(count)} ${thing}${count === 1 ? '' : 's'}`;
}

export function distance(metres: number): string {
  return metres < 1000 ? `${figure(Number(metres.toPrecision(3)))} m` : `${figure(Math.round(metres / 10) / 100)} km`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Drops the noise of binary fractions from a sum or a difference of amounts of about the size `scale`. */
export function tidy(amount: number, scale: number = amount): number {
  return Number(amount.toFixed(Math.max(0, Math.min(20, 12 - Math.ceil(Math.log10(Math.abs(scale) || 1))))));
}
