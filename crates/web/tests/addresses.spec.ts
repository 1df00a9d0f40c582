// Every address that the release d6b1bc0 understood still selects what it did. Readers keep these in
// papers and bookmarks, so the addresses below never change. What each shows is held against the
// program, whose command spells out the defaults that the address leaves out.

import { expect, type Locator, type Page } from "@playwright/test";
import { PAGE } from "./chromium.js";
import { region, settled, symbols, test } from "./page";
import { program } from "./program";

/** The number of items on one screen of a long answer. */
const SCREEN = 24;

/** What the program prints for a command whose arguments have spaces between them. */
const lines = (command: string) => program(...command.split(" ")).split("\n");

const objects = (command: string) =>
  lines(`${command} --format json --quote-integers`).map((line) => JSON.parse(line));

/** The values of some keys in each object that the program prints, as `rows` gives a table. */
const values = (command: string, ...keys: string[]) =>
  objects(command).map((object) => keys.map((key) => object[key]).join("|"));

/** The rest of the first line that has these words. */
const after = (words: string, command: string) =>
  lines(command)
    .filter((line) => line.includes(words))
    .slice(0, 1)
    .map((line) => line.slice(line.indexOf(words) + words.length));

/** The word on each card, with its exponents written out as the program's lists have them. */
const cards = async (page: Page) =>
  (await page.locator(".card .word").allTextContents()).map((word) =>
    word.replace(/([abAB])(\d+)\s*/g, (_, letter, times) => letter.repeat(Number(times))),
  );

/** The first two cells of each row of a table. */
const rows = (within: Page | Locator) =>
  within
    .locator("tbody tr")
    .evaluateAll((all) =>
      all.map((row) => `${row.children[0]?.textContent}|${row.children[1]?.textContent}`),
    );

/** The two numbers that a chart reads out for its last point. */
async function lastPoint(page: Page) {
  await page.getByRole("slider").press("End");
  const readout = await page.locator(".readout > span").first().textContent();
  return [readout?.match(/\d+/g)?.join("|") ?? ""];
}

/** Tests that at each address, `shown` finds on the page what is `expected` of its command. */
function pin(
  name: string,
  shown: (page: Page) => Promise<string[]>,
  expected: (command: string) => string[],
  commands: Record<string, string>,
) {
  test(`released addresses keep ${name}`, async ({ page }) => {
    for (const [address, command] of Object.entries(commands)) {
      const wanted = expected(command).map(symbols);
      expect(wanted, command).not.toEqual([]);
      await page.goto(`${PAGE}#${address}`);
      await settled(page);
      const found = async () => (await shown(page)).map(symbols);
      await expect.poll(found, { message: `#${address}` }).toEqual(wanted);
    }
  });
}

pin(
  "the formula",
  async (page) =>
    (await region(page, "Formula").locator(".equations .sum").allTextContents()).slice(0, 1),
  (command) => after("N(L) = ", command).map((text) => text.replace(/φ\[(.*?)\]/g, "φ$1")),
  {
    "": "formula aabbAAb",
    "view=formula&curve=aabAB": "formula aabAB",
    "curve=a%5E2+b%2Ca": "formula aab,a",
    "curve=a&oriented=1": "formula a --oriented",
    "curve=a&oriented=true": "formula a",
    "curve=aabaBB&mirror=0": "formula aabaBB",
    "curve=aabaBB&mirror=1": "formula aabaBB --mirror",
    "curve=aabb&view=no-such-view&no-such-key=1": "formula aabb",
  },
);

pin(
  "the totient form",
  async (page) => (await region(page, "Totient form").locator("dd").allTextContents()).slice(0, 1),
  (command) => after("  totient ", command),
  { "curve=aabAbaBAb&totients=1": "formula aabAbaBAb --totients" },
);

pin("the plot", lastPoint, (command) => values(command, "count", "length"), {
  "plot=7..9": "count aabbAAb 9",
  "plot=7..12&cumulative=1": "count aabbAAb 12 --cumulative",
});

pin("the counts", rows, (command) => values(command, "length", "count"), {
  "view=counts": "count aabbAAb 1..16 100 10^6 10^12",
  "view=counts&lengths=7..9%2C+1e3": "count aabbAAb 7..9 1000",
  "view=counts&lengths=7..9&cumulative=1": "count aabbAAb 7..9 --cumulative",
});

pin("the moves", (page) => region(page, "Image").locator(".word").allTextContents(), lines, {
  "view=move": "apply 1 aabbAAb",
  "view=move&move=L&move=S&move=R%5E-1": "apply R^-1*S*L aabbAAb",
  "view=move&curve=aabAB&move=%5B%5B2%2C1%5D%2C%5B1%2C1%5D%5D": "apply [[2,1],[1,1]] aabAB",
});

