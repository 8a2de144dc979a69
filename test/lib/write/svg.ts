// Reads the marks of a picture.
export const group = (svg, name) => new RegExp(`<g class="${name}".*?</g>`, 's').exec(svg)?.[0] ?? '';
export const texts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);
export const dots = (svg) =>
  [...svg.matchAll(/<circle cx="(.*?)" cy="(.*?)"[^>]*>(?:<title>(.*?):)?/g)].map(([, x, y, name]) => ({
    x: +x,
    y: +y,
    name,
  }));
export const namesIn = (svg) =>
  dots(svg)
    .map(({ name }) => name)
    .sort();
