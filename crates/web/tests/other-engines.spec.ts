// Every view, Copy and Save in Firefox, and in WebKit, which is Safari's engine.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { ROOT } from "./chromium.js";
import { address, settled } from "./page";
import { program, shell } from "./program";
import { ENGINES, launch } from "./webdriver";

const VIEWS = "formula counts move trees curves pair resolutions geodesics census tally".split(" ");

/** What a view says, without the blanks, in which engines differ. */
const WORDS = `document.querySelector("main").textContent.replace(/\\s/g, "")`;
const IS_SOUND = `!document.querySelector('[data-working="true"], [role="alert"], merror') &&
  document.documentElement.scrollWidth <= document.documentElement.clientWidth`;

for (const [name, engine] of Object.entries(ENGINES)) {
  test.describe(name, () => {
    let browser: Awaited<ReturnType<typeof launch>>;
    test.beforeAll(async () => {
      browser = await launch(engine);
    });
    test.afterAll(() => browser?.close());

    async function open(state: Record<string, string>) {
      await browser.open(address(state));
      await expect
        .poll(() => browser.evaluate(`!!document.querySelector("main .answer") && ${IS_SOUND}`))
        .toBe(true);
    }

    test("every view says what it does in Chromium, and copies its command", async ({ page }) => {
      const pictures = join(ROOT, "target/web/screenshots");
      await mkdir(pictures, { recursive: true });
      for (const view of VIEWS) {
        await page.goto(address({ view }));
        await settled(page);
        await open({ view });
        await expect.poll(() => browser.evaluate(WORDS)).toBe(await page.evaluate(WORDS));
        writeFileSync(join(pictures, `${view}-${name}.png`), await browser.screenshot(), "base64");

        const first = '[aria-label="Copy command"]';
        await page.evaluate(() => navigator.clipboard.writeText(""));
        await page.locator(first).first().click();
        const command = () => page.evaluate(() => navigator.clipboard.readText());
        await expect.poll(command).toContain("curvecount");
        await browser.click(first);
        await expect.poll(browser.clipboard).toBe(await command());
        expect(shell(await command())).not.toBe("");
      }
    });

    test("a Copy that takes seconds arrives", async () => {
      await open({ curve: "aaabbb" });
      await browser.evaluate(`(() => {
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
          Worker.prototype.postMessage = post;
          setTimeout(() => post.call(this, message), 2500);
        };
      })()`);
      await browser.click('[aria-label="Copy LaTeX"]');
      await expect.poll(browser.clipboard).toBe(program("formula", "aaabbb", "--format", "latex"));
    });

    test("a table and a picture are saved", async () => {
      await open({ view: "tally", tallied: "9" });
      for (const format of ["csv", "svg"]) {
        await browser.click(`[aria-label="Save ${format.toUpperCase()}"]`);
        const content = () => {
          const file = readdirSync(browser.folder).find((file) => file === `tally-9.${format}`);
          return file && readFileSync(join(browser.folder, file), "utf8");
        };
        await expect.poll(content).toBe(`${program("tally", "9", "--format", format)}\n`);
      }
    });

    test("a burst of changes ends on the last address", async () => {
      await open({});
      await browser.evaluate(`(() => {
        const entry = document.querySelector("textarea");
        for (let power = 1; power <= 250; power++) {
          entry.value = "a".repeat(power) + "b";
          entry.dispatchEvent(new Event("input"));
        }
      })()`);
      await expect.poll(() => browser.evaluate("location.hash")).toBe(`#curve=${"a".repeat(250)}b`);
    });
  });
}
