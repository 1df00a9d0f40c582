// What the engine is asked, and how it replies. The other side is crates/web/src.

import type { Commands, Reply } from "./answers";

type Command = keyof Commands;

/** One of the program's formats, or the answer as the page shows it, or the command line for it. */
export type Format = Commands[Command]["format"] | "page" | "command";

/**
 * A question whose answer on the page can be a `Value`. Its keys are the command's arguments, and
 * numbers stay as they were typed. `place` is how far into a long answer the reader is.
 */
export type Question<Value = never> = {
  [C in Command]: [Value] extends [Commands[C]["answer"]]
    ? { command: C; budget?: string; place?: string } & Commands[C]["arguments"]
    : never;
}[Command];

/** The name of an argument of any command. */
export type Key = { [C in Command]: keyof Commands[C]["arguments"] }[Command];

/** The fraction of the work that is done, or else of the budget that is spent. */
export interface Progress {
  of: "work" | "budget";
  fraction: number;
}

export type ToWorker = { module: WebAssembly.Module } | { question: string };

export type FromWorker =
  | { progress: Progress }
  /** `bytes` is the size of the engine. One that has died must not be asked again. */
  | { reply: Reply; bytes: number; hasDied: boolean };

/** What is the same for every page, format and budget of one answer. */
export function identity(question: Question): string {
  return JSON.stringify({ ...question, place: undefined, budget: undefined });
}

/** A host's policy can forbid what the page runs on. That is a limit, and no fault of the engine. */
export function forbidden(what: string): Reply {
  const message = `this browser, or the policy of the site that holds the page, does not allow ${what}. Save the page, and open it from your own disk`;
  return { refusal: { kind: "limit", message } };
}

export function toJson(question: Question, format: Format): string {
  // Half of a surrogate pair is no character, and Rust could not read it.
  const wellFormed = (_: string, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
  return JSON.stringify({ ...question, format }, wellFormed);
}
