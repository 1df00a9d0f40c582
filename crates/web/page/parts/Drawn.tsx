// Figures of a curve, with the buttons that take them away.

import type { Portrait } from "../engine/answers";
import { identity } from "../engine/question";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Exports, PICTURE_FORMATS } from "./Exports";
import { Panel } from "./Panel";
import { Picture } from "./Picture";
import { type Colouring, Square, Undrawn } from "./Square";

/** Asks for a picture of a curve, on the square or pulled tight. */
export function Drawn({ curve, taut = false }: { curve: string; taut?: boolean }) {
  const drawing = useAnswer<string>({ command: "draw", curve, taut });
  return (
    <section class={taut ? "drawn-taut" : "drawn"} aria-label={taut ? "Taut form" : "Picture"}>
      <Panel asked={drawing} overBudget="this curve is too long to be drawn unasked">
        {(svg) =>
          taut ? (
            <Picture
              svg={svg}
              label="The curve’s path through the lattice, and that pulled tight"
            />
          ) : (
            <Square svg={svg} label="The curve on the square, in minimal position" />
          )
        }
      </Panel>
      <Exports asked={drawing} formats={PICTURE_FORMATS} />
    </section>
  );
}

interface DrawnPortraitProps {
  /** The answer that the portrait came with. */
  asked: Asked<unknown>;
  portrait: Portrait | null | undefined;
  label: string;
  colouring?: Colouring;
  note?: string;
}

/** A picture that is part of another answer. It is taken away as `draw` gives it. */
export function DrawnPortrait({ asked, portrait, label, colouring, note }: DrawnPortraitProps) {
  if (!portrait?.picture) return <Undrawn />;
  const question = { command: "draw", curve: portrait.word.text } as const;
  return (
    <>
      <Square svg={portrait.picture} label={label} colouring={colouring} />
      {note && <p class="note">{note}</p>}
      <Exports
        asked={{ question, work: identity(question), isCurrent: asked.isCurrent }}
        formats={PICTURE_FORMATS}
      />
    </>
  );
}
