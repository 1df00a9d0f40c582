// Moving the curve by mapping classes. Its pictures change, and its formula does not.

import { useEffect, useState } from "preact/hooks";
import type { Moved, TypeFormula } from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { Button, CurveLink } from "../parts/controls";
import { Drawn } from "../parts/Drawn";
import { Exports } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Counted, Equations, MappingClass, Tex, Word } from "../parts/maths";
import { Notice, Panel } from "../parts/Panel";
import { conventions, type Page } from "../state";
import type { ViewProps } from "./view";

const GENERATORS = [
  { name: "L", action: "b \\mapsto ab" },
  { name: "R", action: "a \\mapsto ab" },
  { name: "S", action: "a \\mapsto b \\mapsto A" },
];

export function MoveView({ page }: ViewProps) {
  const { state } = page;
  const moved = useAnswer<Moved>({
    command: "apply",
    curve: state.curve,
    class: state.moves,
    ...conventions(state),
  });
  const image = moved.value?.image.text;
  return (
    <>
      <section class="moves" aria-label="Moves">
        <Generators page={page} />
        <AnyClass page={page} />
      </section>
      <section class="moved" aria-label="Image">
        <Panel asked={moved}>{(answer) => <ClassAndImage page={page} moved={answer} />}</Panel>
        <Exports asked={moved} formats={["text", "json", "command"]} state={state} />
      </section>
      {image !== undefined && (
        <div class={`of-image ${moved.isCurrent ? "" : "stale"}`}>
          <Drawn curve={image} />
          <Drawn curve={image} taut />
          <FormulaOfImage page={page} image={image} />
        </div>
      )}
    </>
  );
}

function ClassAndImage({ page, moved }: { page: Page; moved: Moved }) {
  return (
    <div class="equations">
      <Tex latex="f ={}" />
      <MappingClass of={moved.class} />
      <Tex latex="f(\gamma) ={}" />
      <span>
        <CurveLink page={page} curve={moved.image.text}>
          <Word name={moved.image.name} />
        </CurveLink>{" "}
        <span class="condition">
          <Counted number={moved.image.length} noun="letter" />
        </span>
      </span>
    </div>
  );
}

function Generators({ page }: { page: Page }) {
  const { moves } = page.state;
  const make = (move: string) => page.change({ moves: [...moves, move] });
  return (
    <div class="generators">
      {GENERATORS.map(({ name, action }) => (
        <div key={name}>
          <div class="buttons">
            <Button label={name} onClick={() => make(name)}>
              <Tex latex={name} />
            </Button>
            <Button label={`${name} inverse`} onClick={() => make(`${name}^-1`)}>
              <Tex latex={`${name}^{-1}`} />
            </Button>
          </div>
          <p class="note">
            <Tex latex={action} />
          </p>
        </div>
      ))}
      <div class="buttons">
        <Button
          isOff={moves.length === 0}
          onClick={() => page.change({ moves: moves.slice(0, -1) })}
        >
          Undo
        </Button>
        <Button isOff={moves.length === 0} onClick={() => page.change({ moves: [] })}>
          Reset
        </Button>
      </div>
    </div>
  );
}

/** A typed class is tried on the curve as it is typed, and becomes a move only if that works. */
function AnyClass({ page }: { page: Page }) {
  const { curve, moves } = page.state;
  const [text, setText] = useState("");
  const [isSubmitted, setSubmitted] = useState(false);
  const trial = useAnswer<Moved>(text.trim() ? { command: "apply", curve, class: text } : null);
  useEffect(() => {
    if (!isSubmitted || trial.isWorking) return;
    setSubmitted(false);
    if (trial.isCurrent) page.change({ moves: [...moves, text] });
  }, [isSubmitted, trial.isWorking]);
  return (
    <div class="any-class">
      <div class="with-button">
        <Field
          label="Any class"
          name="class"
          asked={trial}
          value={text}
          help={
            <>
              Such as <code>[[2,1],[1,1]]</code> or <code>L^3 R^-1</code>
            </>
          }
          onInput={setText}
          onEnter={() => setSubmitted(true)}
        />
        <Button onClick={() => setSubmitted(true)}>Apply</Button>
      </div>
      {trial.refusal && !trial.refusal.field && (
        <Notice refusal={trial.refusal} retry={trial.retry} />
      )}
    </div>
  );
}

function FormulaOfImage({ page, image }: { page: Page; image: string }) {
  const formula = useAnswer<TypeFormula>({
    command: "formula",
    curve: image,
    ...conventions(page.state),
  });
  return (
    <section class="unmoved" aria-label="Formula of the image">
      <Panel asked={formula}>
        {(answer) => (
          <>
            <p>
              The formula, worked out afresh from <Tex latex="f(\gamma)" />, stays as it was:
            </p>
            <Equations formula={answer.formula} />
          </>
        )}
      </Panel>
    </section>
  );
}
