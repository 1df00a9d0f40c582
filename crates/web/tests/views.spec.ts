// What a mathematician does on the page. Expected values come from the paper or from the program.

import { expect, type Locator, type Page } from "@playwright/test";
import { PAGE } from "./chromium.js";
import {
  button,
  expectEquation,
  FORMULA,
  field,
  link,
  open,
  region,
  settled,
  symbols,
  test,
} from "./page";
import { json, program } from "./program";

const cardNames = (page: Page) => page.locator(".card .word").allTextContents();

const colours = (marks: Locator, property: string) =>
  marks.evaluateAll(
    (all, property) => all.map((mark) => getComputedStyle(mark).getPropertyValue(property)),
    property,
  );

test("it opens on an example, and the paper's others are a click away", async ({ page }) => {
  await page.goto(PAGE);
  await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
  await expect(region(page, "Formula")).toContainText(
    "The number of unoriented curves of word length",
  );
  expect(symbols(await page.locator(".growth mfrac").textContent())).toBe("209");
  await expect(region(page, "Picture")).toContainText("6 crossings");
  await expect(region(page, "Invariants")).toContainText("Canonical curveaabbaBB");

  await link(page, "aabAB").click();
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
  await expect(field(page)).toHaveValue("aabAB");
});

test("any spelling is answered as it is typed", async ({ page }) => {
  await open(page);
  await field(page).fill("");
  await field(page).pressSequentially("f1^2*f2*f1^-1*f2^-1");
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
});

test("a doubtful reading comes with its warning", async ({ page }) => {
  await open(page, { curve: "aab, aA" });
  await expect(field(page)).toHaveAccessibleDescription(/Component 2 reduces to the identity/);
});

test("a mistake is underlined where it is, with its hint", async ({ page }) => {
  await open(page, { curve: "a²bcb" });
  await expect(page.locator("mark")).toHaveText("c");
  await expect(field(page)).toHaveAttribute("aria-invalid", "true");
  await expect(field(page)).toHaveAccessibleDescription(/character 4.*not the name of a generator/);
  await expect(page.locator(".advice")).toBeVisible();
  await field(page).fill("a²bb");
  await expect(page.locator("mark")).toHaveCount(0);
});

test("the conventions come from the address and from their switches", async ({ page }) => {
  await page.goto(`${PAGE}#curve=a&oriented=1&mirror=1`);
  await expectEquation(region(page, "Formula"), "4 φ1,1(L) for L ≥ 2");
  await expect(region(page, "Formula")).toContainText(/of oriented curves.*GL/);
  await page.getByLabel("Oriented curves", { exact: true }).uncheck();
  await expectEquation(region(page, "Formula"), "2 φ1,1(L) for L ≥ 2");
});

test("the points of the plot can be read by key and by pointer", async ({ page }) => {
  await open(page, { plot: "7..9" });
  const plot = page.getByRole("slider");
  await plot.press("Home");
  await expect(page.locator(".readout")).toHaveText("4 curves of length 7");
  await plot.press("ArrowRight");
  await expect(plot).toHaveAttribute("aria-valuetext", "8 of length 8");
  const { width } = (await plot.boundingBox()) ?? { width: 0 };
  await plot.hover({ position: { x: width - 3, y: 20 } });
  await expect(page.locator(".readout")).toHaveText("16 curves of length 9");
  await page.getByLabel("Totals").check();
  await expect(page.locator(".readout")).toContainText("28 curves of length at most 9");
});

test("counts and totals have every digit", async ({ page }) => {
  const rows = () =>
    page
      .locator("tbody tr")
      .evaluateAll((all) =>
        all.map((row) => [...row.children].map((c) => c.textContent).join(" ")),
      );
  await open(page, { view: "counts", lengths: "6..9, 2^64 - 1" });
  expect((await rows()).join("\n")).toBe(program("count", "aabbAAb", "6..9", "2^64-1"));

  await page.getByLabel("Totals").check();
  await expect(field(page, "Lengths")).toHaveAccessibleDescription(/limit is length 10\^13/);
  await field(page, "Lengths").fill("10^9");
  await expect.poll(rows).toEqual(["1000000000 675474554967493348"]);
});

