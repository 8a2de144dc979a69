// Asks for what the study still lacks.
import { button } from '../dom.ts';
import { kindOf } from '../input/kinds.ts';
import { choose } from '../input/ways-in.ts';
import type { NextStep } from '../server/next-step.ts';
import { change } from '../study/edit.ts';
import { filesInUse, nameOf, type Slot } from '../study/files.ts';
import { state } from '../study/state.ts';
import { type Explanation, fixButton } from './ways-on.ts';

/** Enough for villages, where the server has no better guess. */
const LINK_METRES = 5000;

export function askFor({ need, fix }: NextStep): Explanation {
  const ask = (title: string, detail: string, ...ways: unknown[]): Explanation => ({
    title,
    detail: [detail],
    ways,
    isCalm: true,
  });
  const chooser = (what: string, slot: Slot): HTMLElement =>
    button(`Choose the ${what}`, () => choose(slot), { className: 'primary' });
  const { input, nodes } = filesInUse();
  const file = input ?? nodes ?? state.study?.input ?? '';
  const isMap = kindOf(file, '').shape !== undefined;
  const [lines, places] = isMap || !(input ?? nodes) ? ['streets', 'buildings'] : ['edges', 'nodes'];
  switch (need) {
    case 'streets':
      return ask(
        `Now add the ${lines}`,
        `${nameOf(file)} is in. Drop the ${lines} anywhere on this page.` +
          (isMap ? ' Where there are none, as between villages, the points can be linked by straight lines.' : ''),
        chooser(lines, 'input'),
        isMap && nodes && fixButton({ links: (fix?.links as number) ?? LINK_METRES }),
      );
    case 'buildings':
      return ask(
        `Now add the ${places}`,
        `${nameOf(file)} has the ${lines}. Drop the ${places}, with their values, anywhere on this page.`,
        chooser(places, 'nodes'),
        fix && fixButton(fix),
      );
    case 'connect':
      return ask(
        'These layers are not a network yet',
        'The streets can be joined where they meet, and each building given a service line to the nearest of them. Your files stay as they are.',
        fixButton(fix ?? {}, 'primary'),
        state.survey?.key !== undefined && button('Leave them as they are', () => change({ connect: false })),
      );
    case 'source':
      return ask(
        'Now place a source',
        'Pipes are sized for the load that flows from a source. Click the map where the plant stands.',
      );
  }
}
