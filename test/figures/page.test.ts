// Pages and figures as a real browser lays them out.
import { build } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { figures, reportPage } from "../../dist/figures.js";
import { ROOT } from "../support/command.js";
import { HYPERTRITON } from "../support/events.js";
import { findOnPath, lacks } from "../support/tools.js";
import { ODD_RUNS, summaryOf } from "./runs.js";

const executablePath = findOnPath("chromium", "chromium-browser", "google-chrome");

/** Runs in the page: each text that leaves its figure or overlaps another. */
function faultsOfLayout() {
  const faults = [];
  for (const svg of document.querySelectorAll("figure > svg")) {
    const frame = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")].map((node) => [node.textContent, node.getBoundingClientRect()]);
    texts.forEach(([text, a], k) => {
      if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom)
        faults.push(`cut off: ${text}`);
      for (const [other, b] of texts.slice(k + 1)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (across > 2 && down > 2) faults.push(`${text} overlaps ${other}`);
      }
    });
  }
  return faults;
}

describe.skipIf(lacks(executablePath, "Chromium"))("in a browser", () => {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ viewport: { width: 700, height: 900 } });
  });
  afterAll(() => browser?.close());

  test.each(ODD_RUNS)("no text is cut off or overlaps for %s", async (_, decay, options) => {
    await page.setContent(reportPage(await summaryOf(decay, options)));
    expect(await page.locator("figure > svg").count()).toBeGreaterThan(3);
    expect(await page.evaluate(faultsOfLayout)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(700);
  });

  test("a user's text stays text, and the page refers to no other file", async () => {
    const markup = '<script>alert("&")</script><img src=x>';
    const summary = await summaryOf(HYPERTRITON, { observe: ["p(d)<p(p) && 1", "p(d)"], cut: "T(d)<T(p) && 1" });
    const marked = {
      ...summary,
      notices: [markup],
      recipe: { ...summary.recipe, matrixElement: `${markup}\u0001.mjs` },
    };
    const options = { lines: { "p(d)": [{ value: 100, label: markup }] } };
    await page.setContent(reportPage(marked, options));
    expect(await page.locator("script, img, link, [src], [href]").count()).toBe(0);
    expect(await page.locator(".notices").textContent()).toBe(markup);
    expect(await page.locator("body").textContent()).toContain("p(d)<p(p) && 1");
    for (const { svg } of figures(marked, options)) {
      const [errors, text] = await page.evaluate((source) => {
        const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
        return [parsed.querySelectorAll("parsererror, script").length, parsed.documentElement.textContent];
      }, svg);
      expect(errors).toBe(0);
      expect(text).toContain(markup);
    }
  });

  test("raubold/figures bundles, and draws there too", async () => {
    const { outputFiles } = await build({
      entryPoints: ["raubold/figures"],
      absWorkingDir: ROOT,
      bundle: true,
      write: false,
      globalName: "raubold",
    });
    const summary = await summaryOf(HYPERTRITON);
    const blank = await browser.newPage();
    await blank.addScriptTag({ content: outputFiles[0].text });
    const drawn = await blank.evaluate((json) => raubold.figures(JSON.parse(json)), JSON.stringify(summary));
    const wordsOf = (all) => all.map(({ name, svg }) => [name, svg.replace(/<[^>]*>/g, "")]);
    expect(wordsOf(drawn)).toEqual(wordsOf(figures(summary)));
  });
});
