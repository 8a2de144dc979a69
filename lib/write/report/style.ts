// The report's style sheet, for a screen and for A4 or Letter paper.
import { cssVariables } from '../../drawing/colours.ts';
import { FONTS, ink } from '../svg/pen.ts';

const MARGIN_TEXT = `font: 8pt ${FONTS}; color: ${ink.muted};`;

export const STYLE = `
:root { ${cssVariables('light')} color-scheme: light; }
* { box-sizing: border-box; }
html { font: 15px/1.45 ${FONTS}; color: var(--ink); background: var(--paper); print-color-adjust: exact; }
body { max-width: 57rem; margin: 0 auto; padding: 2.5rem 1.25rem; overflow-wrap: break-word; counter-reset: section; }
h1, h2, h3, p, ul, dl, dd, figure { margin: 0; }
h1 { font-size: 2.2rem; line-height: 1.15; letter-spacing: -0.015em; }
h2 { margin-bottom: 0.8rem; padding-bottom: 0.3rem; border-bottom: 1.5px solid var(--ink); font-size: 1.3rem; }
h2::before { margin-right: 0.6em; color: var(--accent); counter-increment: section; content: counter(section); }
h3 { margin: 1.4rem 0 0.3rem; font-size: 1.03rem; }
h2 + h3 { margin-top: 0; }
section { margin-top: 2.3rem; }
p { margin: 0.6rem 0; }
ul { padding-left: 1.1rem; }
li { margin: 0.3rem 0; }
code { font: 0.86rem ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace; color: var(--muted); }
svg { display: block; width: 100%; height: auto; }
small, .note, figcaption { color: var(--muted); font-size: 0.87rem; font-weight: normal; }
small { display: block; }
figure { margin: 1rem 0; }
figcaption { margin-top: 0.4rem; }

header { padding-top: 0.9rem; border-top: 5px solid var(--plan); }
.kind { margin: 0 0 0.3rem; color: var(--accent); font-size: 0.8rem; font-weight: bold; letter-spacing: 0.1em; text-transform: uppercase; }
.lead { margin: 0.5rem 0 1.1rem; font-size: 1.13rem; }
.tiles { display: flex; flex-wrap: wrap; gap: 0.8rem 1.1rem; }
.tiles div { flex: 1 1 9rem; padding-top: 0.4rem; border-top: 1px solid var(--unused); }
.tiles dt { font-size: 0.87rem; font-weight: bold; }
.tiles b { font-size: 1.5rem; line-height: 1.3; letter-spacing: -0.01em; }
.tiles small { line-height: 1.3; }
.verdict, .caution { margin: 0.5rem 0 0; padding: 0.5rem 0.8rem; border-left: 3px solid var(--ink); background: var(--tint); }
.caution { border-color: var(--unreached-edge); background: var(--caution); }
ul.caution li::first-letter { text-transform: uppercase; }
ul.caution { padding: 0.4rem 0.8rem 0.4rem 1.9rem; }

table { width: 100%; margin: 0.4rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.19rem 0 0.19rem 1rem; border-bottom: 1px solid var(--line); font-weight: normal; text-align: left; vertical-align: baseline; }
tr > :first-child { padding-left: 0; }
tbody th, td.l, td.n { overflow-wrap: anywhere; }
thead th { border-color: var(--unused); font-size: 0.87rem; font-weight: bold; line-height: 1.25; vertical-align: bottom; }
.r { text-align: right; }
td.r { white-space: nowrap; }
td.n { color: var(--muted); }
.total tr > * { border-top: 1.5px solid var(--ink); border-bottom: 0; font-weight: bold; }
.subtotal > * { border-bottom-color: var(--unused); font-weight: bold; }
.labelled { table-layout: fixed; }
.labelled thead th:first-child { width: 33%; }
.labelled thead th:last-child { width: 27%; }
.figures thead th:last-child { width: 42%; }
.narrow { max-width: 26rem; }
.wide { font-size: 0.9rem; }
.wide tr > * + * { padding-left: 0.7rem; }
.wide tbody th { min-width: 8rem; }
.sides { table-layout: fixed; }
.sides thead th:first-child { width: 28%; }
.sides td.r { white-space: normal; }

@media screen and (max-width: 40rem) {
  html { font-size: 13px; }
  table { font-size: 0.85rem; }
  th, td { padding-left: 0.4rem; }
}
@page {
  margin: 15mm 16mm 17mm;
  @bottom-left { ${MARGIN_TEXT} content: 'Planned with Treasure Hunter'; }
  @bottom-right { ${MARGIN_TEXT} content: 'Page ' counter(page) ' of ' counter(pages); }
}
@media print {
  html { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  h2, h3, h2 + p, h3 + p { break-after: avoid; }
  .short, figure, tr, li, .verdict, p.caution { break-inside: avoid; }
  .total, .note { break-before: avoid; }
}
`;