test("moves change the curve and its pictures, and not its formula", async ({ page }) => {
  const image = region(page, "Image").locator(".word");
  const pictures = () =>
    Promise.all(
      ["Picture", "Taut form"].map((name) => region(page, name).locator("svg").innerHTML()),
    );
  await open(page, { view: "move" });
  const before = await pictures();
  for (const move of ["L", "S", "R inverse"]) await button(page, move).click();
  await field(page, "Any class").fill("[[2,1],[1,1]]");
  await field(page, "Any class").press("Enter");
  await expect(image).toHaveText(program("apply", "[[2,1],[1,1]] R^-1 S L", "aabbAAb"));
  await settled(page);
  for (const [index, picture] of (await pictures()).entries())
    expect(picture).not.toBe(before[index]);
  await expectEquation(region(page, "Formula of the image"), FORMULA.aabbAAb);

  await button(page, "Undo").click();
  await expect(image).toHaveText(program("apply", "R^-1 S L", "aabbAAb"));
  await field(page, "Any class").fill("[[1,2],[3,4]]");
  await button(page, "Apply").click();
  await expect(field(page, "Any class")).toHaveAccessibleDescription(/determinant -2/);
  expect(page.url().match(/move=/g)).toHaveLength(3);
});

test("the trees can be walked down to each stable subtree", async ({ page }) => {
  await open(page, { view: "trees", curve: "aabbAAbbAb" });
  const { leaves } = json("tree", "aabbAAbbAb");
  const terms = (await page.locator(".term").allTextContents()).map(symbols);
  expect(terms).toHaveLength(5);
  for (const [index, { p, q }] of leaves.entries()) {
    // A term is symmetric in P and Q, and is written with the lesser first.
    expect(terms[index]).toContain(`φ${Math.min(p, q)},${Math.max(p, q)}(`);
  }

  const here = region(page, "The chosen node");
  await button(page, "Down by R").click();
  await expect(here).toContainText("PathR");
  await button(page, "Down by L").click();
  await expect(here).toContainText("(P, Q, K) = (4, 5, 1)");
  await expect(here.locator(".legend .word")).toHaveText(program("apply", "L R", "aabbAAbbAb"));
  await expect(button(page, "Down by L")).toBeDisabled();
  await button(page, "Up").click();
  await expect(here).toContainText("not yet");

  await page.getByLabel("Show the words").check();
  await expect(region(page, "The trees")).toContainText(leaves[1].word);
});

test("a deep tree is shown a few nodes at a time", async ({ page }) => {
  await open(page, { view: "trees", curve: "a^500 b^500", at: "300" });
  await expect(region(page, "The trees")).toContainText("Only the nodes next to yours");
  expect(await page.locator(".node").count()).toBeLessThan(7);
});

test("curves are listed a screen at a time, and sampled", async ({ page }) => {
  await open(page, { view: "curves", listed: "7..9" });
  const listed = await cardNames(page);
  await button(page, "Next").last().click();
  await expect(page.getByText("25 to 28 of 28").first()).toBeVisible();
  expect([...listed, ...(await cardNames(page))].join("\n")).toBe(
    program("list", "aabbAAb", "7..9"),
  );

  await page.getByLabel("Sample").check();
  await button(page, "Sample again").click();
  await settled(page);
  const seed = new URLSearchParams(page.url().split("#")[1]).get("seed") ?? "";
  const sample = program("sample", "aabbAAb", "40", "--count", "12", "--seed", seed);
  expect((await cardNames(page)).join("\n")).toBe(sample);
  await field(page, "Length").fill("10");
  await expect(field(page, "Length")).toHaveAccessibleDescription(/No curve of this type/);
});

