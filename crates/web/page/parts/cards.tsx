// Long answers: a screenful of drawn curves, the way to the next, and the end of a cut table.

import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { Portrait, Screen } from "../engine/answers";
import type { Page } from "../state";
import { Button, CurveLink } from "./controls";
import { Digits, Word } from "./maths";
import { SmallSquare, Undrawn } from "./Square";

/** The most items on a screen, which is `Screen::ITEMS` in crates/web/src/view/parts.rs. */
const FULL_SCREEN = 24;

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

export function Pager({ page, screen }: { page: Page; screen: Screen<unknown> }) {
  const element = useRef<HTMLElement>(null);
  const skipped = Number(screen.first) - 1;
  if (skipped === 0 && !screen.has_more) return null;

  const goTo = (at: number) => {
    page.change({ at: String(Math.max(0, at)) });
    const panel = element.current?.closest(".panel");
    if (panel && panel.getBoundingClientRect().top < 0) panel.scrollIntoView();
  };
  // Very long curves come fewer to a screen, and going back must not pass over any.
  const stepBack = screen.has_more ? screen.items.length : FULL_SCREEN;
  return (
    <nav class="pager" aria-label="Pages" ref={element}>
      <Button isOff={skipped === 0} onClick={() => goTo(skipped - stepBack)}>
        Previous
      </Button>
      <span role="status">
        {screen.items.length === 0 ? (
          "Past the end"
        ) : (
          <>
            <Digits of={screen.first} /> to <Digits of={screen.last} />
          </>
        )}
      </span>
      <Button isOff={!screen.has_more} onClick={() => goTo(Number(screen.last))}>
        Next
      </Button>
    </nav>
  );
}

/** Says so if a table shows only its first rows. */
export function MoreRows({ table }: { table: { rows: unknown[]; has_more: boolean } }) {
  if (!table.has_more) return null;
  return (
    <p class="note">These are the first {table.rows.length} rows. The CSV file has them all.</p>
  );
}
