// How wide a pipe is drawn, in the picture and on the page. It runs in a browser too.

/** The widest pipe is drawn this many times as wide as the narrowest. */
const WIDEST = 4;

/** From 1 to `WIDEST`, by the square root of the load, as a pipe's bore grows. Pass a size's capacity as its load. */
export function widthFor(load: number, least: number, most: number): number {
  if (!(most > least)) return 1;
  return 1 + ((WIDEST - 1) * (Math.sqrt(load) - Math.sqrt(least))) / (Math.sqrt(most) - Math.sqrt(least));
}
