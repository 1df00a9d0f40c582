// Long answers: a screenful of drawn curves, the way to the next, and the end of a cut table.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Portrait, Screen } from "../engine/answers";
import type { Page } from "../state";
import { Button, CurveLink } from "./controls";
import { Digits, Word } from "./maths";
import { SmallSquare, Undrawn } from "./Square";

interface CardProps {
  page: Page;
  portrait: Portrait;
  name?: string;
  children?: ComponentChildren;
}

/** A curve that opens when it is clicked. */
export function Card({ page, portrait: { word, picture }, name, children }: CardProps) {
  const isEmpty = word.length === "0";
  const face = (
    <>
      {picture ? (
        <SmallSquare svg={picture} label="Drawing of" />
      ) : (
        <Undrawn reason={isEmpty ? "no curve" : undefined} />
      )}
      <Word name={name ?? word.name} />
    </>
  );
  return (
    <li class="card">
      {isEmpty ? (
        <div>{face}</div>
      ) : (
        <CurveLink page={page} curve={word.text}>
          {face}
        </CurveLink>
      )}
      <div class="note">{children}</div>
    </li>
  );
}

interface PagedProps {
  page: Page;
  screen: Screen<unknown>;
  children: ComponentChildren;
}

/**
 * Turning a page moves what lies under the pointer. Until the pointer moves too, a further click
 * at the same spot means the same button, and not the card that has come there.
 */
function repeatAtTheSameSpot(first: MouseEvent, action: () => void) {
  const [NEAR_PIXELS, TOUCH_MS] = [6, 1500];
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const isNear = (event: MouseEvent) =>
    Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) < NEAR_PIXELS;
  const repeat = (event: MouseEvent) => {
    listening.abort();
    if (!isNear(event)) return;
    event.preventDefault();
    event.stopPropagation();
    action();
    repeatAtTheSameSpot(first, action);
  };
  addEventListener("click", repeat, options);
  addEventListener("pointermove", (event) => isNear(event) || listening.abort(), options);
  for (const event of ["wheel", "keydown", "popstate"]) {
    addEventListener(event, () => listening.abort(), options);
  }
  // A finger does not stay where it has tapped.
  if (matchMedia("(hover: none)").matches) setTimeout(() => listening.abort(), TOUCH_MS);
}

/** One screen of a list, with the total and the way to the other screens above it and below it. */
export function Paged({ page, screen, children }: PagedProps) {
  const top = useRef<HTMLDivElement>(null);
  const latest = useRef(screen);
  latest.current = screen;
  // A turn needs the screen before it, so the clicks that come sooner wait here, each true for Next.
  const waiting = useRef<boolean[] | undefined>(undefined);
  const turn = (isForward: boolean) => {
    if (waiting.current) return void waiting.current.push(isForward);
    const { first, last, previous, has_more } = latest.current;
    if (isForward ? !has_more : first === "1") return;
    waiting.current = [];
    page.change({ at: isForward ? last : previous });
    if (top.current && top.current.getBoundingClientRect().top < 0) top.current.scrollIntoView();
  };
  useLayoutEffect(() => {
    const clicks = waiting.current ?? [];
    waiting.current = undefined;
    for (const isForward of clicks) turn(isForward);
  }, [screen]);
  const onClick = (isForward: boolean) => (event: MouseEvent) => {
    turn(isForward);
    // A key that presses a button makes a click of no detail.
    if (event.detail > 0) repeatAtTheSameSpot(event, () => turn(isForward));
  };
  const isWhole = screen.first === "1" && !screen.has_more;
  const pager = (label: string) => (
    <nav class="pager" aria-label={label}>
      <Button isOff={screen.first === "1"} onClick={onClick(false)}>
        Previous
      </Button>
      <span role="status">
        <Place screen={screen} />
      </span>
      <Button isOff={!screen.has_more} onClick={onClick(true)}>
        Next
      </Button>
    </nav>
  );
  return (
    <div ref={top}>
      {!isWhole && pager("Pages")}
      {isWhole && screen.last !== "0" && <p class="pager note">{screen.last} in all</p>}
      {children}
      {!isWhole && pager("Pages, below the list")}
    </div>
  );
}

function Place({ screen: { first, last, total, items } }: { screen: Screen<unknown> }) {
  return (
    <>
      {items.length === 0 ? (
        "Past the end"
      ) : (
        <>
          <Digits of={first} /> to <Digits of={last} />
        </>
      )}{" "}
      of {total === null ? "very many" : <Digits of={total} />}
    </>
  );
}

/** A table that may be wider than a phone. It scrolls, so that no number is broken. */
export function Scrolling({ children }: { children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div class="scrolling" tabIndex={0}>
      {children}
    </div>
  );
}

/** Says so if a table shows only its first rows. */
export function MoreRows({ table }: { table: { rows: unknown[]; has_more: boolean } }) {
  if (!table.has_more) return null;
  return (
    <p class="note">These are the first {table.rows.length} rows. The CSV file has them all.</p>
  );
}
