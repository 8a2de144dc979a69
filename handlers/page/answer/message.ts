import { optionTable } from '../../../lib/options/table.ts';
import { button, byId } from '../dom.ts';
import { sentence } from '../wording.ts';

/** A warning or an error as the server worded it, in which the name of an option leads to its field. */
export function messageParts(message: string): (string | HTMLElement)[] {
  // A message that opens with a path, such as `edges[3].cost`, keeps its spelling.
  const parts = (/^\S+[:,]/.test(message) ? message : sentence(message)).split(/(?<=option |wider )"(\w+)"/);
  return parts.map((part, i) => {
    if (i % 2 === 0) return part;
    const isOption = optionTable.some(({ name }) => name === part) && byId(`option-${part}`);
    return isOption ? button(part, () => goToOption(part), { className: 'link' }) : `"${part}"`;
  });
}

function goToOption(name: string): void {
  const field = byId(`option-${name}`);
  field.closest('details')?.setAttribute('open', '');
  field.focus();
  field.scrollIntoView({ block: 'center' });
}
