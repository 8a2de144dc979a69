// esbuild gives each module a chunk by which `import()`s lead to it, so what a cold start needs would be spread over a
// dozen files, at a millisecond each. If every `import()` also leads to the entry point, all of that is one chunk.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Metafile, type Plugin, transform } from 'esbuild';

/** `draft` describes a build without the plugin. The entry point must have no top-level `await`. */
export function oneStartChunk(entryPoint: string, draft: Metafile): Plugin {
  const onDemand = Object.values(draft.outputs)
    .flatMap((output) => output.entryPoint ?? [])
    .filter((path) => path !== entryPoint && draft.inputs[path].format === 'esm')
    .map((path) => resolve(path));
  const link = `\nimport ${JSON.stringify(resolve(entryPoint))};`;
  return {
    name: 'one-start-chunk',
    setup(build) {
      build.onLoad({ filter: /\.(ts|m?js)$/ }, ({ path }) =>
        onDemand.includes(path) ? { contents: readFileSync(path, 'utf8') + link, loader: 'default' } : undefined,
      );
      build.onEnd(async ({ metafile }) => {
        const entry = Object.values(metafile?.outputs ?? {}).find((output) => output.entryPoint === entryPoint);
        for (const { path } of entry?.imports ?? []) await shortenLocalNames(path, build.initialOptions.lineLimit);
      });
    },
  };
}

/** Less text is parsed sooner. esbuild keeps the top-level names of a script, so stack traces still name each function. */
async function shortenLocalNames(chunk: string, lineLimit?: number): Promise<void> {
  const text = readFileSync(chunk, 'utf8');
  const exportsAt = text.lastIndexOf('export{');
  const { code } = await transform(text.slice(0, exportsAt), {
    minifyIdentifiers: true,
    minifyWhitespace: true,
    lineLimit,
  });
  writeFileSync(chunk, code + text.slice(exportsAt));
}
