// What happens around long work: an answer is computed once, nothing stale is shown, and no click is lost.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as bare, expect, type Page } from "@playwright/test";
import { PAGE, PAGE_FILE } from "./chromium.js";
import { address, button, copied, field, link, open, region, saved, settled, test } from "./page";
import { program } from "./program";

/** Records the questions that go to workers, and which of them have reported progress. */
async function spy(page: Page) {
  await page.addInitScript(() => {
    const asked: { question: string; reports: number }[] = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      const record = { question: message.question, reports: 0 };
      const hear = ({ data }: MessageEvent) => {
        if (data.reply) this.removeEventListener("message", hear);
        else record.reports++;
      };
      if (message.question) {
        asked.push(record);
        this.addEventListener("message", hear);
      }
      post.call(this, message);
    };
    Object.assign(window, { asked });
  });
  return async (about: string) => {
    const all = await page.evaluate<{ question: string; reports: number }[]>("asked");
    return all.filter(({ question }) => question.includes(about));
  };
}

/** Holds back every reply to a question that has these words, until the test lets it go. */
async function holdBack(page: Page, words: string) {
  await page.evaluate((words) => {
    const post = Worker.prototype.postMessage;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (message) {
      if (message.question?.includes(words)) held.push(() => post.call(this, message));
      else post.call(this, message);
    };
    Object.assign(window, { held, post });
  }, words);
  return () => page.evaluate("Worker.prototype.postMessage = post; held.forEach((go) => go())");
}

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const main = (page: Page) => page.locator("main");

test("a slow answer is exported and returned to without being computed again", async ({ page }) => {
  const asked = await spy(page);
  await open(page, { view: "tally", tallied: "20" });
  expect(await saved(page, main(page), "CSV")).toContain("20,0,");
  await copied(page, main(page), "LaTeX");
  await link(page, "Counts").click();
  await link(page, "Tally").click();
  await settled(page);
  // A tally reports its progress whenever it is computed.
  const reported = (await asked('"tally"')).map(({ reports }) => reports > 0);
  expect(reported).toEqual([true, false, false]);
});

test("the panels of a census share one search and one Cancel", async ({ page }) => {
  const asked = await spy(page);
  await page.goto(address({ view: "census", k: "30", counted: "1..9" }));
  await expect(page.getByRole("progressbar", { name: "census" })).toHaveAttribute("value", /\d/);
  await expect(button(page, "Cancel")).toHaveCount(1);
  expect(await copied(page, page.locator(".filters"), "command")).toContain("census 30..30");
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toHaveText([/cancelled/, /cancelled/]);
  await settled(page);
  expect(
    (await asked('"format":"page"')).filter((one) => one.question.includes("census")),
  ).toHaveLength(1);
});

test("the census gives its sum, and its counts above the gallery", async ({ page }) => {
  await open(page, { view: "census", k: "4", filling: "yes" });
  await expect(field(page, "Count them at the lengths")).toBeInViewport();
  expect(await copied(page, region(page, "All the types together"), "LaTeX")).toBe(
    program("census", "4..4", "--filling", "--format", "latex"),
  );
});

test("a count that is no longer wanted, or a long Save, holds up nothing", async ({ page }) => {
  await open(page, { view: "census", k: "4", cumulative: "1" });
  const lengths = field(page, "Count them at the lengths");
  await lengths.fill("10^12");
  await expect(page.getByText(/about .* left/)).toBeVisible();
  await lengths.fill("10");
  await expect(page.locator("tbody th")).toHaveText(["10"]);

  await open(page, { view: "census", k: "5" });
  await holdBack(page, '"format":"svg"');
  await button(page, "Save SVG").click();
  await button(page, "Next").first().dblclick();
  await expect(page.getByText("49 to 70 of 70").first()).toBeVisible();
  await expect(button(page, "Cancel")).toHaveCount(1);
  await button(page, "Cancel").click();
  await expect(page.locator(".card")).toHaveCount(22);
});

