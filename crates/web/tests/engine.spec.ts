// The WebAssembly engine against the native program.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { ENGINE, ROOT } from "./chromium.js";
import { pasted, program, run, shell } from "./program";

type Case = Record<string, string | string[] | boolean>;

let engine: typeof import("#engine");

test.beforeAll(async () => {
  engine = await import(pathToFileURL(join(ENGINE, "engine.js")).href);
  Object.assign(globalThis, { engineHost: { done() {}, spent() {}, panicked: console.error } });
  engine.initSync({ module: readFileSync(join(ENGINE, "engine_bg.wasm")) });
});

function ask(question: Case, format: string) {
  return JSON.parse(engine.ask(JSON.stringify({ ...question, format })));
}

/** The program's arguments for a case. This shares nothing with the engine's own command lines. */
function words(question: Case): string[] {
  const positional = [
    "command",
    "limit",
    "class",
    "curve",
    "other",
    "lengths",
    "length",
    "bounds",
    "counts",
  ].filter((key) => key !== "lengths" || question.command !== "census");
  const values = (key: string) => [question[key]].flat().filter((v) => typeof v === "string");
  const flags = Object.keys(question).filter((key) => !positional.includes(key));
  return [...positional.flatMap(values), ...flags.flatMap((key) => [`--${key}`, ...values(key)])];
}

function expectAsNative(question: Case) {
  const format = ["draw", "plot"].includes(String(question.command)) ? "svg" : "json";
  const native = program(...words(question), "--format", format);
  expect(ask(question, format).text).toBe(native);
  expect(shell(`${ask(question, "command").text} --format ${format}`)).toBe(native);
}

/** The formats of a command, as the program lists them when it refuses another. */
function formatsOf(command: string): string[] {
  const listed = /possible values: (.*)\]/.exec(run(command, "--format", "none").stderr)?.[1];
  return listed?.split(", ") ?? [];
}

/** Both answer with the same bytes, or both refuse for the same cause. So does the copied command. */
function expectAlike(question: Case, format: string) {
  const [reply, native] = [ask(question, format), run(...words(question), "--format", format)];
  expect(reply.text ?? "").toBe(native.stdout.replace(/\n$/, ""));
  expect(reply.refusal !== undefined).toBe(native.status === 2);
  expect(native.stderr).toContain(reply.refusal?.message ?? "");
  const copied = pasted(`${ask(question, "command").text} --format ${format}`);
  expect([copied.status, copied.stdout]).toEqual([native.status, native.stdout]);
}

const table = readFileSync(join(ROOT, "tests/data/cases.jsonl"), "utf8").trim().split("\n");

const cases = table.map((line) => JSON.parse(line));

for (const command of new Set<string>(cases.map(({ command }) => command))) {
  test(`each case of ${command} is as in the program, in every format`, async () => {
    const formats = formatsOf(command);
    expect(formats.length).toBeGreaterThan(1);
    for (const { refused, says, ...question } of cases.filter((one) => one.command === command)) {
      await test.step(JSON.stringify(question), () => {
        const { refusal } = ask(question, formats.includes("json") ? "json" : "svg");
        expect(refusal?.kind).toBe(refused);
        expect(refusal?.message ?? "").toContain(says ?? "");
        expect(Boolean(refusal?.larger_budget)).toBe(refused === "budget");
        for (const format of formats) expectAlike(question, format);
      });
    }
  });
}

test("a width and no caption are as in the program", () => {
  expectAlike({ command: "draw", curve: "aabbAAb", width: "5cm", "no-caption": true }, "tikz");
  expectAlike({ command: "tally", lengths: ["6"], "no-caption": true }, "latex");
});

test("the table of cases has every command", () => {
  const help = program("--help").split("Options:")[0] ?? "";
  const names = Array.from(help.matchAll(/^ {2}([a-z-]+) {2}/gm), ([, name]) => name);
  const inTable = new Set(["completions", ...cases.map(({ command }) => command)]);
  expect(names.sort()).toEqual([...inTable].sort());
});

