// Finds the examples and the links in the manual's pages.
import { globSync, readFileSync } from 'node:fs';

export const pages = globSync(['README.md', 'docs/**/*.md', 'events/**/*.md']).sort();

export const textOf = (page) => readFileSync(page, 'utf8');

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

const blocksIn = (page, language) =>
  [...textOf(page).matchAll(FENCED)].filter((block) => block[1] === language).map((block) => block[2]);

/** Each `$ command` of the console blocks, which a backslash may continue, with the output shown below it. */
export const commandsIn = (page) =>
  blocksIn(page, 'console')
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((example) => {
      const [, command, shown] = /^(.*?(?<!\\))\n(.*)$/s.exec(example);
      return { command, shown };
    });

export const programsIn = (page) => blocksIn(page, 'js').filter((block) => block.includes("from 'treasure-hunter'"));

export const proseOf = (page) => textOf(page).replace(FENCED, '');

/** The links and images that lead to a file of the project. */
export const linksIn = (page) =>
  [...proseOf(page).matchAll(/\]\(([^)\s]+)\)|<img src="([^"]+)"/g)]
    .map(([, link, image]) => link ?? image)
    .filter((target) => !/^https?:/.test(target));

/** As GitHub makes them from the headings. */
export const anchorsIn = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
