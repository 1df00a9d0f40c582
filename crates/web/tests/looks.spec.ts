// Layout and accessibility. Each view's screenshots are left in target/web/screenshots.

import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { ROOT } from "./chromium.js";
import { copied, expectEquation, FORMULA, field, link, open, region, settled, test } from "./page";
import { program } from "./program";

const SCREENS = { wide: { width: 1280, height: 800 }, phone: { width: 320, height: 640 } };

const STATES: Record<string, Record<string, string>> = {
  formula: { curve: "aaabbb", totients: "1" },
  mistake: { curve: "a^2 b c" },
  long: { curve: "a^1200 b^1201", cumulative: "1" },
  family: { curve: "a^p b^q", mirror: "1", member: "p=3, q=4" },
  counts: { view: "counts", lengths: "5..12 10^12 2^64-1" },
  move: { view: "move", move: "L R" },
  trees: { view: "trees", curve: "aabbAAbbAb", at: "2" },
  curves: { view: "curves", listed: "7..9" },
  sample: { view: "curves", sample: "1" },
  pair: { view: "pair", curve: "aabAB", other: "aabbAAB" },
  guess: { view: "guess", to: "7" },
  resolutions: { view: "resolutions" },
  predominant: { view: "resolutions", predominant: "1" },
  geodesics: { view: "geodesics", traces: "4,4,4" },
  shortest: { view: "geodesics", list: "1" },
  census: { view: "census", k: "1..2", counted: "5..7 10^12" },
  tally: { view: "tally" },
};

const overflow = (page: Page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

for (const [screen, viewport] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use({ viewport });

    for (const [name, state] of Object.entries(STATES)) {
      test(`${name} fits, and passes axe in light and dark`, async ({ page }) => {
        await open(page, state);
        expect(await overflow(page)).toBeLessThanOrEqual(0);
        const broken = (all: Element[]) =>
          all.filter((one) => one.getClientRects().length > 1).length;
        expect(await page.locator(".digits, .number").evaluateAll(broken)).toBe(0);
        await expect(page.locator("merror, .temml-error")).toHaveCount(0);
        for (const colorScheme of ["light", "dark"] as const) {
          await page.emulateMedia({ colorScheme });
          const path = join(ROOT, "target/web/screenshots", `${name}-${screen}-${colorScheme}.png`);
          await page.screenshot({ path, fullPage: true });
          const { violations } = await new AxeBuilder({ page }).analyze();
          expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual(
            [],
          );
        }
      });
    }

    test("a half-typed word moves nothing", async ({ page }) => {
      await open(page);
      const places = () =>
        page
          .locator(".tabs, main section, footer")
          .evaluateAll((all) =>
            all.map((part) => Math.round(part.getBoundingClientRect().top + scrollY)),
          );
      const before = await places();
      for (const text of ["aabbAAb^", "aabbAAb^(", "(aabbAAb", "[a,b]", "", "aA", "aabbAAb c"]) {
        await field(page).fill(text);
        await settled(page);
        expect(await places(), text).toEqual(before);
        await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
        await expect(page.getByRole("button", { name: "Copy LaTeX" })).toBeDisabled();
      }
    });

    test("a long formula wraps, and a huge one is summarised but copied whole", async ({
      page,
    }) => {
      const summands = region(page, "Formula").locator(".equations .summand");
      await open(page, { curve: "a^9 b^10" });
      const lines = await summands.evaluateAll((all) =>
        all.map((s) => s.getBoundingClientRect().top),
      );
      expect(new Set(lines).size).toBeGreaterThan(2);
      expect(await overflow(page)).toBeLessThanOrEqual(0);

      await open(page, { curve: "a^400 b^401" });
      await expect(region(page, "Formula")).toContainText("This is a summary");
      expect(await summands.count()).toBeLessThan(40);
      const whole = program("formula", "a^400 b^401", "--format", "latex");
      expect(await copied(page, region(page, "Formula"), "LaTeX")).toBe(whole);
    });
  });
}

test("a picture has the colours of a dark page", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page);
  const ink = await page.locator("h1").evaluate((heading) => getComputedStyle(heading).color);
  await expect(region(page, "Picture").locator("path").first()).toHaveCSS("stroke", ink);
  await expect(region(page, "Picture").locator("rect")).toHaveCount(0);
});

test("the keyboard alone reaches a census type and opens it", async ({ page }) => {
  const tabTo = async (name: string) => {
    for (let presses = 0; presses < 50; presses++) {
      await page.keyboard.press("Tab");
      if (await link(page, name).evaluate((target) => target === document.activeElement)) break;
    }
    await page.keyboard.press("Enter");
    await settled(page);
  };
  await open(page);
  for (const name of ["Census", "1", "Drawing of aabAB"]) await tabTo(name);
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
  await expect(link(page, "Formula")).toBeFocused();
});
