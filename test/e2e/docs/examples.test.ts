import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { commandsIn, linksIn, pages, programsIn } from './pages.ts';
import { openTerminal } from './terminal.ts';

/** `...` stands for output that the page leaves out. A page cannot show whether the output ends its last line. */
const patternOf = (shown) => new RegExp(`^${shown.trimEnd().split('...').map(RegExp.escape).join('.*')}\\s*$`, 's');

const withCommands = pages.filter((page) => commandsIn(page).length > 0);

test('the examples are found', () => {
  expect(withCommands).toEqual(
    expect.arrayContaining(['docs/reference/command.md', 'docs/plan/fibre.md', 'docs/reference/http.md']),
  );
  expect(programsIn('README.md')).not.toEqual([]);
});

test.each(withCommands)('the commands of %s print and draw what it shows', async (page) => {
  const examples = commandsIn(page);
  const terminal = openTerminal();
  const printed = await terminal.runCommands(examples.map(({ command }) => command));
  // Where the pattern fails, a comparison of the two texts gives a difference that can be read.
  for (const [i, { command, shown }] of examples.entries())
    if (!patternOf(shown).test(printed[i])) expect.soft(printed[i], command).toBe(shown);
  expect(printed).toHaveLength(examples.length + 1);

  // A picture in docs/images is the file of that name which the page's commands write. `vitest -u` saves it anew.
  const pictures = linksIn(page).map((link) => basename(link));
  for (const file of globSync(['*.svg', 'events/**/*.svg'], { cwd: terminal.folder }))
    if (pictures.includes(basename(file)))
      await expect(readFileSync(join(terminal.folder, file), 'utf8')).toMatchFileSnapshot(
        `../../../docs/images/${basename(file)}`,
      );
});

test.each(pages.filter((page) => programsIn(page).length > 0))('the programs of %s run', async (page) => {
  const terminal = openTerminal();
  for (const program of programsIn(page)) expect((await terminal.runProgram(program)).stderr).toBe('');
});
