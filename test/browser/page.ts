// Drives the built page as a user does.
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { startApi } from '../e2e/api.ts';
import { launchChromium } from './support.ts';

const browser = await launchChromium();
export const api = await startApi('prod');
afterAll(() => Promise.all([browser.close(), api.stop()]));

async function newTab(options) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
  // A test's first visit finds no kept study. A reload finds what the test left.
  await page.addInitScript(() => {
    if (location.search !== '?first') return;
    indexedDB.deleteDatabase('keyval-store');
    history.replaceState(null, '', location.pathname);
  });
  return page;
}

/** A new tab takes as long as a short test, so those that need nothing special share one. */
let shared: Page;

/**
 * Opens the page. The test fails if the page throws, breaks its own policy, or calls outside the API's root.
 * The curve is a search of its own after each change, so it is fetched only for the tests that look at it.
 */
export async function open({ withCurve = false, url = api.url, ...options } = {}) {
  const isShared = url === api.url && Object.keys(options).length === 0;
  if (isShared) shared ??= await newTab();
  const page = isShared ? shared : await newTab(options);
  const faults = [];
  const listeners = Object.entries({
    pageerror: (error) => faults.push(error.message),
    console: (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
    request: (request) => request.url().startsWith(url) || faults.push(request.url()),
  });
  for (const [event, listener] of listeners) page.on(event, listener);
  onTestFinished(async () => {
    for (const [event, listener] of listeners) page.off(event, listener);
    await (isShared ? page.unrouteAll({ behavior: 'ignoreErrors' }) : page.close());
    expect(faults).toEqual([]);
  });
  if (!withCurve) await page.route(/page\/curve/, (route) => route.fulfill({ json: { points: [] } }));
  await page.goto(`${url}?first`);
  return page;
}

export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
export const text = (page, selector) => soon(() => page.innerText(selector));
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();

/** Waits for the plan of the last change. */
export const idle = (page) => page.waitForSelector('#dock[aria-busy=false] #proof:not(:empty)');
export const amountIn = async (page, selector) => Number((await page.innerText(selector)).replaceAll(',', ''));

export async function openSample(name, options) {
  const page = await open(options);
  await press(page, name);
  await idle(page);
  return page;
}

export async function enter(page, label, typed) {
  await page.getByRole('textbox', { name: label, exact: true }).fill(typed);
  await page.keyboard.press('Enter');
}

export async function drop(page, files) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('latin1')]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of entries)
      transfer.items.add(new File([Uint8Array.from(bytes, (letter) => letter.charCodeAt(0))], name));
    return transfer;
  }, entries);
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
}

/** The name and the path of the file that a button gives. */
export async function fileFrom(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return [file.suggestedFilename(), await file.path()];
}

/** The name and the text of the plan in a format of the menu. */
export async function download(page, format) {
  await press(page, 'Download');
  const [name, path] = await fileFrom(page, format);
  return [name, readFileSync(path, 'utf8')];
}

export const planOn = async (page) => JSON.parse((await download(page, 'JSON'))[1]);

/** Searches for a name, which opens its card and brings it to the middle of the map. */
export async function find(page, name) {
  await page.getByRole('combobox', { name: 'Search by name' }).fill(name);
  await page.keyboard.press('Enter');
}

/** Clicks on the map with a tool, where the thing of this name is drawn. */
export async function clickOn(page, name, tool) {
  await find(page, name);
  await choose(page, tool);
  await painted(page);
  await page.click('#map');
}

/** Waits until the canvases show the present view. */
export const painted = (page) => page.waitForFunction(() => !document.querySelector('#sheet').style.transform);

/** How many pixels of the plan's canvas have one of the style sheet's colours. */
export function pixelsOf(page, colour) {
  return page.evaluate((colour) => {
    const canvas = document.querySelector('#overlay');
    const hex = getComputedStyle(canvas).getPropertyValue(`--${colour}`).slice(1);
    const wanted = new Uint32Array(Uint8Array.from(`${hex}ff`.match(/../g), (pair) => parseInt(pair, 16)).buffer)[0];
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(data.buffer).filter((pixel) => pixel === wanted).length;
  }, colour);
}

export async function accessibilityFaults(page, part = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(`axe.run('${part}', { resultTypes: ['violations'] })`);
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}
