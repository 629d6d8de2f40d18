// Drives Debian's Chromium for browser.py. Reads a JSON list of visits on standard input, and
// prints a JSON list of what each showed.
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { chromium } from "playwright-core";

/**
 * @typedef {{fill?: string, text?: string, click?: string, wait?: string, press?: string, select?: string,
 *   back?: boolean, block?: string, stall?: string, unblock?: boolean, note?: string}} Step
 * @typedef {{url: string, steps?: Step[], dark?: boolean, phone?: boolean, scripts?: boolean,
 *   screenshot?: string, height?: number, evaluate?: string}} Visit
 */

const flags = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/**
 * Notes what goes wrong on a page. A request to another host is noted and never sent.
 * @param {import("playwright-core").Page} page
 * @param {URL} home
 */
async function watch(page, home) {
  /** @type {{errors: string[], foreign: string[]}} */
  const seen = { errors: [], foreign: [] };
  page.on("pageerror", (error) => seen.errors.push(error.message));
  page.on("response", (response) => {
    if (response.status() >= 400) seen.errors.push(`${response.status()} ${response.url()}`);
  });
  page.on("dialog", (dialog) => {
    seen.errors.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.context().route(
    (url) => url.host !== home.host,
    (route) => {
      seen.foreign.push(route.request().url());
      return route.abort();
    },
  );
  return seen;
}

/** @param {import("playwright-core").Page} page */
async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  /** @type {import("axe-core").AxeResults} */
  const results = await page.evaluate("axe.run()");
  return results.violations.map((fault) => `${fault.id}: ${fault.nodes[0].html}`);
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {Visit} visit
 */
async function look(browser, visit) {
  const scripts = visit.scripts ?? true;
  const page = await browser.newPage({
    colorScheme: visit.dark ? "dark" : "light",
    viewport: { width: visit.phone ? 360 : 1100, height: visit.height ?? 760 },
    javaScriptEnabled: scripts,
  });
  page.setDefaultTimeout(120_000);
  const seen = await watch(page, new URL(visit.url));
  await page.goto(visit.url);
  const notes = [];
  for (const step of visit.steps ?? []) {
    if (step.block) await page.route(step.block, (route) => route.abort());
    if (step.stall) await page.route(step.stall, () => {});
    if (step.unblock) await page.unrouteAll();
    if (step.select) await page.selectOption(step.select, step.text ?? "");
    if (step.back) await page.goBack();
    if (step.fill) await page.fill(step.fill, step.text ?? "");
    if (step.click) await page.click(step.click);
    if (step.press) await page.keyboard.press(step.press);
    if (step.wait) await page.waitForSelector(step.wait);
    if (step.note) notes.push(await page.evaluate(step.note));
  }
  if (visit.screenshot) await page.screenshot({ path: visit.screenshot, fullPage: !visit.height });
  const result = {
    url: page.url(),
    notes,
    text: await page.innerText("body"),
    overflows: await page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth),
    value: visit.evaluate ? await page.evaluate(visit.evaluate) : null,
    violations: scripts ? await accessibilityFaults(page) : [],
    ...seen,
  };
  await page.close();
  return result;
}

const browser = await chromium.launch({
  executablePath: process.argv[2],
  args: flags,
  chromiumSandbox: process.getuid?.() !== 0,
});
try {
  const results = [];
  for (const visit of JSON.parse(readFileSync(0, "utf8"))) results.push(await look(browser, visit));
  console.log(JSON.stringify(results));
} finally {
  await browser.close();
}
