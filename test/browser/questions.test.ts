import { expect, test } from 'vitest';
import { optionTable } from '../../lib/options/table.ts';
import { hardInstance, sample } from '../handlers/http/support.ts';
import { choose, clickOn, download, drop, enter, open, pixelsOf, planOn, press, soon, text } from './page.ts';

async function openTable(options) {
  const page = await open(options);
  await press(page, 'Edge table');
  await text(page, '#value').toBe('26');
  return page;
}

const figures = (page) => soon(() => Promise.all(['#value', '#cost'].map((id) => page.innerText(id))));

test('a drag along the curve is one change, and no budget is solved twice', async () => {
  const page = await openTable({ withCurve: true });
  const solved = [];
  await page.route(/page\/plan/, (route) => {
    solved.push(/name="budget"\s+(\S+)/.exec(route.request().postData())[1]);
    route.continue();
  });
  await soon(() => page.getAttribute('#curve', 'aria-label')).toContain('rises to 37 at a cost of 20');
  const { x, y, width } = await page.locator('#curve').boundingBox();
  await page.mouse.move(x + 0.7 * width, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + width + 10, y + 50, { steps: 5 });
  await page.mouse.up();
  await figures(page).toEqual(['37', '20']);
  expect(await page.innerText('#value-step')).toBe('+11');
  await download(page, 'CSV');
  await press(page, 'Undo');
  await figures(page).toEqual(['26', '11']);
  await enter(page, 'Budget', '21');
  await figures(page).toEqual(['37', '20']);
  expect(solved.filter((budget) => budget === '21' || budget === '12')).toEqual(['21']);
});

test('a budget is read as people type it, and shown as the page writes every number', async () => {
  const page = await openTable();
  for (const [typed, shown, unspent] of [
    ['750k', '750,000', '749,980'],
    ['1.200.000', '1,200,000', '1,199,980'],
    ['300,000', '300,000', '299,980'],
    ['4.5', '4.5', '0.5'],
  ]) {
    await enter(page, 'Budget', typed);
    await text(page, '#unspent').toBe(unspent);
    expect(await page.inputValue('#budget')).toBe(shown);
  }
  await enter(page, 'Budget', '12,5');
  await text(page, '#question').toContain('Expected a number, zero or more');
  expect(await page.innerText('#unspent')).toBe('0.5');
  await enter(page, 'Budget', '1,125');
  await text(page, '#question').toContain('Read "1,125" as 1125; for a decimal, write 1.1250.');
});

test('the other questions: a target, as a number or a share, and profit', async () => {
  const page = await openTable();
  await choose(page, 'Least cost');
  await enter(page, 'Value to reach', '10');
  await figures(page).toEqual(['17', '7']);
  await enter(page, 'Value to reach', '80%');
  await figures(page).toEqual(['33', '14']);
  expect(await page.innerText('#goal-note')).toBe('80% of the 37 that can be reached is 29.6.');
  await choose(page, 'Most profit');
  await text(page, '#profit').toBe('19');
  await choose(page, 'Most value');
  await figures(page).toEqual(['26', '11']);
});

test("another question sets the input's own budget aside", async () => {
  const page = await open();
  await drop(page, { 'north.json': sample('north.json') });
  await text(page, '#value').toBe('14');
  await choose(page, 'Least cost');
  await enter(page, 'Value to reach', '100%');
  const { nodes } = JSON.parse(sample('north.json'));
  await text(page, '#value').toBe(String(nodes.reduce((sum, { value }) => sum + value, 0)));
});

test("the input's own target and sources give way to another question and another source", async () => {
  const page = await open();
  const { budget, root, ...ring } = JSON.parse(sample('ring.json'));
  await drop(page, { 'a.json': JSON.stringify({ ...ring, loops: true, target: 20, sources: ['Village'] }) });
  await figures(page).toEqual(['22', '3']);
  await choose(page, 'Most profit');
  await text(page, '#profit').toBe('25');
  await clickOn(page, 'Farm', 'move source');
  await text(page, '#profit').toBe('23');
  await press(page, 'Save study');
  expect(await page.isHidden('#notice')).toBe(true);
  await choose(page, 'Most value');
  await press(page, 'Save study');
  await text(page, '#notice').toContain('a.json has a target of its own, which the page sets aside');
});