pin(
  "the place in the trees",
  (page) => region(page, "The chosen node").locator(".legend .word").allTextContents(),
  lines,
  {
    "view=trees&curve=aabbAAbbAb": "apply 1 aabbAAbbAb",
    "view=trees&curve=aabbAAbbAb&at=1": "apply L aabbAAbbAb",
    "view=trees&curve=aabbAAbbAb&at=3": "apply L*R aabbAAbbAb",
    "view=trees&curve=aabbAAbbAb&at=5": "apply S aabbAAbbAb",
  },
);

pin(
  "the words of the trees",
  (page) => page.locator(".node:has(.term) > a > .word").allTextContents(),
  (command) => objects(command)[0].leaves.map((leaf: { word: string }) => leaf.word),
  { "view=trees&curve=aabAAb&rewriting=1": "tree aabAAb --engine rewriting" },
);

pin("the list and the sample", cards, (command) => lines(command).slice(0, SCREEN), {
  "view=curves&listed=7..8": "list aabbAAb 7..8",
  "view=curves&listed=7..9&at=x": "list aabbAAb 7..9",
  // The first 12 curves have the lengths 7 and 8.
  "view=curves&listed=7..9&at=12": "list aabbAAb 9",
  "view=curves&sample=1": "sample aabbAAb 40 --count 12 --seed 1",
  "view=curves&sample=1&length=30&seed=7": "sample aabbAAb 30 --count 12 --seed 7",
  "view=curves&curve=aabAB": "list aabAB 5..10",
});

pin(
  "the second curve",
  (page) => region(page, "How often do they cross?").locator("strong").allTextContents(),
  (command) => lines(command).map((crossings) => `${crossings} times`),
  {
    "view=pair": "intersect aabbAAb aaabbb",
    "view=pair&other=aB": "intersect aabbAAb aB",
  },
);

pin(
  "the resolutions",
  cards,
  (command) => objects(command)[0].resolutions.map((one: { curve: string }) => `{${one.curve}}`),
  { "view=resolutions&curve=aabaB": "resolve aabaB" },
);

pin(
  "the predominant resolutions",
  (page) => page.locator("tbody td:first-of-type").allTextContents(),
  (command) => objects(command)[0].predominant.map((one: { curve: string }) => `{${one.curve}}`),
  { "view=resolutions&curve=aabaB&predominant=1": "resolve aabaB --predominant" },
);

pin("the counts of geodesics", rows, (command) => values(command, "bound", "count"), {
  "view=geodesics": "geodesics aabbAAb 10 30 100 300 --traces 3,3,3",
  "view=geodesics&bounds=20.5+50&traces=4%2C4%2C4": "geodesics aabbAAb 20.5 50 --traces 4,4,4",
});

const geodesics = (command: string) => values(command, "curve", "hyperbolic_length");

pin("the list of geodesics", rows, geodesics, {
  "view=geodesics&list=1&curve=a&bound=3.6": "geodesics a 3.6 --list --traces 3,3,3",
});

// The end of a list shows its bound, which is here the default.
pin("the place among geodesics", rows, (command) => geodesics(command).slice(48), {
  "view=geodesics&list=1&curve=aabAbaBAb&traces=4,4,4&at=48":
    "geodesics aabAbaBAb 20 --list --traces 4,4,4",
});

pin("the census", cards, (command) => values(`${command} --types`, "curve"), {
  "view=census": "census 3..3",
  "view=census&k=1": "census 1..1",
  "view=census&k=1..2&all=1": "census 1..2 --all",
  "view=census&k=0..2&at=3": "census 2..2",
  "view=census&k=2&oriented=1": "census 2..2 --oriented",
  "view=census&mirror=1": "census 3..3 --mirror",
  "view=census&filling=yes": "census 3..3 --filling",
  "view=census&filling=no": "census 3..3 --non-filling",
  "view=census&chiral=yes": "census 3..3 --chiral",
  "view=census&chiral=no": "census 3..3 --achiral",
  "view=census&stabiliser=2": "census 3..3 --stabiliser 2",
});

pin(
  "the counts of the census",
  (page) => rows(region(page, "Their counts")),
  (command) => values(command, "length", "count"),
  {
    "view=census&counted=6..8": "census 3..3 --lengths 6..8",
    "view=census&k=2&counted=100&cumulative=1": "census 2..2 --lengths 100 --cumulative",
  },
);

pin("the tally", lastPoint, (command) => values(command, "count", "self_intersection").slice(-1), {
  "view=tally": "tally 14",
  "view=tally&tallied=10&oriented=1": "tally 10 --oriented",
  "view=tally&tallied=10&types=1": "tally 10 --types",
  "view=tally&tallied=7&all=1": "tally 7 --all",
});
