// Puts the server's warnings and errors in the page's words. An option leads to its field, and a name to the map.

import { optionTable } from '../../../lib/options/table.ts';
import { capital } from '../../../lib/write/account/words.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { button, byId, goTo } from '../dom.ts';
import { reveal } from '../map/card.ts';
import { spotNamed } from '../network/spots.ts';
import { filesInUse, nameOf, type Slot } from '../study/files.ts';
import { state } from '../study/state.ts';
import { inOneWord, labelOf, type Placed, splitPlace } from '../wording.ts';

const QUOTED = /("(?:[^"\\]|\\.)*")/;
/** A column may have an option's name too, so the words around it must tell. */
const [BEFORE_OPTION, BETWEEN] = [/\b(options?|wider|neither) $/, /^(,| n?or| and) $/];
/** An amount, by the word before it. Ids, codes and coordinates must keep their digits. */
const AMOUNT = /(?<=\b(?:worth|least|most|of|costs?|over|is) )\d{4,}(\.\d+)?(?![\w.,]\d|\w)/g;

const isOption = (name: string): boolean => optionTable.some((option) => option.name === name);

export function messageParts(message: string): (string | HTMLElement)[] {
  const placed = splitPlace(message);
  const where = placeInWords(placed);
  let isAmongOptions = false;
  const parts = (where ? placed.reason : capital(placed.reason)).split(QUOTED).map((part, i, all) => {
    if (i % 2 === 0) return inOneWord(part).replace(AMOUNT, (digits) => figure(Number(digits)));
    const name = part.slice(1, -1);
    isAmongOptions = isOption(name) && (BEFORE_OPTION.test(all[i - 1]) || (isAmongOptions && BETWEEN.test(all[i - 1])));
    if (isAmongOptions) return optionLink(name);
    const spot = name && state.network && spotNamed(state.network, name);
    return spot ? button(name, () => reveal(spot), { className: 'link' }) : part;
  });
  return where ? [`${where}: `, ...parts] : parts;
}

function optionLink(name: string): string | HTMLElement {
  const field = byId(`option-${name}`) ?? byId(name)?.querySelector('select') ?? byId(name) ?? byId('budget');
  return button(labelOf(name), () => goTo(field), { className: 'link' });
}

/** `nodes.features[3].properties.demand` is "buildings.geojson, feature 4, demand", and `required[0]` is "Required". */
function placeInWords({ line, path = '' }: Placed): string {
  const steps = path.split('.').filter((step) => step && step !== 'properties');
  const [, first = ''] = /^(\w+)/.exec(path) ?? [];
  const file = filesInUse()[first as Slot];
  if (file === undefined && isOption(first) && !line) return labelOf(first);
  const words = steps
    .slice(file !== undefined && steps[0] === first ? 1 : 0)
    .map((step) => step.replace(/s?\[(\d+)\]/g, (_, index) => ` ${Number(index) + 1}`));
  const place = [line && `line ${line}`, ...words].filter(Boolean).join(', ');
  return file === undefined ? capital(place) : [nameOf(file), place].filter(Boolean).join(', ');
}
