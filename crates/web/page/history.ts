// The state in the browser's history, so that Back, Forward and a reload restore it.

import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { fitsInAddress, fromAddress, type Page, type State, toAddress } from "./state";

/** What an entry of the history holds beside its address. */
interface Entry {
  id: number;
  /** The state, if it does not fit in the address. */
  state: State | null;
}

const entry = (): Partial<Entry> => history.state ?? {};

/** How far down each entry was scrolled when it was left. One that the reader typed has no id. */
const scrolled = new Map<number | string, number>();

/** The state that the browser has not recorded yet. */
let unrecorded: { state: State; isNewEntry: boolean } | undefined;
let nextTry: ReturnType<typeof setTimeout> | undefined;

function current(): State {
  return { ...fromAddress(location.hash), ...entry().state };
}

/** A browser limits how often the address may change. What it drops is tried again, till it holds. */
function record() {
  const RETRY_MS = 500;
  clearTimeout(nextTry);
  if (!unrecorded) return;
  const { state, isNewEntry } = unrecorded;
  const id = Math.random();
  try {
    const kept: Entry = { id, state: fitsInAddress(state) ? null : state };
    history[isNewEntry ? "pushState" : "replaceState"](kept, "", toAddress(state));
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
  if (entry().id === id) unrecorded = undefined;
  else nextTry = setTimeout(record, RETRY_MS);
}

/** Scrolls to a height as soon as the answers have made the page long enough, unless the reader acts. */
function scrollWhenPossible(top: number) {
  const GIVE_UP_MS = 5000;
  const observer = new ResizeObserver(() => scrollTo(0, top));
  observer.observe(document.body);
  const signal = AbortSignal.timeout(GIVE_UP_MS);
  signal.addEventListener("abort", () => observer.disconnect());
  for (const event of ["wheel", "pointerdown", "keydown", "popstate"]) {
    addEventListener(event, () => observer.disconnect(), { signal });
  }
}

export function usePage(): Page {
  const [state, setState] = useState(current);
  const latest = useRef(state);
  const typingIn = useRef<string | null>(null);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const endTyping = () => {
      typingIn.current = null;
    };
    const restore = () => {
      endTyping();
      unrecorded = undefined;
      latest.current = current();
      setState(latest.current);
      const top = scrolled.get(entry().id ?? location.hash);
      if (top !== undefined) scrollWhenPossible(top);
    };
    addEventListener("popstate", restore, options);
    // What has been entered, left or copied is a curve that Back returns to.
    for (const event of ["focusout", "click", "copy"]) addEventListener(event, endTyping, options);
    addEventListener("keydown", ({ key }) => key === "Enter" && endTyping(), options);
    return () => listening.abort();
  }, []);

  const update = useCallback((field: string | null, changes: Partial<State>) => {
    const next = { ...latest.current, ...changes };
    const isUnchanged = fitsInAddress(next) && toAddress(next) === toAddress(latest.current);
    const replaces = isUnchanged || (field !== null && field === typingIn.current);
    if (!replaces && !unrecorded) scrolled.set(entry().id ?? location.hash, scrollY);
    typingIn.current = field;
    latest.current = next;
    setState(next);
    unrecorded = { state: next, isNewEntry: !replaces || unrecorded?.isNewEntry === true };
    record();
  }, []);

  return { state, change: (changes) => update(null, changes), type: update };
}
