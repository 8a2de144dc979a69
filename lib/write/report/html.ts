// Builds HTML in which all that is put into a template is text, unless it is markup already.
import { escaped } from '../text.ts';

export interface Markup {
  markup: string;
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content !== 'object') return escaped(String(content));
  return 'markup' in content ? content.markup : content.map(markupOf).join('');
}

export const html = (parts: TemplateStringsArray, ...contents: Content[]): Markup => ({
  markup: parts.map((part, i) => part + markupOf(contents[i])).join(''),
});

/** A long one may break between pages, and a short one moves whole to the next. */
export const section = (heading: string, isLong: boolean, ...contents: Content[]): Markup =>
  html`<section class="${isLong ? 'long' : 'short'}">\n<h2>${heading}</h2>\n${contents}</section>\n`;

/** What is to stay on one page. */
export const together = (...contents: Content[]): Markup => html`<div class="short">\n${contents}</div>\n`;

export const subheading = (text: string): Markup => html`<h3>${text}</h3>\n`;
export const paragraph = (...contents: Content[]): Markup => html`<p>${contents}</p>\n`;
export const note = (...contents: Content[]): Markup => html`<p class="note">${contents}</p>\n`;

export const list = (items: readonly Content[], look = 'plain'): Markup =>
  html`<ul class="${look}">\n${items.map((item) => html`<li>${item}</li>\n`)}</ul>\n`;

/** A column's heading, with its unit below it. */
export const headed = (label: string, unit?: string): Content => [label, unit && html`<small>${unit}</small>`];

export interface Table {
  /** For each column: `l` for text, `r` for figures, and `n` for a note. */
  columns: string;
  head: Content[];
  /** The first cell names its row. A short row's last cell fills it. */
  rows: Content[][];
  /** Those of `rows` that give the sum of a group. */
  subtotals?: Set<Content[]>;
  total?: Content[];
  look?: string;
}

export function table({ columns, head, rows, subtotals, total, look = 'plain' }: Table): Markup {
  const rowOf = (row: Content[]): Markup => {
    const [first, ...cells] = row;
    const missing = columns.length - 1 - cells.length;
    const rest = cells.map((cell, i) =>
      missing > 0 && i === cells.length - 1
        ? html`<td class="n" colspan="${missing + 1}">${cell}</td>`
        : html`<td class="${columns[i + 1]}">${cell}</td>`,
    );
    return html`<tr${subtotals?.has(row) && html` class="subtotal"`}><th scope="row">${first}</th>${rest}</tr>\n`;
  };
  const headings = head.map((cell, i) => html`<th scope="col" class="${columns[i]}">${cell}</th>`);
  // The total has a body of its own, since a foot would be printed on every page.
  const foot = total && html`<tbody class="total">${rowOf(total)}</tbody>`;
  return html`<table class="${look}">\n<thead><tr>${headings}</tr></thead>\n<tbody>\n${rows.map(rowOf)}</tbody>${foot}</table>\n`;
}
