// Slow work, failures, and text that means harm.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as bare, chromium, expect, type Page } from "@playwright/test";
import { CHROMIUM, PAGE_FILE, ROOT } from "./chromium.js";
import {
  address,
  button,
  copied,
  expectEquation,
  FORMULA,
  field,
  link,
  open,
  region,
  settled,
  test,
} from "./page";
import { program } from "./program";

/** A census that would take many minutes. */
const ENDLESS = { view: "census", k: "26" };

/** Changes the next question that holds `from`, on its way to a worker. */
async function tamper(page: Page, from: string, to: string) {
  await page.evaluate(
    ([from, to]) => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        if (!message.question?.includes(from)) return post.call(this, message);
        Worker.prototype.postMessage = post;
        post.call(this, { question: message.question.replace(from, to) });
      };
    },
    [from, to] as const,
  );
}

test("a late answer never replaces a newer one", async ({ page }) => {
  // Every answer about aabAB is held back until the test lets it go, and no worker is ended.
  await page.addInitScript(() => {
    const held: (() => void)[] = [];
    const listen = Worker.prototype.addEventListener;
    Worker.prototype.terminate = () => {};
    Worker.prototype.addEventListener = function (this: Worker, type: string, hear: EventListener) {
      listen.call(this, type, (event) => {
        const text = (event as MessageEvent).data?.reply?.text;
        if (text?.includes('"name":"aabAB","oriented"')) held.push(() => hear(event));
        else hear(event);
      });
    } as typeof listen;
    Object.assign(window, { held });
  });
  await open(page, { curve: "a" });
  await field(page).fill("aabAB");
  await expect.poll(() => page.evaluate("held.length")).toBe(1);
  await field(page).fill("aabbAAb");
  await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
  await page.evaluate("held[0]()");
  await settled(page);
  await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
});

test("an idle page warms its engine up, and shows nothing of that", async ({ page }) => {
  // The command and the outcome of each question about a long word are recorded.
  await page.addInitScript(() => {
    const outcomes: string[] = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.question?.length > 100_000) {
        const record = ({ data }: MessageEvent) => {
          if (!data.reply) return;
          this.removeEventListener("message", record);
          outcomes.push(`${JSON.parse(message.question).command}: ${data.reply.refusal ?? "done"}`);
        };
        this.addEventListener("message", record);
      }
      post.call(this, message);
    };
    Object.assign(window, { outcomes });
  });
  await open(page, { curve: "aabbAAb" });
  await expect.poll(() => page.evaluate("outcomes")).toEqual(["formula: done", "intersect: done"]);
  await expect(field(page)).toHaveValue("aabbAAb");
  await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
});

test("long work shows its progress, holds nothing up, and can be cancelled", async ({ page }) => {
  await page.goto(address(ENDLESS));
  await expect(page.getByRole("progressbar", { name: "census" })).toHaveAttribute("value", /\d/);
  await field(page).fill("aabAB");
  await expect(page).toHaveTitle(/^aabAB/);

  const workers = page.workers().length;
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toContainText("cancelled");
  await expect.poll(() => page.workers().length).toBe(workers - 1);
  await button(page, "Try again").click();
  await expect(page.getByRole("progressbar", { name: "census" })).toBeVisible();
  await link(page, "1").click();
  await expect(page.locator(".card")).toHaveCount(2);
});

test("a refusal for budget offers to go on", async ({ page }) => {
  await open(page, { curve: "a^1200 b^1200" });
  const picture = region(page, "Picture");
  await expect(picture.getByRole("alert")).toContainText("too long to be drawn");
  await expect(picture.locator("svg")).toHaveCount(0);
  await button(picture, "Go on with a larger budget").click();
  await expect(picture).toContainText(`${program("intersect", "a^1200 b^1200")} crossings`);
  expect(await copied(page, picture, "command")).toContain("--budget");
});

test("after a panic the page says so, keeps the input and goes on", async ({ page }) => {
  await open(page);
  // The engine panics on a question that the page would never send.
  await tamper(page, '"command":"formula"', '"command":"nonsense"');
  await field(page).fill("aabAB");
  await expect(page.getByRole("alert")).toContainText(/engine has failed.*panicked at.*nonsense/s);
  await expect(field(page)).toHaveValue("aabAB");
  await expect(region(page, "Formula").locator(".equations")).toHaveCount(0);
  await button(page, "Try again").click();
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
});

