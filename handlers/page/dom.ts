// Names from the input reach the page only through these helpers, which set text and never markup.

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as unknown as Kind;
}

export function setText(id: string, text: string): void {
  byId(id).textContent = text;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(
  text: string,
  onclick: (event: MouseEvent) => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLElement {
  return element('button', { type: 'button', onclick, ...properties }, text);
}

export function shape(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

/** Replaces what an element holds. If the focus was in it, it goes to the control in the same place. */
export function refill(id: string, children: Node[]): void {
  const holder = byId(id);
  const controls = (): HTMLElement[] => [...holder.querySelectorAll<HTMLElement>('button, input, select')];
  const focused = controls().indexOf(document.activeElement as HTMLElement);
  holder.replaceChildren(...children);
  if (focused >= 0) (controls()[focused] ?? controls().pop())?.focus();
}

/** Pairs of a term and its text, for a description list. */
export function terms(pairs: (readonly [string, string])[]): HTMLElement[] {
  return pairs.map(([term, text]) => element('div', {}, element('dt', {}, term), element('dd', {}, text)));
}

/** Says something to those who use a screen reader. */
export function announce(text: string): void {
  setText('spoken', text);
}

export function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export interface Row<Item> {
  element: HTMLElement;
  show(item: Item): void;
}

/** Gives a function that shows a list in rows which it keeps, so that a field in one holds the focus through a change. */
export function keptRows<Item>(id: string, makeRow: () => Row<Item>): (items: readonly Item[]) => void {
  const rows: Row<Item>[] = [];
  return (items) => {
    for (const spare of rows.splice(items.length)) spare.element.remove();
    for (const [i, item] of items.entries()) {
      rows[i] ??= makeRow();
      if (!rows[i].element.isConnected) byId(id).append(rows[i].element);
      rows[i].show(item);
    }
  };
}

/** Opens the tab and the section that a control is in, and gives it the focus. */
export function goTo(control: HTMLElement): void {
  const tab = control.closest('.tab')?.id;
  if (tab) byId('tabs').querySelector<HTMLElement>(`[value=${tab}]`)?.click();
  control.closest('details')?.setAttribute('open', '');
  control.focus();
  control.scrollIntoView({ block: 'center' });
}

export const delay = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
