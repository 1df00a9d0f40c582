// Taking an answer away, to a file or to the clipboard. A delivery belongs to no view, so it goes on
// whatever the reader does next. The question is answered again in another format, from the answer that
// the engine has kept. So what is taken is what the program would write.

import type { Refusal } from "./answers";
import { ask } from "./pool";
import { type Format, type Question, toJson } from "./question";

/** Those with a media type are saved as files, and the rest go to the clipboard. */
export const FORMATS = {
  latex: { name: "LaTeX" },
  json: { name: "JSON" },
  python: { name: "Python" },
  gp: { name: "GP" },
  oeis: { name: "OEIS" },
  tikz: { name: "TikZ" },
  text: { name: "text" },
  command: { name: "command" },
  svg: { name: "SVG", mediaType: "image/svg+xml" },
  lean: { name: "Lean", mediaType: "text/x-lean" },
  csv: { name: "CSV", mediaType: "text/csv" },
} satisfies Partial<Record<Format, { name: string; mediaType?: string }>>;

export type Exported = keyof typeof FORMATS;

export interface Order {
  question: Question;
  work: string;
  format: Exported;
}

/** A delivery that needs the reader: it was refused, or the browser kept its text from the clipboard. */
export type Mishap = { order: Order; refusal: Refusal } | { text: string };

export const mishaps = new Set<Mishap>();
const watchers = new Set<() => void>();

/** Calls `watcher` whenever the mishaps change, until the returned function is called. */
export function watchMishaps(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

export function dismiss(mishap: Mishap) {
  mishaps.delete(mishap);
  for (const watcher of watchers) watcher();
}

/** A new mishap takes the place of one that it repeats. */
function report(mishap: Mishap) {
  const subject = (one: Mishap) => ("order" in one ? fileName(one.order) : "clipboard");
  for (const old of mishaps) if (subject(old) === subject(mishap)) mishaps.delete(old);
  mishaps.add(mishap);
  for (const watcher of watchers) watcher();
}

/** The text, or nothing if it was refused or `signal` has withdrawn it. */
function written(order: Order, verb: string, signal?: AbortSignal): Promise<string | undefined> {
  const question = toJson(order.question, order.format);
  return new Promise((resolve) => {
    const withdraw = ask({
      question,
      // A command line needs no answer, so it waits for none.
      work: order.format === "command" ? question : order.work,
      label: `${verb} ${FORMATS[order.format].name}`,
      isUrgent: order.format === "command",
      onReply(reply) {
        if ("text" in reply) return resolve(reply.text);
        if (reply.refusal.kind !== "stopped") report({ order, refusal: reply.refusal });
        resolve(undefined);
      },
    });
    signal?.addEventListener("abort", () => {
      withdraw();
      resolve(undefined);
    });
  });
}

/** Such as "count-aab-1..100-oriented.csv". A name that loses anything of its question gets a hash. */
export function fileName({ question, format }: Order): string {
  const LONGEST = 80;
  const given = Object.entries(question).filter(([key, value]) => value && key !== "budget");
  const words = given.flatMap(([key, value]) => {
    if (key === "place") return [];
    const isBare = ["command", "curve", "other", "limit", "lengths", "bounds"].includes(key);
    return value === true ? key : isBare ? value : [key, value].flat();
  });
  const whole = words.join("-");
  const plain = whole.replace(/[^\w.-]+/g, "_").slice(0, LONGEST);
  // Windows and macOS do not tell aB from Ab.
  if (plain === whole && whole === whole.toLowerCase()) return `${plain}.${format}`;
  let hash = 0;
  for (const character of whole) hash = (31 * hash + (character.codePointAt(0) ?? 0)) % 36 ** 5;
  return `${plain}-${hash.toString(36)}.${format}`;
}

async function save(order: Order, type: string): Promise<boolean> {
  const REVOKE_AFTER_MS = 60_000;
  const text = await written(order, "Saving");
  if (text === undefined) return false;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text, "\n"], { type }));
  link.download = fileName(order);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
  return true;
}

let latestCopy = new AbortController();
// What the reader copies by hand is later too.
for (const event of ["copy", "cut"]) addEventListener(event, () => latestCopy.abort());

/**
 * Copies a text that may come late, in place of any that has not come yet. Safari allows a copy only
 * during the click, so the clipboard is handed a promise at once.
 */
export async function copy(make: (signal: AbortSignal) => Promise<string | undefined>) {
  latestCopy.abort();
  latestCopy = new AbortController();
  const coming = make(latestCopy.signal);
  const blob = coming.then((text) => {
    if (text === undefined) throw new Error("there is nothing to copy");
    return new Blob([text], { type: "text/plain" });
  });
  blob.catch(() => {});
  const { signal } = latestCopy;
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    const text = await coming;
    if (text !== undefined && !signal.aborted) report({ text });
    return false;
  }
}

/** Says whether the answer has arrived. It must be called during the reader's click. */
export function deliver(order: Order): Promise<boolean> {
  const kind = FORMATS[order.format];
  if ("mediaType" in kind) return save(order, kind.mediaType);
  return copy((signal) => written(order, "Copying", signal));
}
