import { expect, test } from 'vitest';
import { commandsIn, proseOf } from './pages.ts';

// The commands' output is checked in examples.test.ts. This ties the sentences to it.
test("every large figure in the study's sentences stands in one of its commands or their output", () => {
  const examples = JSON.stringify(commandsIn('docs/plan/heat.md'))
    .match(/\d+(,\d{3})*/g)
    .map((figure) => figure.replaceAll(',', ''));
  const figures = proseOf('docs/plan/heat.md').match(/\d+(,\d{3})+/g);
  expect(figures.length).toBeGreaterThan(4);
  expect(figures.filter((figure) => !examples.includes(figure.replaceAll(',', '')))).toEqual([]);
});
