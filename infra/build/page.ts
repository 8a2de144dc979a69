import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import type { Reply } from '../../handlers/http/response/reply.ts';
import { cssVariables } from '../../lib/drawing/colours.ts';

const FOLDER = 'handlers/page';

/** Folds the page's script and style into its HTML, and writes the whole reply as a module for the API handler. */
export async function buildPage(): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${FOLDER}/main.ts`, `${FOLDER}/style/main.css`],
    outdir: 'unwritten',
    write: false,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    mainFields: ['module', 'main'],
    loader: { '.csv': 'text', '.geojson': 'text' },
    metafile: true,
  });
  const [script, rules] = outputFiles.map(({ text }) => text);
  const dark = `@media (prefers-color-scheme:dark){:root{${cssVariables('dark')}}}`;
  const style = `:root{${cssVariables('light')}}${dark}${rules}`;
  const body = readFileSync(`${FOLDER}/index.html`, 'utf8')
    .replace('<!-- style -->', () => `<style>${style}</style>`)
    .replace('<!-- script -->', () => `<script type="module">${script}</script>`);

  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  const headers = { 'content-security-policy': policy.join('; '), 'referrer-policy': 'same-origin' };
  const page: Reply = { status: 200, type: 'text/html; charset=utf-8', headers, body };
  writeFileSync(`handlers/http/routes/page/page.generated.ts`, `export const page = ${JSON.stringify(page)};\n`);
  return metafile;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
