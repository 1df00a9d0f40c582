// The view of counts by hyperbolic length.

import { expect } from "@playwright/test";
import { copied, field, link, open, region, saved, settled, test } from "./page";
import { json, program } from "./program";

test("a count stands beside its asymptote, and follows the surface", async ({ page }) => {
  await open(page, { view: "geodesics", curve: "aaabbb", bounds: "20.5 100" });
  const found = region(page, "Geodesics");
  const cells = found.locator("tbody tr").last().locator("td");
  await expect(cells).toHaveText(["1734", "1807.2", "0.959511"]);
  await expect(found).toContainText("a cusp");
  await expect(found.getByRole("slider")).toHaveAttribute("aria-valuetext", /^1734 .* 100$/);

  await link(page, "with a hole").click();
  const { count, constant } = json("geodesics", "aaabbb", "100", "--traces", "4,4,4");
  await expect(cells.first()).toHaveText(count);
  await expect(found).toContainText(constant);
  await expect(found).toContainText("a hole of length 5.7745419007152413700");
  expect(await saved(page, region(page, "Question"), "CSV")).toBe(
    program("geodesics", "aaabbb", "20.5", "100", "--traces", "4,4,4", "--format", "csv"),
  );

  await page.reload();
  await settled(page);
  await expect(field(page, "Traces")).toHaveValue("4,4,4");
});

test("traces of no torus, and those that just miss a cusp, are told at their field", async ({
  page,
}) => {
  await open(page, { view: "geodesics" });
  const traces = field(page, "Traces");
  await traces.fill("3,3,7");
  await expect(traces).toHaveAccessibleDescription(/greater than xyz/);
  await traces.fill("3,3,3.0001");
  await expect(traces).toHaveAccessibleDescription(/just miss a cusp, so the torus has a hole/);
  await field(page, "Bounds").fill("1e");
  await expect(field(page, "Bounds")).toHaveAccessibleDescription(/not a number/);
});

test("the list and the trace are the program's", async ({ page }) => {
  await open(page, { view: "geodesics", curve: "aabb", list: "1", bound: "9", traces: "3,4,5" });
  const lines = program("geodesics", "aabb", "9", "--list", "--traces", "3,4,5").split("\n");
  const lengths = lines.map((line) => line.split(" ")[0] ?? "");
  await expect(region(page, "Geodesics").locator("tbody td")).toHaveText(lengths);
  const trace = region(page, "Trace");
  await expect(trace).toContainText("has trace 37 and");
  expect(await copied(page, trace, "GP")).toBe("x*y*z - x^2 - y^2 + 2");
});

test("the square torus has a name, and its shortest lengths need no bound", async ({ page }) => {
  await open(page, { view: "geodesics", curve: "a", list: "1", bound: "", first: "3" });
  await link(page, "square").click();
  const found = region(page, "Geodesics");
  await expect(found.locator("tbody th")).toHaveText(["a", "b", "ab"]);
  await expect(region(page, "Trace")).toContainText("has trace 2√2 and");
  await page.getByLabel("Each length once").check();
  await expect(found.locator("tbody th")).toHaveText(["2", "2", "4"]);
  await expect(region(page, "Least length")).toContainText("is 0. No torus attains it");
});

test("a plot ends within its bound, and is saved as the program draws it", async ({ page }) => {
  await open(page, { view: "geodesics", curve: "aabAAb", bounds: "101.5" });
  const slider = region(page, "Geodesics").getByRole("slider");
  await expect(slider).toHaveAttribute("aria-valuetext", / 101$/);
  expect(await saved(page, region(page, "Question"), "SVG")).toBe(
    program("geodesics", "aabAAb", "101.5", "--format", "svg"),
  );
  await expect(region(page, "Least length")).toContainText("7.0509886961563442019");
  await field(page, "Bounds").fill("10..20");
  await expect(region(page, "Geodesics").locator("tbody tr")).toHaveCount(11);
});
