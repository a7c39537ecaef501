import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { serveAdmin } from './http.js';
import { reportSkipped } from './unconfigured.js';

const PATIENCE_MS = 30_000;
let browser;
const sparePages = [];

/** Defines a suite that shares one Chromium, or says that it was skipped where none is configured. */
export function describeInBrowser(title, suite) {
  const executablePath = process.env.KETONE_TEST_CHROMIUM;
  if (!executablePath) {
    const notice = `Skipped "${title}": set KETONE_TEST_CHROMIUM, such as /usr/bin/chromium`;
    reportSkipped(title, notice);
    return;
  }
  describe(title, { timeout: 180_000 }, () => {
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    });
    afterAll(() => browser?.close());
    suite();
  });
}

/** The test fails if the page throws, breaks its security policy or asks another host. */
export async function openPage(url, { expectedRefusal, ...options } = {}) {
  const isPlain = Object.keys(options).length === 0;
  const page = (isPlain && sparePages.pop()) || (await browser.newPage(options));
  page.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (/Content.Security.Policy|Trusted ?(Type|HTML|Script)/i.test(message.text()))
      faults.push(message.text());
  });
  page.on('request', (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith('http') && host !== new URL(url).host) faults.push(`Asked ${request.url()}`);
  });
  onTestFinished(async ({ task }) => {
    await (isPlain && task.result.state === 'pass' ? keepAsSpare(page) : page.close());
    expect(faults.filter((fault) => !expectedRefusal?.test(fault))).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** A new window costs more than most tests do. */
async function keepAsSpare(page) {
  for (const event of ['pageerror', 'console', 'request']) page.removeAllListeners(event);
  await page.evaluate(() => sessionStorage.clear());
  await page.context().clearCookies();
  await page.goto('about:blank');
  sparePages.push(page);
}

/** The console of a new store that holds `models`, opened at `route`. `visit` moves on to another route. */
export async function openConsole(route, models = {}, { browserOptions, ...routerOptions } = {}) {
  const served = await serveAdmin({ actor: () => 'users:alice', ...routerOptions });
  await served.store.import({ version: 1, models });
  const address = (to) => `${served.url}/engines/console/#/${to}`;
  const page = await openPage(address(route), browserOptions);
  return { ...served, page, visit: (to) => page.goto(address(to)) };
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 25 });

/** For example `await textOf(page.getByRole('alert')).toContain('…')`. Waits until the text fits. */
export function textOf(locator) {
  return eventually(async () => (await locator.allInnerTexts()).join('\n'));
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const heading = (page) => page.getByRole('heading', { level: 1 });
export const toast = (page) => page.locator('.toast');

/** Presses a button that writes, and then the one of the same name in the dialog that shows the impact. */
export async function confirmed(page, name) {
  await button(page, name).click();
  await button(page.getByRole('dialog'), name).click();
}

/** What a screen reader says with a field: its errors and its hint. */
export function notesOf(control) {
  return eventually(() =>
    control.evaluate((element) => element.ariaDescribedByElements.map((note) => note.textContent).join(' ')),
  );
}

/** The matrix as `{ subject: [permissions that it has] }`, with a `?` after each that depends on conditions. */
export async function matrixOf(page) {
  const labels = await page.locator('.matrix button').evaluateAll((cells) => cells.map((c) => c.ariaLabel));
  const rows = {};
  for (const label of labels) {
    const [, answer, subject, permission] = /^(Yes|No|Depends): (.*), (.*)$/s.exec(label);
    rows[subject] = [
      ...(rows[subject] ?? []),
      ...({ Yes: [permission], Depends: [`${permission}?`] }[answer] ?? []),
    ];
  }
  return rows;
}

/** The violations of axe-core's rules in the page as it is now. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await globalThis.axe.run({ resultTypes: ['violations'], preload: false });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  });
}