test("a larger budget stays with its question", async ({ page }) => {
  await open(page, { curve: "a^1200 b^1200" });
  await button(region(page, "Picture"), "Go on with a larger budget").click();
  await settled(page);
  await link(page, "Counts").click();
  await link(page, "Formula").click();
  await expect(region(page, "Picture")).toContainText("crossings");
});

test("a larger budget serves every page of a list of geodesics", async ({ page }) => {
  // The engine's own budget would take many seconds to run out.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      const asked = message.question && JSON.parse(message.question);
      const small = asked?.list && { question: JSON.stringify({ budget: "100000", ...asked }) };
      post.call(this, small || message);
    };
  });
  await open(page, { view: "geodesics", curve: "aaabbb", list: "1", bound: "100" });
  await button(page, "Go on with a larger budget").click();
  await button(page, "Next").first().click();
  await settled(page);
  await expect(page.getByText(/of 1.?734/).first()).toBeVisible();
  await expect(button(page, "Previous").first()).toBeEnabled();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an answer to another question is removed", async ({ page }) => {
  await open(page, { view: "counts", curve: "a", lengths: "2^63-25" });
  await page.getByLabel("Totals").check();
  await link(page, "aaabbb").click();
  await settled(page);
  await expect(page.locator("tbody tr")).toHaveCount(0);

  await open(page, { view: "pair", curve: "aabb", other: "abaB" });
  await expect(region(page, "Do they have one type?")).toContainText("Yes");
  await field(page, "Second curve").fill("abaBc");
  await settled(page);
  await expect(main(page).locator("strong")).toHaveCount(0);
});

test("sentences follow the switches", async ({ page }) => {
  await open(page, { view: "trees", curve: "aabaBB", at: "2" });
  const chosen = await region(page, "The chosen node").innerText();
  await page.getByLabel("Allow mirror images").check();
  await expect(main(page)).toContainText("for a chiral curve it is twice that");
  await page.getByLabel("Show the words").check();
  await settled(page);
  expect(await region(page, "The chosen node").innerText()).toBe(chosen);

  await open(page, { view: "pair", curve: "aabaBB", other: "aabbaB" });
  await expect(region(page, "Do they have one type?")).toContainText("With mirror images allowed");
});

test("a Save arrives whatever is pressed after it", async ({ page }) => {
  await open(page, { view: "census", k: "5" });
  const release = await holdBack(page, '"format":"csv"');
  await button(page, "Save CSV").click();
  await button(page, "Next").first().click();
  await link(page, "Tally").click();
  await expect(page.getByText("Saving CSV")).toBeVisible();
  const download = page.waitForEvent("download");
  await release();
  expect((await download).suggestedFilename()).toBe("census-5..5-types-frequency.csv");
});

test("a slow Copy never overwrites a later one, and works again after Cancel", async ({ page }) => {
  await open(page);
  const row = region(page, "Formula").locator("> .exports");
  const release = await holdBack(page, '"format":"latex"');
  await button(row, "Copy LaTeX").click();
  const command = await copied(page, row, "command");
  await release();
  await settled(page);
  expect(await clipboard(page)).toBe(command);

  const releaseAgain = await holdBack(page, '"format":"json"');
  await button(row, "Copy JSON").click();
  await button(page, "Cancel").click();
  await releaseAgain();
  expect(await copied(page, row, "JSON")).toBe(program("formula", "aabbAAb", "--format", "json"));
});

test("what cannot fit is refused at once, with the command", async ({ page }) => {
  const asked = await spy(page);
  for (const [state, name, command] of [
    [{ view: "counts", lengths: "1..10^8" }, "Save CSV", 'curvecount count aabbAAb "1..10^8"'],
    [{ view: "curves", listed: "1..1300" }, "Copy text", "curvecount list aabbAAb 1..1300"],
  ] as const) {
    await open(page, state);
    await button(page, name).click();
    await expect(page.getByRole("alert")).toContainText(
      state.view === "counts" ? "count-" : "list-",
    );
    await expect(page.getByRole("alert")).toContainText("more than a page can hold");
    await button(page, "Copy the command").click();
    await expect.poll(() => clipboard(page)).toBe(command);
  }
  const exports = [...(await asked('"format":"csv"')), ...(await asked('"format":"text"'))];
  expect(
    exports.filter(({ question }) => question.length < 1000).map((one) => one.reports),
  ).toEqual([0, 0]);
  await field(page).fill("aabc");
  expect(await copied(page, main(page), "command")).toBe("curvecount list aabc 1..1300");
});

