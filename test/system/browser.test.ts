// Opens the report in Chromium: the one on the PATH, or the one that CHROMIUM names.

import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { repro, scratch } from "../support/cli.js";

const TITLE = '=1+1 <script>"; $(x)';
const folder = scratch();
const trouble = [];
let browser;
let page;

beforeAll(async () => {
  const config = { extends: "figure-2.11", title: TITLE, threads: [1, 2, 4], operations: 2000 };
  writeFileSync(join(folder, "my #1.json"), JSON.stringify(config));
  for (const engine of ["threads", "sim"]) {
    expect((await repro(folder, "run", "my #1.json", "--engine", engine, "--quick")).status).toBe(
      0,
    );
  }
  expect((await repro(folder, "report")).status).toBe(0);

  const executablePath =
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
  page = await (await browser.newContext({ offline: true })).newPage();
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.url().startsWith("file:") || trouble.push(request.url()));
  await page.goto(pathToFileURL(join(folder, "out/index.html")).href);
});
afterAll(() => browser?.close());

test("the site opens offline, with real beside simulated and every link in place", async () => {
  expect(await page.locator("#scoreboard tr").count()).toBe(3);
  await page.getByRole("link", { name: TITLE }).click();
  expect(await page.locator("h1").textContent()).toBe(TITLE);
  expect(await page.locator("script").count()).toBe(0);

  const [real, simulated] = await Promise.all(
    [0, 1].map((at) => page.locator("figure svg").nth(at).boundingBox()),
  );
  expect(simulated.y).toBe(real.y);
  expect(simulated.x).toBeGreaterThanOrEqual(real.x + real.width);
  expect(await page.locator("svg path > title").first().textContent()).toMatch(/^New; threads 1: /);
  expect(await page.locator("pre").first().textContent()).toContain("repro run 'my #1.json'");

  const links = await page.locator("a").evaluateAll((all) => all.map((link) => link.href));
  expect(links.filter((link) => link.endsWith(".csv"))).toHaveLength(8);
  expect(links.filter((link) => !existsSync(fileURLToPath(link)))).toEqual([]);
  expect(trouble).toEqual([]);
});

test("it fits a phone", async () => {
  await page.setViewportSize({ width: 390, height: 800 });
  const widthNeeded = () => page.evaluate(() => document.documentElement.scrollWidth);
  expect(await widthNeeded()).toBeLessThanOrEqual(390);
  expect((await page.locator("figure svg").first().boundingBox()).width).toBeGreaterThan(340);
  await page.getByRole("link", { name: "All experiments" }).click();
  expect(await widthNeeded()).toBeLessThanOrEqual(390);
});