test("two curves are compared by type and crossed", async ({ page }) => {
  await open(page, { view: "pair", curve: "aabb", other: "abaB" });
  await expect(region(page, "Do they have one type?")).toContainText("Yes.");
  await field(page, "Second curve").fill("aaabb");
  await expect(region(page, "Do they have one type?")).toContainText("No.");
  const crossings = program("intersect", "aabb", "aaabb");
  await expect(region(page, "How often do they cross?").locator("strong")).toHaveText(
    `${crossings} times`,
  );
});

// Each pair comes with the number of letters in each curve. A component has one chord a letter.
for (const [curve, other, letters] of [
  ["ab", "aaabb", [2, 5]],
  ["aaabb", "ab", [5, 2]],
  ["BBAAA", "aaabab", [5, 6]],
  ["a,aabb,b", "a,a,ab", [6, 4]],
  ["A,ab", "a", [3, 1]],
] as const) {
  test(`the colours tell ${curve} from ${other}, in the picture and the plot`, async ({ page }) => {
    await open(page, { view: "pair", curve, other });
    const picture = region(page, "Picture");
    expect((await picture.locator(".legend .word").allTextContents()).map(symbols)).toEqual([
      `γ=${curve}`,
      `δ=${other}`,
    ]);
    const named = await colours(picture.locator(".swatch"), "background-color");
    const strokes = await colours(picture.locator(".curve"), "stroke");
    const chords = await picture
      .locator(".curve")
      .evaluateAll((paths) => paths.map((path) => path.getAttribute("d")?.match(/M/g)?.length));
    const chordsIn = (colour: string) =>
      strokes.reduce(
        (sum, stroke, index) => sum + (stroke === colour ? (chords[index] ?? 0) : 0),
        0,
      );
    expect(named.map(chordsIn)).toEqual(letters);
    expect(await colours(picture.locator(".curve + path"), "fill")).toEqual(strokes);
    expect(await colours(page.locator(".plot .dots"), "stroke")).toEqual(named);
    expect(await colours(page.locator(".key .dot"), "background-color")).toEqual(named);
  });
}

test("two counts are compared, and a no has its reason", async ({ page }) => {
  const verdict = async () => symbols(await region(page, "Do their counts agree?").textContent());
  await open(page, { view: "pair", curve: "aabAB", other: "aabbAAB" });
  expect(await verdict()).toContain(symbols("Yes, for L ≥ 8. They first differ at L = 5"));
  await open(page, { view: "pair", curve: "aabb", other: "abaB" });
  expect(await verdict()).toContain(symbols("Yes, at every length"));
  await open(page, { view: "pair", curve: "aaabbb", other: "aaabAAb" });
  expect(await verdict()).toMatch(/No\..*Inthetotientformoftheirdifference/);
});

test("the totient form opens under the formula, and stays in the address", async ({ page }) => {
  await open(page, { curve: "aaabbb" });
  await page.getByText("Is it a sum of Euler’s φ?").click();
  const form = region(page, "Totient form");
  await expect(form).toContainText("No.");
  expect(symbols(await form.locator("dd").first().textContent())).toBe("6φ(L/3)+23φ(L-4)");
  expect(page.url()).toContain("totients=1");
  await field(page).fill("aabAB");
  await expect(form).toContainText("Yes.");
});

test("a curve's resolutions are drawn, with their multiplicities", async ({ page }) => {
  await open(page, { view: "resolutions", curve: "aabaB" });
  const { resolutions } = json("resolve", "aabaB");
  const expected = resolutions.map(
    (one: { curve: string; multiplicity: string }) =>
      `{${one.curve}}multiplicity${one.multiplicity}`,
  );
  expect((await page.locator(".card").allTextContents()).map(symbols)).toEqual(expected);
  await page.getByLabel("Predominant").check();
  const { predominant } = json("resolve", "aabaB", "--predominant");
  await expect(page.locator("tbody tr")).toHaveCount(predominant.length);
});