test("progress moves, says the time left, and is in view on a phone", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  const states: Record<string, string>[] = [
    { view: "tally", tallied: "28" },
    { view: "counts", lengths: "10^13", cumulative: "1", curve: "aaabbb" },
  ];
  for (const state of states) {
    await page.goto(address(state));
    await expect(page.getByText(/about .* left/)).toBeInViewport();
    const done = () => page.getByRole("progressbar", { name: /tally|count/ }).getAttribute("value");
    await expect.poll(done).not.toBe(await done());
    await expect(button(page, "Cancel")).toHaveCount(1);
    await expect(button(page, "Cancel")).toBeInViewport({ ratio: 1 });
    await button(page, "Cancel").click();
  }
});

test("a second click on Next turns a second page, and Back returns to the place", async ({
  page,
}) => {
  await open(page, { view: "census", k: "6" });
  const next = button(page, "Next").last();
  await next.scrollIntoViewIfNeeded();
  const { x, y } = (await next.boundingBox()) ?? { x: 0, y: 0 };
  for (const shown of ["25 to 48 of 150", "49 to 72 of 150"]) {
    await page.mouse.click(x + 5, y + 5);
    await expect(page.getByText(shown).first()).toBeVisible();
  }
  await expect(field(page)).toHaveValue("aabbAAb");

  const card = page.locator(".card a").nth(17);
  await card.scrollIntoViewIfNeeded();
  const height = await page.evaluate("scrollY");
  await card.click();
  await settled(page);
  await page.goBack();
  await expect.poll(() => page.evaluate("scrollY")).toBe(height);
});

test("Back returns to each curve that was entered, and a burst ends on the last", async ({
  page,
}) => {
  await open(page);
  for (const curve of ["aab", "aabb"]) {
    await field(page).fill(curve);
    await field(page).press("Enter");
  }
  await page.goBack();
  await expect(field(page)).toHaveValue("aab");

  // Safari throws when it has had too many changes of the address.
  await page.evaluate(() => {
    history.pushState = history.replaceState = () => {
      throw new DOMException("too many", "SecurityError");
    };
  });
  await field(page).pressSequentially("AB");
  await page.evaluate("delete history.pushState, delete history.replaceState");
  await expect(page).toHaveURL(new RegExp(`curve=${await field(page).inputValue()}$`));
});

test("lengths are read if they are plain, and named if they are ambiguous", async ({ page }) => {
  await page.goto(`${PAGE}#view=counts&lengths=10^12+30+9`);
  await expect(page.locator("tbody th")).toHaveText(["1000000000039"]);
  await field(page, "Lengths").fill("50,100");
  await expect(page.locator(".mistake")).toContainText("could be one number or two");
  await field(page, "Lengths").fill("1 234 567");
  await expect(page.locator(".warning")).toContainText("read as 3 numbers; for one, write 1234567");
});

test("the plot of two curves reaches both", async ({ page }) => {
  await open(page, { view: "pair", curve: "a", other: "a^90 b^90" });
  expect(await copied(page, region(page, "Both counts by length"), "command")).toMatch(
    / 1\.\.1800$/,
  );
});

for (const [what, policy] of [
  ["workers", "worker-src 'none'"],
  ["WebAssembly", "script-src 'unsafe-inline' blob:"],
] as const) {
  bare(`a host that forbids ${what} is named as the cause`, async ({ page }) => {
    const server = createServer((_, response) => {
      response.setHeader("Content-Type", "text/html").setHeader("Content-Security-Policy", policy);
      response.end(readFileSync(PAGE_FILE));
    });
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await expect(region(page, "Formula").getByRole("alert")).toContainText(
      `does not allow ${what}`,
    );
    await expect(main(page)).not.toContainText("fault");
    server.closeAllConnections();
    server.close();
  });
}
