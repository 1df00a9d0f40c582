// Two curves: whether they have one type, how often they cross, and whether their counts agree.

import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { Compared, Crossed, Plot as Plotted, Same } from "../engine/answers";
import { type Asked, useAnswer } from "../engine/useAnswer";
import { Agreement } from "../parts/Agreement";
import { DrawnPortrait } from "../parts/Drawn";
import { Exports, PICTURE_FORMATS } from "../parts/Exports";
import { Field } from "../parts/Field";
import { Counted, MappingClass, Tex, Word } from "../parts/maths";
import { Panel } from "../parts/Panel";
import { Plot, SERIES_COLOURS } from "../parts/Plot";
import type { Colouring } from "../parts/Square";
import { conventions } from "../state";
import type { ViewProps } from "./view";

export function PairView({ page }: ViewProps) {
  const { state } = page;
  const pair = { curve: state.curve, other: state.other };
  const same = useAnswer<Same>({ command: "same", ...pair, ...conventions(state) });
  const crossed = useAnswer<Crossed>({ command: "intersect", ...pair });
  const compared = useAnswer<Compared>({ command: "compare", ...pair, ...conventions(state) });
  const plot = useAnswer<Plotted>({ command: "plot", ...pair, lengths: "", ...conventions(state) });
  return (
    <>
      <div>
        <Field
          label="Second curve"
          symbol={<Tex latex="\delta =" />}
          isLarge
          name="other"
          asked={same}
          value={state.other}
          help="A second curve, in any spelling."
          onInput={(text) => page.type("other", { other: text })}
        />
        <Query title="Do they have one type?" asked={same}>
          {(answer) => <Sameness answer={answer} />}
        </Query>
        <Query title="How often do they cross?" asked={crossed}>
          {({ intersection }) => (
            <p>
              <strong>
                <Counted number={intersection} noun="time" />
              </strong>
              , when both are in minimal position.
            </p>
          )}
        </Query>
        <Query title="Do their counts agree?" asked={compared}>
          {(answer) => <Agreement answer={answer} />}
        </Query>
        <section aria-label="Both counts by length">
          <Panel asked={plot} fields={["other"]}>
            {(answer) => <Plot plot={answer} symbols={["\\gamma", "\\delta"]} />}
          </Panel>
          <Exports asked={plot} formats={PICTURE_FORMATS} state={state} />
        </section>
      </div>
      <section class="drawn" aria-label="Picture">
        <Panel asked={crossed} fields={["other"]}>
          {(answer) => <BothCurves asked={crossed} answer={answer} />}
        </Panel>
      </section>
    </>
  );
}

/** Each curve has one colour for all of its components, which is its colour in the plot too. */
function colouringByCurve({ names, together }: Crossed): Colouring {
  const [first, second] = SERIES_COLOURS;
  return {
    components: together?.is_of_first.map((isOfFirst) => (isOfFirst ? first : second)) ?? [],
    legend: [
      { text: `𝛾 = ${names[0]}`, colour: first },
      { text: `𝛿 = ${names[1]}`, colour: second },
    ],
  };
}

function BothCurves({ asked, answer }: { asked: Asked<Crossed>; answer: Crossed }) {
  const colouring = useMemo(() => colouringByCurve(answer), [answer]);
  return (
    <DrawnPortrait
      asked={asked}
      portrait={answer.together?.portrait}
      label="Both curves on the square"
      colouring={colouring}
      note="These include self-intersections."
    />
  );
}

interface QueryProps<Value> {
  title: string;
  asked: Asked<Value>;
  children(value: Value): ComponentChildren;
}

function Query<Value>({ title, asked, children }: QueryProps<Value>) {
  return (
    <section class="query" aria-label={title}>
      <div class="heading">
        <h3>{title}</h3>
        <Exports asked={asked} formats={["json", "command"]} />
      </div>
      <Panel asked={asked} fields={["other"]}>
        {children}
      </Panel>
    </section>
  );
}

function Sameness({ answer: { names, witness, mirror_witness } }: { answer: Same }) {
  const [first, second] = names.map((name) => <Word key={name} name={name} />);
  return witness ? (
    <p>
      <strong>Yes.</strong> The class <MappingClass of={witness} /> carries {first} to {second}.
    </p>
  ) : (
    <p>
      <strong>No.</strong> No class carries {first} to {second}.
      {mirror_witness && (
        <>
          {" "}
          With mirror images allowed, <MappingClass of={mirror_witness} /> would.
        </>
      )}
    </p>
  );
}