test('clicks require and exclude, and the map shows what was gained and lost', async () => {
  const page = await openTable();
  expect([await pixelsOf(page, 'gained'), await pixelsOf(page, 'lost')]).toEqual([0, 0]);
  await clickOn(page, 'Farm', 'require');
  await figures(page).toEqual(['13', '10']);
  expect(await page.innerText('#change')).toContain('Gained 1 node, and lost 2.');
  expect(await page.innerText('#value-step')).toBe('−13');
  for (const colour of ['gained', 'lost', 'plan']) await soon(() => pixelsOf(page, colour)).toBeGreaterThan(100);

  await clickOn(page, 'Farm', 'exclude');
  await text(page, '#marks').toMatch(/^Excluded\s+Farm\s+×$/);
  await figures(page).toEqual(['26', '11']);
  await clickOn(page, 'Village', 'exclude');
  await text(page, '#value').toBe('18');
  await press(page, 'Remove: excluded Village');
  await figures(page).toEqual(['26', '11']);
});

test('a second source joins the first, and is opened only if it pays', async () => {
  const page = await openTable();
  await clickOn(page, 'Village', 'add source');
  await text(page, '#sources').toMatch(/^Depot.*Village/s);
  await figures(page).toEqual(['33', '9']);
  await enter(page, 'Cost of Village', '1k');
  await figures(page).toEqual(['26', '11']);
  await text(page, '#sources').toMatch(/Village\s+not used/);
  expect((await planOn(page)).starts).toEqual(['Depot']);
});

test('a budget that cannot pay for the required nodes can be raised', async () => {
  const page = await open();
  await drop(page, { 'far.json': JSON.stringify({ ...JSON.parse(sample('north.json')), required: [3] }) });
  await text(page, '#fault').toContain('at least 11');
  await enter(page, 'Budget', '11');
  await text(page, '#value').toBe('16');
});

test('every option of the table has a control', async () => {
  const page = await openTable();
  const ids = await page.locator('#side [id^=option-]').evaluateAll((all) => all.map(({ id }) => id.slice(7)));
  expect([...ids, 'budget', 'target', 'profit', 'columns'].sort()).toEqual(optionTable.map(({ name }) => name).sort());
  await choose(page, 'Options');
  await page.click('text=Sources, marks and order');
  await enter(page, 'Built', 'Depot--Quarry');
  await figures(page).toEqual(['33', '9']);
});

test('a plan that is not proven says how close it is', async () => {
  const page = await open();
  await drop(page, { 'hard.json': JSON.stringify({ ...hardInstance(10_000), timeLimitMs: 0 }) });
  await text(page, '#proof').toMatch(
    /^Within [\d.]+% of the best: no plan is worth over [\d,]+\. The search was cut short\.$/,
  );
  expect((await download(page, 'Summary'))[1]).toMatch(/search\s+was\s+cut\s+short/);
});

test('a curve that ran out of time says so', async () => {
  const page = await open({ withCurve: true });
  await drop(page, { 'hard.json': JSON.stringify({ ...hardInstance(2000), timeLimitMs: 0 }) });
  await text(page, '#curve-note').toBe('Time ran out, so the curve may be too low.');
});

test('long work shows its progress, and can be cancelled and tried again', async () => {
  const page = await openTable();
  await page.route(/page\/plan/, () => {}, { times: 1 });
  await enter(page, 'Budget', '20');
  await text(page, '#work').toMatch(/Finding the best plan: \d+ of at most 60 s/);
  await press(page, 'Cancel');
  await text(page, '#value').toBe('–');
  await press(page, 'Try again');
  await figures(page).toEqual(['37', '20']);
});
