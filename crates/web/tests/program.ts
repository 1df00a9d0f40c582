// The native program, which is the witness for the page. `cargo build` makes it.

import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { ROOT } from "./chromium.js";

const FOLDER = join(ROOT, "target/debug");
const OPTIONS = { encoding: "utf8", maxBuffer: 2 ** 28 } as const;

export function run(...words: string[]) {
  const ran = spawnSync(join(FOLDER, "curvecount"), words, OPTIONS);
  if (ran.error) throw ran.error;
  return ran;
}

/** What the program answers, without the last line feed. */
export function program(...words: string[]): string {
  const { status, stdout, stderr } = run(...words);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return stdout.replace(/\n$/, "");
}

export function json(...words: string[]) {
  return JSON.parse(program(...words, "--format", "json", "--quote-integers"));
}

/** What comes of pasting a line into a shell. */
export function pasted(line: string) {
  const env = { ...process.env, PATH: `${FOLDER}${delimiter}${process.env.PATH}` };
  return spawnSync("bash", { ...OPTIONS, env, input: line });
}

/** What the shell prints then, without the last line feed. */
export function shell(line: string): string {
  return pasted(line).stdout.replace(/\n$/, "");
}
