// Taking answers away, and coming back to them.

import { expect } from "@playwright/test";
import {
  button,
  copied,
  expectEquation,
  FORMULA,
  field,
  link,
  open,
  region,
  saved,
  settled,
  test,
} from "./page";
import { program, shell } from "./program";

test("a formula is copied as the program writes it", async ({ page }) => {
  await open(page, { curve: "a^3 b^3", oriented: "1" });
  const row = region(page, "Formula").locator("> .exports");
  for (const name of ["LaTeX", "JSON", "Python", "GP", "OEIS"]) {
    const native = program("formula", "a^3 b^3", "--oriented", "--format", name.toLowerCase());
    expect(await copied(page, row, name)).toBe(native);
  }
});

test("pictures and tables are saved as the program writes them", async ({ page }) => {
  await open(page, { cumulative: "1" });
  expect(await saved(page, region(page, "Picture"), "SVG")).toBe(program("draw", "aabbAAb"));
  expect(await saved(page, region(page, "Curves by length"), "SVG")).toBe(
    program("plot", "aabbAAb", "1..120", "--cumulative"),
  );
  expect(await copied(page, region(page, "Picture"), "TikZ")).toBe(
    program("draw", "aabbAAb", "--format", "tikz"),
  );
  await open(page, { view: "counts", lengths: "1..5000" });
  await expect(page.locator("tbody tr")).toHaveCount(1000);
  expect(await saved(page, page.locator("main"), "CSV")).toBe(
    program("count", "aabbAAb", "1..5000", "--format", "csv"),
  );
  await open(page, { view: "census", k: "2" });
  expect(await saved(page, page.locator("main"), "CSV")).toBe(
    program("census", "2..2", "--types", "--frequency", "--format", "csv"),
  );
});

test("the picture of two curves is saved as the program draws their multicurve", async ({
  page,
}) => {
  await open(page, { view: "pair", curve: "b^-2 a^-2", other: "aB" });
  expect(await saved(page, region(page, "Picture"), "SVG")).toBe(program("draw", "aB,AABB"));
  await open(page, { view: "pair", curve: "a^300 b", other: "aB" });
  await expect(region(page, "Picture")).toHaveText("too long to draw");
});

test("the picture of a tree's node is saved, and follows the chosen node", async ({ page }) => {
  await open(page, { view: "trees", curve: "aabbAAbbAb" });
  const here = region(page, "The chosen node");
  for (const [step, move] of [
    ["Down by R", "R"],
    ["Down by L", "L R"],
  ] as const) {
    await button(page, step).click();
    await settled(page);
    const image = program("apply", move, "aabbAAbbAb");
    expect(await saved(page, here, "SVG")).toBe(program("draw", image));
  }
});

const STATES: Record<string, string>[] = [
  { view: "formula" },
  { view: "counts", lengths: "5..9, 2^20 - 8", cumulative: "1" },
  { view: "move", move: "L^2 S" },
  { view: "trees", rewriting: "1" },
  { view: "curves" },
  { view: "curves", sample: "1", seed: "7" },
  { view: "pair", other: "b a^-1" },
  { view: "resolutions", predominant: "1" },
  {
    view: "census",
    k: "2..4",
    all: "1",
    filling: "no",
    chiral: "no",
    stabiliser: "2",
    counted: "9",
  },
  { view: "tally", tallied: "7..8", types: "1" },
];

for (const state of STATES) {
  test(`each copied command gives the same answer: ${JSON.stringify(state)}`, async ({ page }) => {
    await open(page, { curve: "(a*b)^2*a^-1*b^-2", mirror: "1", ...state });
    const rows = await page.locator(".exports").all();
    expect(rows.length).toBeGreaterThan(0);
    for (const row of rows) {
      const command = await copied(page, row, "command");
      if (await button(row, "Copy LaTeX").count()) {
        expect(shell(`${command} --format latex`)).toBe(await copied(page, row, "LaTeX"));
      }
      if (await button(row, "Copy JSON").count()) {
        expect(shell(`${command} --format json`)).toBe(await copied(page, row, "JSON"));
      } else {
        expect(shell(command)).toBe(await saved(page, row, "SVG"));
      }
    }
  });
}

test("text that the clipboard refuses is shown", async ({ page }) => {
  await open(page);
  await page.evaluate(() => {
    navigator.clipboard.write = () => Promise.reject(new Error("not allowed"));
  });
  await button(region(page, "Formula"), "Copy command").click();
  await expect(page.getByLabel("Copy it from here")).toHaveValue("curvecount formula aabbAAb");
});

test("a link and a reload restore the state", async ({ page, context }) => {
  await open(page);
  await field(page).fill("a^2 b, a b⁻¹");
  await page.getByLabel("Allow mirror images").check();
  await link(page, "Move").click();
  await button(page, "R").click();
  await settled(page);
  const shown = await page.locator("main").innerText();

  const other = await context.newPage();
  await other.goto(await copied(page, page.locator("main"), "link"));
  await page.reload();
  for (const restored of [page, other]) {
    await restored.bringToFront();
    await expect(field(restored)).toHaveValue("a^2 b, a b⁻¹");
    await expect(restored.getByLabel("Allow mirror images")).toBeChecked();
    await expect.poll(() => restored.locator("main").innerText()).toBe(shown);
  }
});

test("Back undoes a whole word, and Forward redoes it", async ({ page }) => {
  await open(page);
  await field(page).fill("");
  await field(page).pressSequentially("aabAB");
  await link(page, "Counts").click();
  await page.goBack();
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
  await page.goBack();
  await expect(field(page)).toHaveValue("aabbAAb");
  await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
  await page.goForward();
  await expect(field(page)).toHaveValue("aabAB");
});

test("a word too long for an address survives a reload, and gets no link", async ({ page }) => {
  await open(page);
  await field(page).fill(`${"a".repeat(250_000)}b`);
  await page.reload();
  await expectEquation(region(page, "Formula"), "2 φ1,1(L) for L ≥ 2");
  await button(page, "Copy link").click();
  await expect(page.getByText("Too long for a link")).toBeVisible();
});

test("the proof in Lean is saved as the program writes it", async ({ page }) => {
  await open(page, { curve: "b^2 A b", mirror: "1" });
  await page.getByText("Prove it in Lean").click();
  const text = await saved(page, region(page, "Proof in Lean"), "Lean");
  expect(text).toBe(program("formula", "b^2 A b", "--mirror", "--format", "lean"));
});