test("flags are read and refused as the program does it", () => {
  const questions: Case[] = [
    { command: "count", curve: "aabAB", lengths: "65" },
    { command: "census", limit: "3..3", types: true, frequency: true },
    { command: "census", limit: "3", stabiliser: "300" },
    { command: "census", limit: "3", stabiliser: "1+1" },
    { command: "census", limit: "3", types: true, classes: true },
    { command: "geodesics", curve: "a", bounds: "2*10^1" },
  ];
  for (const question of questions) {
    for (const format of formatsOf(String(question.command))) expectAlike(question, format);
  }
  expect(ask({ command: "count", curve: "a", lengths: "65" }, "text").text).toBe(String(2 * 48));
  expect(ask(questions[1] ?? {}, "svg").text).toContain("<svg");
  expect(ask(questions[2] ?? {}, "page").refusal.field).toBe("stabiliser");
});

test("lengths, weights and counts past 32 bits are as on 64", async () => {
  // The trees of these words have subtrees whose P + Q is about the square of their length.
  const deep = ["a^70000b^70001", "(a^300 b)^300 b^90000", "a^140000 (ab)^70000 B^3"];
  const far = ["2^32-9..2^32+9", "2^33..2^33+9", "2^53-2..2^53+2", "2^64-5..2^64-1"];
  const questions: Case[] = [
    ...deep.map((curve) => ({ command: "count", curve, lengths: ["140001..140200", "2^32"] })),
    ...deep.map((curve) => ({ command: "info", curve })),
    { command: "count", curve: "aabbAAbbAb", lengths: far },
    { command: "count", curve: "aabbAAb", lengths: ["2^32-2..2^32+2", "10^11"], cumulative: true },
    { command: "plot", curve: "aaabbb", lengths: ["2^32-500..2^32+500"] },
    { command: "plot", curve: "a", lengths: ["1..3*10^6"] },
    { command: "intersect", curve: "a^100000 b", other: "b^100000 a" },
    { command: "sample", curve: "aabbAAb", length: "100003", count: "2", seed: "2^40+1" },
    { command: "census", limit: "8", lengths: ["2^32..2^32+3", "10^18"] },
    { command: "resolve", curve: "a^40 b" },
    { command: "geodesics", curve: "a", bounds: ["1e6"], traces: "3,4,5" },
    { command: "geodesics", curve: "a,b", bounds: ["2e5"] },
  ];
  for (const question of questions) {
    await test.step(JSON.stringify(question), () => expectAsNative(question));
  }
});

test("a range is right when a shift's least P + Q lies over 2^32 past its start", () => {
  const curve = "a^70000b^70000a^70001b^69999";
  const { terms } = JSON.parse(ask({ command: "formula", curve }, "json").text);
  const least = new Map<number, number>();
  for (const { p, q, shift } of terms)
    least.set(shift, Math.min(p + q, least.get(shift) ?? Infinity));
  expect(Math.max(...least.values())).toBeGreaterThan(2 ** 32);

  // The range reaches that shift's terms, and its first rows lie far below the shortest curve.
  const { rows } = JSON.parse(ask({ command: "count", curve, lengths: "1..2e10" }, "page").text);
  expect(rows).toEqual(Array.from({ length: 1000 }, (_, index) => [String(index + 1), "0"]));
});

test("a command line carries any spelling through a shell", () => {
  const long = "aabAB".repeat(30_000);
  for (const curve of ["$a^{2} \\bar{b}$", "(a*b)^2 *\n b^-1", "a², b⁻¹", "[1, 1, -2]", long]) {
    const question = { command: "formula", curve };
    const line = ask(question, "command").text;
    expect(shell(`${line} --format json`)).toBe(ask(question, "json").text);
  }
});

test("the place of a mistake is counted as JavaScript counts", () => {
  const curve = "a²b⁻¹ 😀 b";
  const [start, end] = ask({ command: "formula", curve }, "page").refusal.span;
  expect(curve.slice(start, end)).toBe("😀");
});
