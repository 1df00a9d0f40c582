// The first view: the formula, the curve drawn, its counts plotted, and its invariants.

import type * as answers from "../engine/answers";
import { useAnswer } from "../engine/useAnswer";
import { CountsOrTotals, CurveLink } from "../parts/controls";
import { Drawn } from "../parts/Drawn";
import { Exports, PICTURE_FORMATS } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Digits, Equations, MappingClass, Notation, Orbit, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { Plot } from "../parts/Plot";
import { conventions, type Page } from "../state";
import { Check, Proof, Totients } from "./further";
import type { ViewProps } from "./view";

export function FormulaView({ page, formula }: ViewProps) {
  const { state } = page;
  return (
    <>
      <section class="statement" aria-label="Formula">
        <Panel asked={formula} namesItsQuestion>
          {(answer) => <Statement answer={answer} />}
        </Panel>
        <Exports
          asked={formula}
          formats={["latex", "json", "python", "gp", "oeis", "command"]}
          state={state}
        />
        <Totients page={page} />
        <Check page={page} />
        <Proof formula={formula} />
      </section>
      <Drawn curve={state.curve} />
      <Plotted page={page} />
      <Invariants page={page} />
    </>
  );
}

function Statement({ answer }: { answer: answers.TypeFormula }) {
  const { formula } = answer;
  return (
    <>
      <p class="lead">
        The number of {answer.oriented ? "oriented" : "unoriented"}{" "}
        {answer.name.includes(",") ? "multicurves" : "curves"} of word length <Tex latex="L" /> in{" "}
        <Orbit answer={answer} /> is
      </p>
      <Equations formula={formula} />
      <Notation formula={formula} />
      <p class="growth">
        {formula.growth ? (
          <>
            The growth is <Tex latex={formula.growth} />: about <Tex latex="g \cdot 3L^2/\pi^2" />{" "}
            of these curves have length at most <Tex latex="L" />.
          </>
        ) : (
          <>
            The orbit is finite:{" "}
            {answer.first_counts
              .map(([length, count]) => `${count} of length ${length}`)
              .join(", ")}
            .
          </>
        )}
      </p>
    </>
  );
}

function Plotted({ page }: { page: Page }) {
  const { state } = page;
  const plot = useAnswer<answers.Plot>({
    command: "plot",
    curve: state.curve,
    lengths: state.plot,
    cumulative: state.cumulative,
    ...conventions(state),
  });
  return (
    <section class="plotted" aria-labelledby="plotted">
      <div class="heading">
        <h3 id="plotted">Curves by length</h3>
        <CountsOrTotals page={page} legend="What to plot" />
      </div>
      <Panel asked={plot} fields={["lengths"]}>
        {(answer) => <Plot plot={answer} />}
      </Panel>
      <div class="under-plot">
        <Field
          label="Lengths"
          name="lengths"
          asked={plot}
          value={state.plot}
          placeholder={plot.remarks?.chosen}
          onInput={(text) => page.type("plot", { plot: text })}
        />
        <Exports asked={plot} formats={PICTURE_FORMATS} />
      </div>
    </section>
  );
}

function Invariants({ page }: { page: Page }) {
  const { state } = page;
  const info = useAnswer<answers.Info>({
    command: "info",
    curve: state.curve,
    ...conventions(state),
  });
  return (
    <section class="invariants" aria-labelledby="invariants">
      <div class="heading">
        <h3 id="invariants">Invariants</h3>
      </div>
      <Panel asked={info}>{(answer) => <Facts page={page} info={answer} />}</Panel>
      <Exports asked={info} formats={["json", "command"]} />
    </section>
  );
}

function Facts({ page, info }: { page: Page; info: answers.Info }) {
  return (
    <dl class="facts">
      <dt>Length</dt>
      <dd>
        <Digits of={info.length} />
      </dd>
      <dt>Homology</dt>
      <dd>
        <Tex latex={`(${info.homology.join(", ")})`} />
      </dd>
      <dt>Self-intersection</dt>
      <dd>
        <Digits of={info.self_intersection} />
      </dd>
      <dt>Kind</dt>
      <dd>
        {info.qualities}, {info.chiral ? "chiral" : "achiral"}
      </dd>
      <dt>Stabiliser</dt>
      <dd>{info.stabiliser}</dd>
      <dt>Canonical curve</dt>
      <dd>
        <CurveLink page={page} curve={info.canonical.text}>
          <Word name={info.canonical.name} />
        </CurveLink>
      </dd>
      <dt>Reached by</dt>
      <dd>
        <MappingClass of={info.to_canonical} />
      </dd>
      <dt>Taut slopes</dt>
      <dd class="slopes">{info.slopes.replaceAll("-", "−")}</dd>
    </dl>
  );
}