bare("after a lack of memory the page says so, keeps the input and goes on", async () => {
  // A page of memory is 64 kB, so this is 25 MB.
  const cap = "--js-flags=--wasm-max-mem-pages=400";
  const browser = await chromium.launch({ ...CHROMIUM, args: [cap] });
  const page = await browser.newPage();
  await open(page, { curve: "(aabAB)^1000000 b^5000000" });
  await expect(region(page, "Formula").getByRole("alert")).toContainText("Out of memory");
  await expect(field(page)).toHaveValue("(aabAB)^1000000 b^5000000");
  await field(page).fill("aabAB");
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
  await browser.close();
});

const HOSTILE = [
  '"><img id="injected" src=x onerror=alert(1)>',
  '</textarea></script><svg id="injected" onload=alert(1)>',
  "\\href{javascript:alert(1)}{a} $(reboot) `id` %00 \u0000 \u202e",
  "__proto__",
];

test("text from the address stays text", async ({ page }) => {
  const keys = `curve plot lengths listed length seed other k counted traces bounds bound tallied at
    move`.split(/\s+/);
  const views = "formula counts move trees curves pair resolutions geodesics census tally".split(
    " ",
  );
  for (const [index, text] of HOSTILE.entries()) {
    const everywhere = Object.fromEntries(keys.map((key) => [key, text]));
    for (const view of views) {
      await open(page, { ...everywhere, view, curve: "aab", sample: String(index % 2) });
      await expect(page.locator("#injected, img")).toHaveCount(0);
    }
    await open(page, { ...everywhere, view: text });
    await expect(field(page)).toHaveValue(text);
    await expect(field(page)).toHaveAttribute("aria-invalid", "true");
    await expect(page.locator("#injected, img")).toHaveCount(0);
  }
});

test("text from the field stays text", async ({ page }) => {
  await open(page);
  for (const text of HOSTILE) {
    await field(page).fill(`${"ab".repeat(1500)} ${text}`);
    await expect(page.locator(".mistake code").first()).toContainText(text.slice(0, 5));
    await field(page).fill(text);
    await settled(page);
    await expect(page.locator("#injected, img")).toHaveCount(0);
  }
  await field(page).evaluate((entry: HTMLTextAreaElement) => {
    entry.value = "ab\ud800";
    entry.dispatchEvent(new Event("input"));
  });
  await settled(page);
  await expect(page.locator("mark")).toHaveCount(1);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

bare(
  "it works from a static host, and its policy lets nothing reach even that host",
  async ({ page }) => {
    const requested: string[] = [];
    const server = createServer((request, response) => {
      requested.push(request.url ?? "");
      response.setHeader("Content-Type", "text/html").end(readFileSync(PAGE_FILE));
    });
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/#curve=aabAB`);
    await expectEquation(region(page, "Formula"), FORMULA.aabAB);

    const tryFetch = (url: string) =>
      fetch(url).then(
        () => "fetched",
        () => "blocked",
      );
    const url = new URL("/leak", page.url()).href;
    expect(await page.evaluate(tryFetch, url)).toBe("blocked");
    expect(await page.workers()[0]?.evaluate(tryFetch, url)).toBe("blocked");
    await page.evaluate(async (url) => {
      const image = Object.assign(new Image(), { src: url });
      await image.decode().catch(() => {});
      document.head.append(Object.assign(document.createElement("script"), { text: "ran = true" }));
    }, url);
    expect(await page.evaluate("typeof ran")).toBe("undefined");
    expect(requested).toEqual(["/"]);
    server.closeAllConnections();
    server.close();
  },
);

test("the file is small, credits what it bundles, and does not say where it was built", async ({
  page,
}) => {
  expect(readFileSync(PAGE_FILE).length).toBeLessThan(3_000_000);
  for (const file of [PAGE_FILE, `${ROOT}/target/web/engine/engine_bg.wasm`]) {
    const bytes = readFileSync(file);
    expect(bytes.includes(ROOT) || bytes.includes("/registry/src/")).toBe(false);
  }
  await open(page);
  await page.getByText("Credits and licences").click();
  for (const name of ["preact", "temml", "SIL OPEN FONT LICENSE", "num-bigint v"]) {
    await expect(page.locator("footer pre")).toContainText(name);
  }
});
