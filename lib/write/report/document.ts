// What the reports of a plan and of a comparison share: the file, the top of the first page, the map and the warnings.
import type { Highlight } from '../../drawing/highlight.ts';
import type { Reading } from '../../reading.ts';
import type { Fact } from '../account/facts.ts';
import { counted, figure } from '../numbers.ts';
import { excessOver, PICTURE_LIMITS } from '../size.ts';
import { reportMap } from '../svg/picture.ts';
import { shortened } from '../text.ts';
import { type Content, html, list, type Markup, note, section } from './html.ts';
import { STYLE } from './style.ts';

/** So that the file loads nothing and runs nothing, wherever it is opened. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

export interface Opening {
  /** What kind of report it is. */
  kind: string;
  /** The study's name. */
  title: string | undefined;
  lead: string;
  tiles: (Fact | undefined)[];
}

export function documentOf({ kind, title, lead, tiles }: Opening, ...contents: Content[]): string {
  const heading = shortened(title?.trim() || kind, 200);
  const figures = tiles.flatMap((tile) =>
    tile ? html`<div><dt>${tile.label}</dt><dd>${tileText(tile.text)}<small>${tile.note}</small></dd></div>\n` : [],
  );
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Treasure Hunter">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${heading}</title>
<style>${{ markup: STYLE }}</style>
</head>
<body>
<main>
<header>
${heading !== kind && html`<p class="kind">${kind}</p>`}
<h1>${heading}</h1>
<p class="lead">${lead}</p>
${figures.length > 0 && html`<dl class="tiles">\n${figures}</dl>`}
</header>
${contents}</main>
</body>
</html>
`.markup;
}

/** The figure is large, and its unit is not. */
function tileText(text: string): Markup {
  const [amount, ...unit] = text.split(' ');
  return html`<b>${amount}</b> ${unit.join(' ')}`;
}

/** A network too large to draw still gets the rest of its report. */
export function mapFigure(reading: Reading, highlight: Highlight, title: string): Markup {
  const excess = excessOver(PICTURE_LIMITS, reading);
  if (excess) return note(`With ${figure(excess[1])} ${excess[0]}, the network is too large to draw here.`);
  const { svg, remarks } = reportMap(highlight, reading, title);
  const text = remarks.join(' ');
  return html`<figure>\n${{ markup: svg }}${text && html`<figcaption>${text}</figcaption>`}</figure>\n`;
}

export const verdict = (...contents: Content[]): Markup => html`<p class="verdict">${contents}</p>\n`;

/** For the first page, so that no reader misses them. */
export function warningsNotice({ length }: string[]): Content {
  const text = `${counted(length, 'warning')} ${length === 1 ? 'is' : 'are'} listed at the end of this report.`;
  return length > 0 && html`<p class="caution">${text}</p>\n`;
}

export const warningsSection = (warnings: string[]): Markup =>
  warnings.length > 0
    ? section('Warnings', warnings.length > 8, list(warnings, 'caution'))
    : note('There are no warnings.');
