// A family typed in place of a curve.

import { expect } from "@playwright/test";
import { button, copied, expectEquation, field, link, open, region, settled, test } from "./page";
import { program } from "./program";

test("a family is typed like a curve, and its members are stepped through", async ({ page }) => {
  await open(page);
  await field(page).fill("a^n b^2");
  const [family, member] = [region(page, "Family"), region(page, "Member")];
  await expectEquation(
    family,
    "2 φ2,d(L) + d φd,d(L − 4) − 2 [L ≡ 2 mod d] + 2 [L ≡ 4 mod d] for L ≥ n + 3",
  );
  await expect(field(page)).toHaveAttribute("aria-invalid", "false");
  await settled(page);
  expect(await copied(page, family, "GP")).toBe(program("family", "a^n b^2", "--format", "gp"));

  await expect(field(page, "Values")).toHaveAttribute("placeholder", "n=3");
  await button(member, "n + 1").click();
  await button(member, "n + 1").click();
  await page.reload();
  await settled(page);
  await expect(field(page, "Values")).toHaveValue("n=5");
  await link(member, "Open this member as a curve").click();
  await expect(field(page)).toHaveValue("a^5 b^2");
  await expect(region(page, "Formula")).toBeVisible();
});

test("a family that is refused says why, and can be split into cases", async ({ page }) => {
  await open(page, { curve: "a^p b a^q b" });
  await expect(region(page, "Family").getByRole("alert")).toContainText("the sign of p-q");
  await field(page, "Values").fill("p=p+q");
  await expect(region(page, "Member")).toContainText("The growth is");
  await field(page, "Values").fill("n=3");
  await expect(field(page, "Values")).toHaveAccessibleDescription(/no parameter n/);
  await field(page).fill("a^(n^2)");
  await expect(field(page)).toHaveAccessibleDescription(/has a parameter/);
});