test("the census is a gallery, and any type opens", async ({ page }) => {
  await open(page, { view: "census" });
  await link(page, "2").click();
  await expect(page.locator(".card svg")).toHaveCount(6);
  const rows = program("census", "2", "--types", "--format", "json")
    .split("\n")
    .map((row) => JSON.parse(row));
  expect(await cardNames(page)).toEqual(
    rows.filter((row) => row.self_intersection === 2).map((row) => row.curve),
  );

  await link(page, "1").click();
  await link(page, "Drawing of aabAB").click();
  await expectEquation(region(page, "Formula"), FORMULA.aabAB);
  await page.goBack();
  await expect(page.locator(".card svg")).toHaveCount(2);
});

test("the gallery takes a range and filters, and gives frequencies and totals", async ({
  page,
}) => {
  await open(page, { view: "census", k: "2..3" });
  await page.getByLabel("Filling").selectOption("yes");
  await expect.poll(() => cardNames(page)).toEqual(["aabAb", "aabbAB", "aabAAb", "aabAbaBAb"]);
  // Its growth is 8, and that of all curves with three self-intersections is 2023/72.
  await expect(page.locator(".card").nth(1)).toContainText(
    `frequency ${((8 * 72) / 2023).toFixed(4)}`,
  );
  await field(page, "Count them at the lengths").fill("100");
  await page.getByLabel("Totals").check();
  const totals = [2, 3].map(
    (k) =>
      program("census", `${k}..${k}`, "--filling", "--lengths", "100", "--cumulative").split(
        " ",
      )[1] ?? "",
  );
  await expect(region(page, "Their counts").locator("td")).toHaveText(totals);
});

test("a tally's bars can be read, and a long one says how much time is left", async ({ page }) => {
  // Chas and Phillips: 68 oriented curves of length 10 have the most crossings, which are 16.
  await open(page, { view: "tally", tallied: "10", oriented: "1" });
  await page.getByRole("slider").press("End");
  await expect(page.locator(".readout")).toHaveText("68 with 16 self-intersections");
  await field(page, "Length").fill("33");
  await expect(field(page, "Length")).toHaveAccessibleDescription(/32/);
  await field(page, "Length").fill("23");
  await expect(page.locator(".working")).toContainText(/about \d+ \w+ left/);
});

test("a tally lists its curves, a screen at a time", async ({ page }) => {
  await open(page, { view: "tally", tallied: "6", each: "1" });
  const words = program("tally", "6", "--list").split("\n");
  await expect.poll(() => cardNames(page)).toEqual(words.slice(0, 24));
  await button(page, "Next").first().click();
  await expect.poll(() => cardNames(page)).toEqual(words.slice(24, 48));
});

test("a sample starts at a length that has curves", async ({ page }) => {
  await open(page, { view: "curves", sample: "1", curve: "a^30b^31" });
  await expect(field(page, "Length")).toHaveAttribute("placeholder", "61");
  await expect(page.locator(".card")).toHaveCount(12);
});

test("a typed formula gets its verdict, and a sequence leads to its curve", async ({ page }) => {
  await open(page, { view: "guess", curve: "aabAB", guess: "4*phi(L-4)", to: "6" });
  const verdict = region(page, "Is this the formula?");
  await expect(verdict).toContainText("Yes, at every length.");
  await field(page, "Formula").fill("4*phi(L-4) + [L = 7]/2 for L >= 5");
  await expect(verdict).toContainText("No, only for");
  await expect(verdict).toContainText("where they are 8 and 17/2");
  await field(page, "Formula").fill("4*Phi(L-4)");
  await expect(verdict.locator("mark")).toHaveText("Phi");
  await expect(verdict).not.toContainText("No, only for");

  const found = region(page, "What has these counts?");
  await expectEquation(found, FORMULA.aabbAAb);
  await link(found, "aabAAbb").click();
  await expect(page.getByLabel("Oriented curves")).toBeChecked();
  await expectEquation(region(page, "Formula"), FORMULA.aabbAAb);
});
