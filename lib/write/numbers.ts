// Numbers as a person would write them, for the summary, the picture, the report and the page. It runs in a browser
// too. Tables, layers and JSON keep every digit.

const SHORT_FORMS = ['', 'k', 'M', 'bn', 'tn'];

/** With commas between the thousands, a true minus sign, and no noughts at the end of a fraction. */
function written(amount: number, places: number): string {
  if (!Number.isFinite(amount)) return amount < 0 ? '−∞' : '∞';
  const size = Math.abs(amount);
  if (size >= 1e21 || places > 20) return String(Number(amount.toPrecision(3))).replace(/^-/, '−');
  const [whole, fraction = ''] = size.toFixed(places).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + `.${fraction}`.replace(/\.?0*$/, '');
  return amount < 0 && digits !== '0' ? `−${digits}` : digits;
}

/** How many decimal places show this many significant digits. */
const placesFor = (amount: number, digits: number): number =>
  amount === 0 ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(amount))));

/** Whole from 1,000 up, and to four digits below: 1,234,568, 123.5, 0.01235. */
export const figure = (amount: number): string => written(amount, placesFor(amount, 4));

/** As `figure`, but never below the amount, or with a `side` of -1 never above it. So a bound stays true. */
export function outward(amount: number, side: 1 | -1): string {
  const places = Math.min(20, placesFor(amount, 4));
  const rounded = Number(amount.toFixed(places));
  return written(side * (amount - rounded) > 0 ? rounded + side * 10 ** -places : rounded, places);
}

/** How many decimal places `figure` gives this amount. */
export const figurePlaces = (amount: number): number => placesFor(amount, 4);

/** Every digit that a person could have typed, for a rate or a budget: 1,234.56. */
export const exact = (amount: number): string => written(amount, placesFor(amount, 15));

/** As `figure`, but to three digits from a million up, for a headline: 2.77 million. */
export function roughly(amount: number): string {
  if (Math.abs(amount) < 1e6) return figure(amount);
  return brief(amount).replace(/M$/, ' million').replace(/bn$/, ' billion').replace(/tn$/, ' trillion');
}

/** To three digits, for an axis: 987, 12.3k, 1.25M. */
export function brief(amount: number): string {
  const rounded = Number(amount.toPrecision(3));
  const power = Math.max(0, Math.floor(Math.log10(Math.abs(rounded)) / 3));
  if (power >= SHORT_FORMS.length) return figure(rounded);
  const scaled = rounded / 1000 ** power;
  return written(scaled, placesFor(scaled, 3)) + SHORT_FORMS[power];
}

/** A share, such as 0.043, as 4.3%. It is 0% or 100% only if it is exactly that. */
export function percent(share: number): string {
  const amount = 100 * share;
  const nearest = Math.min(Math.abs(amount), Math.abs(100 - amount));
  if (nearest > 0 && nearest < 0.005) return amount < 50 ? 'under 0.01%' : amount < 100 ? 'over 99.99%' : '100%';
  return `${written(amount, nearest < 0.1 || Math.abs(amount) < 1 ? 2 : nearest < 1 || Math.abs(amount) < 10 ? 1 : 0)}%`;
}

/** Metres on the ground: 4.5 m, 850 m, 12.35 km. */
export function distance(metres: number): string {
  return metres < 999.5 ? `${written(metres, metres < 10 ? 1 : 0)} m` : `${written(metres / 1000, 2)} km`;
}

/** A figure with its unit, if it has one. */
export const withUnit = (amount: number, unit?: string, write: (amount: number) => string = figure): string =>
  unit ? `${write(amount)} ${unit}` : write(amount);

/** A change: +120, −4.5. */
export const signed = (amount: number, write: (size: number) => string = figure): string =>
  `${amount < 0 ? '−' : '+'}${write(Math.abs(amount))}`;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;

/** "a", "a and b", "a, b and c"; past `most`, "a, b and 5 more". */
export function listed(names: readonly string[], most = Infinity): string {
  const shown = names.length > most ? [...names.slice(0, most), `${figure(names.length - most)} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}
